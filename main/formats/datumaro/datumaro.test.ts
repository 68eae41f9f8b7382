import { expect, test } from 'vitest';
import { read } from '../../../tests/support/core.ts';
import { tree } from '../../../tests/support/files.ts';

const withRows = async (...annotations: object[]) =>
  read(
    await tree({
      'annotations/train.json': {
        categories: { label: { labels: [{ name: 'cat' }] } },
        items: [{ id: 'a', annotations: annotations.map((row) => ({ type: 'label', label_id: 0, ...row })) }],
      },
    }),
  );

test('an id of 0 is none, as a number or as text', async () => {
  const { items } = await withRows({ id: 0 }, { id: '0' }, { id: 7 });
  expect(items[0]!.annotations.map(({ sourceId }) => sourceId)).toEqual([undefined, undefined, 7]);
});

test('a span that cannot be read is reported, and does not become a tag', async () => {
  const { items, said } = await withRows({ plumbline: { span: { unit: 'miles' } } }, {});
  expect(items[0]!.annotations).toHaveLength(1);
  expect(said).toContain('"plumbline.span" is no range');
});
