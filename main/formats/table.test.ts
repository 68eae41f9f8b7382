import fs from 'node:fs';
import { expect, test } from 'vitest';
import { formatRows } from './table.ts';

const PAGE = new URL('../../docs/formats.md', import.meta.url);
const TABLE = /(?<=<!-- prettier-ignore -->\n)(\|.*\n)+/;

test('the manual’s table is what the formats declare; UPDATE=1 rewrites it', () => {
  const rows = formatRows().map(
    ({ format, variant, holds, layout }) => `| \`${format}\` | \`${variant}\` | ${holds} | ${layout} |\n`,
  );
  const table = ['| Format | Variant | Holds | Written as |\n| --- | --- | --- | --- |\n', ...rows].join('');
  if (process.env.UPDATE)
    fs.writeFileSync(
      PAGE,
      fs.readFileSync(PAGE, 'utf8').replace(TABLE, () => table),
    );
  expect(TABLE.exec(fs.readFileSync(PAGE, 'utf8'))?.[0]).toBe(table);
});
