import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, readJson, tree } from '../../../tests/support/files.ts';

const ring = (side: number) => [
  { x: 0, y: 0 },
  { x: side, y: 0 },
  { x: 0, y: side },
];

test('an export keeps its holes, nested objects and nested answers, there and back', async () => {
  const task = {
    internal_media_ID: 'id-1',
    external_media_ID: 'a.jpg',
    status: 'reviewed',
    keepData: false,
    global_classifications: {
      sky: ['wet', { fall: ['rain', 'hail'] }, { remark: ['cold'] }],
      note: ['hm', { why: ['so'] }],
    },
    labels: {
      car: [
        {
          rectangle: [{ x: 1, y: 2, w: 3, h: 4 }],
          classifications: { make: [null, { door: ['2'] }] },
          nested_geometries: { lamp: [{ point: [{ x: 2, y: 3 }], classifications: {} }] },
        },
      ],
      road: [{ image_segmentation: [ring(9), ring(2)], classifications: {}, nested_geometries: {} }],
    },
  };
  const label_classes = [
    { class_name: 'road', classification_type: 'image_segmentation' },
    { class_name: 'sky', classification_type: 'select' },
    { class_name: 'note', classification_type: 'freetext' },
  ];
  const input = await tree({ 'export.json': [{ label_classes }, task], 'a.jpg': picture() });
  const { items, labels } = await read(input);
  expect(labels).toEqual(['road', 'car', 'lamp']);
  expect(items[0]).toMatchObject({
    replaces: true,
    status: 'approved',
    metadata: { sky: 'wet', 'sky/wet/fall': ['rain', 'hail'], 'sky/wet/remark': 'cold', 'note/why': 'so' },
    annotations: [{ attributes: { 'make/door': '2' } }, { label: 'lamp', parent: 0 }, { label: 'road' }],
  });
  const { out, losses } = await convert(input, 'datagym');
  expect([losses, readJson(out, 'default/datagym.json')[1]]).toEqual([[], task]);
  expect(readJson(out, 'configuration.json')).toMatchObject([
    { entryKey: 'road', type: 'IMAGE_SEGMENTATION' },
    {
      entryKey: 'car',
      type: 'RECTANGLE',
      children: [{ entryKey: 'lamp', type: 'POINT' }, { entryKey: 'make' }],
    },
    {
      entryKey: 'sky',
      type: 'SELECT',
      options: { wet: 'wet' },
      children: [{ type: 'CHECKLIST' }, { type: 'FREETEXT' }],
    },
    { entryKey: 'note', children: [{ entryKey: 'why' }] },
  ]);
});

test('an import file has ids alone, numbers as text and the older "geometry"', async () => {
  const car = [{ geometry: [{ x: '1', y: '2', w: '3', h: '4' }] }, { point: [{ x: null, y: null }] }];
  const input = await tree({
    'import.json': [
      { internal_media_ID: 'id-1', labels: { car } },
      { internal_media_ID: 'id-1', labels: { lane: [{ geometry: ring(5).slice(1) }] } },
    ],
    'id-1.jpg': picture(),
  });
  const { items, said } = await read(input);
  expect(items).toMatchObject([
    { key: 'id-1.jpg', annotations: [{ shape: { kind: 'box', h: 4 } }, { shape: { kind: 'polyline' } }] },
  ]);
  expect(said).toMatch(/^skipped import.json:2 \[0\] car\[1\]: "x" is null/);
});

test('the internal form is read, and the schema is named as such', async () => {
  const answer = { entryTypeLcEntry: 'SELECT', entryKeyLcEntry: 'make', selectKey: 'van' };
  const value = {
    entryTypeLcEntry: 'RECTANGLE',
    entryKeyLcEntry: 'car',
    point: { x: 1, y: 2 },
    width: 3,
    height: 4,
    children: [answer],
  };
  const input = await tree({
    'tasks.json': [
      { labelIteration: { entryValues: [value] }, media: { id: 'id-1', mediaName: 'a%20b.jpg' } },
    ],
    'schema.json': { $schema: '', properties: { internal_media_ID: {} } },
    'a b.jpg': picture(),
  });
  expect((await read(input)).items).toMatchObject([
    { key: 'a b.jpg', annotations: [{ shape: { w: 3 }, attributes: { make: 'van' } }] },
  ]);
  await expect(read(`${input}/schema.json`)).rejects.toThrow(/JSON schema for imports. It holds no labels/);
});
