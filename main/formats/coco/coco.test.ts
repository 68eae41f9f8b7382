import path from 'node:path';
import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { COCO, cocoDataset } from '../../../tests/support/datasets.ts';
import { picture, readJson, tree } from '../../../tests/support/files.ts';
import { labelPng } from '../common/masks/label-png.ts';

const categories = [{ id: 1, name: 'cat' }];
const image = (id: unknown, file_name: string) => ({ id, file_name, width: 80, height: 60 });
const object = (image_id: unknown, more = {}) => ({
  id: 1,
  image_id,
  category_id: 1,
  bbox: [1, 2, 3, 4],
  ...more,
});
const single = (annotations: object[]) =>
  tree({ 'set.json': { images: [image(1, 'a.jpg')], categories, annotations } });

test('comes back as it was, also by way of Datumaro: ids, class order, stated areas, crowds and empty images', async () => {
  const input = await cocoDataset();
  expect(readJson((await convert(input, 'coco')).out, 'annotations/instances_val.json')).toEqual(COCO);
  const again = await convert((await convert(input, 'datumaro')).out, 'coco');
  expect(readJson(again.out, 'annotations/instances_val.json')).toEqual({ ...COCO, info: {} });
});

test('a bad row is reported with its line, and the rest goes in', async () => {
  const rows = [
    object(1),
    object(1, { bbox: [1, 2, 'x', 4] }),
    object(99),
    object(1, { bbox: [5, 5, 0, 0] }),
  ];
  const text = `{"images": [${JSON.stringify(image(1, 'a.jpg'))}],\n"categories": ${JSON.stringify(categories)},\n"annotations": [\n${rows.map((row) => JSON.stringify(row)).join(',\n')},\n{"image_id": 1, "category_id": 1, "bbox": [NaN, 1, 1, 1]}]}`;
  const input = await tree({ 'set.json': text });
  expect(await objectsIn(input)).toEqual({ 'a.jpg': ['cat 1 2 3 4', 'cat 5 5 0 0'] });
  const { said } = await read(input);
  expect(said).toMatch(/skipped set.json:5 annotations\[1\]: "bbox"/);
  expect(said).toMatch(/skipped set.json:6 annotations\[2\]: Its "image_id" is 99/);
  expect(said).toMatch(/skipped set.json:8 annotations\[4\]/);
});

