import { expect, test } from 'vitest';
import { read } from '../../../tests/support/core.ts';
import { picture, tree } from '../../../tests/support/files.ts';
import { attributesText, parseAttributes } from './attributes.ts';

const object = (id: number, more: string, x = '1') =>
  `\n<object><name>\nthing\n</name><id>${id}</id>${more}<polygon>${`<pt><x>${x}</x><y>2</y></pt>`.repeat(3)}</polygon></object>`;
const partOf = (id: number) => `<parts><ispartof>${id}</ispartof></parts>`;

test("the web tool's folders, parts that go in a circle, and deleted or damaged objects", async () => {
  const objects = [
    object(0, partOf(1)),
    object(1, partOf(0)),
    object(2, '<deleted>1</deleted>'),
    object(3, '', 'NaN'),
  ];
  const input = await tree({
    'Annotations/street/a.xml': `<annotation><filename>a.jpg</filename><folder>street</folder>${objects.join('')}</annotation>`,
    'Images/street/a.jpg': picture(),
    'Images/yard/a.jpg': picture(),
    'Scribbles/street/a_scribble_0.png': picture(),
  });
  const { items, said } = await read(input);
  expect(items).toMatchObject([
    { key: 'Images/street/a.jpg', annotations: [{ label: 'thing', parent: 1, group: 1 }, { group: 1 }] },
    { key: 'Images/yard/a.jpg', annotations: [] },
  ]);
  expect(said).toMatch(/skipped .*a.xml:13 <x> is "NaN"[^]*marked as deleted/);
});

test("attributes are spelled as Datumaro's", () => {
  const [attributes, text] = [
    { 'a=b': 'x, "y"', n: 2, code: '2', on: true },
    'a\\=b=x\\, \\"y\\", n=2, code="2", on=true',
  ];
  expect(attributesText(attributes)).toBe(text);
  expect(Object.fromEntries(parseAttributes(`${text}, wet`))).toEqual({ ...attributes, wet: true });
});