test.each([
  ['{"images": [\n{"id": 1,}\n]}', /instances_a.json:2: This is not valid JSON/],
  ['{"images": [\n\n{"id": oops}]}', /instances_a.json:3: .*"oops/],
  ['{"images": [\n{"id": 1, "file_na', /instances_a.json:2: .*ends too early/],
])('damaged JSON is refused with its place: %j', async (text, message) => {
  await expect(read(await tree({ 'annotations/instances_a.json': text }))).rejects.toThrow(message);
});

test('a two-point polygon falls back to its box, and so does a damaged mask', async () => {
  const input = await single([
    object(1, { segmentation: [[9, 9, 12, 12]] }),
    object(1, { segmentation: { size: [60, 80], counts: [5] } }),
  ]);
  expect(await objectsIn(input)).toEqual({ 'a.jpg': ['cat 1 2 3 4', 'cat 1 2 3 4'] });
  expect((await read(input)).said).toMatch(/fewer than three points[^]*runs cover 5 pixels/);
});

test('an undeclared class is named after its id', async () => {
  const { labels, said } = await read(await single([object(1, { category_id: 12 })]));
  expect(labels).toEqual(['cat', 'class_12']);
  expect(said).toMatch(/has no id 12/);
});

test('numbers as text, and ids as either, are read', async () => {
  expect(
    await objectsIn(await single([object('1', { category_id: '1', bbox: ['1.5', '2,5', '3', '4'] })])),
  ).toEqual({ 'a.jpg': ['cat 1.5 2.5 3 4'] });
});

test('two images with one id are refused, naming both', async () => {
  const input = await tree({
    'set.json': { images: [image(1, 'a.jpg'), image(1, 'b.jpg')], categories, annotations: [] },
  });
  await expect(read(input)).rejects.toThrow(/"a.jpg" and "b.jpg" share the id 1/);
});

test.each([
  ['train/_annotations.coco.json', 'a.jpg', 'train/a.jpg', 'train'],
  ['annotations/instances_train2017.json', 'a.jpg', 'train2017/a.jpg', 'train2017'],
  ['result.json', 'C:\\old\\place\\a.jpg', 'images/a.jpg', 'default'],
  ['wrapper/annotations/val.json', 'images/val/a.jpg', 'wrapper/images/val/a.jpg', 'val'],
  ['labels.json', 'cafe\u0301/../A.JPG', 'data/a.jpg', 'default'],
])('finds the image of %s', async (file, stated, actual, subset) => {
  const input = await tree({
    [file]: { images: [image(1, stated)], categories, annotations: [] },
    [actual]: picture(),
  });
  expect((await read(input)).items).toMatchObject([
    { key: actual, name: 'a', subset, file: path.join(input, actual) },
  ]);
});

test('a namesake in another subset or folder is not taken for a missing image', async () => {
  const input = await tree({
    'annotations/instances_train.json': {
      images: [image(1, '1.jpg'), image(2, 'x/2.jpg'), image(3, 'y/2.jpg')],
      categories,
      annotations: [],
    },
    'annotations/instances_val.json': { images: [image(1, '1.jpg')], categories, annotations: [] },
    'images/train/x/2.jpg': picture(),
    'images/val/1.jpg': picture(),
  });
  const found = (await read(input)).items.filter(({ file }) => file).map(({ key }) => key);
  expect(found).toEqual(['images/train/x/2.jpg', 'images/val/1.jpg']);
});

test('a file_name cannot reach outside the dataset', async () => {
  const input = await tree({
    'set.json': { images: [image(1, '../secret.jpg')], categories, annotations: [] },
    '../secret.jpg': picture(),
  });
  for (const given of [input, path.join(input, 'set.json')])
    expect((await read(given)).items[0]!.file).toBeUndefined();
});

test('a file among the annotations that cannot be read counts as skipped', async () => {
  const input = await tree({ 'annotations/train.json': '' }, await cocoDataset());
  expect((await read(input)).said).toMatch(/^skipped .*annotations\/train.json/);
});

test('one stray byte does not garble a UTF-8 file', async () => {
  const text = JSON.stringify({
    images: [image(1, 'a.jpg')],
    categories: [{ id: 1, name: 'Größe' }],
    info: '?',
  });
  const bytes = Buffer.from(text);
  bytes[bytes.indexOf('?')] = 0xe9;
  expect(await read(await tree({ 'set.json': bytes }))).toMatchObject({
    labels: ['Größe'],
    said: expect.stringMatching(/set.json:1 This is not valid UTF-8/),
  });
});

const panoptic = {
  'annotations/panoptic_val.json': {
    images: [{ id: 1, file_name: 'a.png', width: 4, height: 1 }],
    categories: [
      { id: 1, name: 'cat', supercategory: '', isthing: 1, color: [9, 8, 7] },
      { id: 2, name: 'sky', supercategory: '', isthing: 0 },
    ],
    annotations: [
      {
        image_id: 1,
        file_name: 'a.png',
        segments_info: [
          { id: 1 + 2 * 256 + 3 * 65536, category_id: 1, iscrowd: 1, bbox: [0, 0, 2, 1], area: 2 },
          { id: 7, category_id: 2, iscrowd: 0, bbox: [3, 0, 1, 1], area: 1 },
        ],
      },
    ],
  },
  'annotations/panoptic_val/a.png': Buffer.from(
    labelPng({ width: 4, height: 1 }, Uint32Array.of(0x010203, 0x010203, 0, 0x070000), 'rgb'),
  ),
};

test('panoptic segments come back with their ids, things and stuff, and their picture is no image', async () => {
  const input = await tree(panoptic);
  expect((await read(input)).items).toMatchObject([
    { file: undefined, annotations: [{ shape: { runs: [0, 2, 2] } }, { shape: { runs: [3, 1] } }] },
  ]);
  const { out } = await convert(input, 'coco');
  expect(readJson(out, 'annotations/panoptic_val.json')).toMatchObject(
    panoptic['annotations/panoptic_val.json'],
  );
});

test('panoptic segments without their picture are boxes, and say so', async () => {
  const { 'annotations/panoptic_val/a.png': _, ...rest } = panoptic;
  const input = await tree(rest);
  expect(await objectsIn(input)).toEqual({ 'a.png': ['cat 0 0 2 1', 'sky 3 0 1 1'] });
  expect((await read(input)).said).toMatch(/^skipped .*a.png was not found/);
});

test('beside instances, a panoptic file is named as unread, and can be opened alone', async () => {
  const input = await tree(panoptic, await cocoDataset());
  const { variant, labels, said } = await read(input);
  expect([variant, labels.includes('sky')]).toEqual(['instances', false]);
  expect(said).toMatch(/^skipped annotations\/panoptic_val.json .*open this file alone.$/);
  expect((await read(path.join(input, 'annotations/panoptic_val.json'))).variant).toBe('panoptic');
});

test('a skeleton and its box each keep their own score, unless they have to share a row', async () => {
  const lists = { images: [image(1, 'a.jpg')], categories };
  const input = await tree({
    'annotations/instances_val.json': { ...lists, annotations: [object(1, { score: 0.5 })] },
    'annotations/person_keypoints_val.json': {
      ...lists,
      annotations: [object(1, { score: 0.9, keypoints: [2, 3, 2] })],
    },
  });
  const { items } = await read((await convert(input, 'coco')).out);
  expect(items[0]!.annotations.map(({ score }) => score)).toEqual([0.5, 0.9]);
  expect((await convert(input, 'coco', { variant: 'keypoints' })).losses).toEqual([
    "1 outline takes its skeleton's score and attributes",
  ]);
});
