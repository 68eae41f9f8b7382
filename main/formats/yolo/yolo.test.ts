import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { cocoDataset, vocDataset } from '../../../tests/support/datasets.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import { RowBuffer } from './row-buffer.ts';

const yaml = 'train: images/train\nnames: [cat, dog]\n';
const ROW = '1 0.25 0.5 0.25 0.5';
const withRows = (rows: string) =>
  tree({ 'data.yaml': yaml, 'images/train/a.jpg': picture(), 'labels/train/a.txt': rows });

test.each([
  ROW,
  '1.0e0\t0.25  0.5 0.25 0.5\r\n\r\n',
  '1,0.25,0.5,0.25,0.5',
  '1, 0.25, 0.5, 0.25, 0.5',
  '1;0,25;0,5;0,25;0,5',
  '\ufeff1 0,25 0,5 0,25 0,5',
])('reads the row %j', async (row) =>
  expect(await objectsIn(await withRows(row))).toEqual({ 'images/train/a.jpg': ['dog 10 15 20 30'] }),
);

test('bad rows are reported with file and line, and the rest goes in', async () => {
  const input = await withRows(
    `0 0.5 0.5\n${ROW}\n\ncat 0.1 0.1 0.1 0.1\n-1 0.1 0.1 0.1 0.1\n0 0.5 0.5 0 0\n0 40 30 10 10`,
  );
  const { items, said } = await read(input);
  expect(items[0]!.annotations).toHaveLength(3);
  expect(said.match(/\w+ labels\/train\/a.txt:\d/g)).toEqual([
    ...[1, 4, 5].map((n) => `skipped labels/train/a.txt:${n}`),
    'warning labels/train/a.txt:7',
  ]);
});

test('a class beyond the names becomes class_N and keeps its index', async () => {
  const input = await withRows('4 0.5 0.5 0.25 0.5');
  const { labels, said } = await read(input);
  expect(labels).toEqual(['cat', 'dog', 'class_2', 'class_3', 'class_4']);
  expect(said).toMatch(/warning labels\/train\/a.txt:1 Class 4 has no name/);
  expect(readText((await convert(input, 'yolo')).out, 'labels/train/a.txt')).toBe(
    '4 0.500000 0.500000 0.250000 0.500000\n',
  );
});

test('a sixth number is a confidence, and keypoints are not taken for a polygon', async () => {
  expect((await read(await withRows(`${ROW} 0.9`))).items[0]!.annotations[0]!.score).toBe(0.9);
  const pose = await tree({ 'data.yaml': `${yaml}kpt_shape: [1, 2]` }, await withRows(`${ROW} 0.1 0.2`));
  expect((await read(pose)).items[0]!.annotations).toMatchObject([
    { shape: { kind: 'box' }, group: 1 },
    { shape: { points: [8, 12], visibility: [2] }, group: 1 },
  ]);
});

test.each(['yolo', 'voc', 'coco', 'datumaro'])(
  'a.jpg and a.png both get their label file, and stay apart in %s',
  async (format) => {
    const input = await tree({ 'images/train/a.png': picture(160, 120, 'png') }, await withRows(ROW));
    expect((await read(input)).said).toMatch(/a.jpg, a.png share this label file/);
    expect(Object.values(await objectsIn((await convert(input, format)).out))).toEqual([
      ['dog 10 15 20 30'],
      ['dog 20 30 40 60'],
    ]);
  },
);

test('labels whose image is absent stay YOLO, and are reported as lost elsewhere', async () => {
  const input = await tree({ 'data.yaml': yaml, 'labels/train/gone.txt': ROW });
  expect(readText((await convert(input, 'yolo')).out, 'labels/train/gone.txt')).toBe(
    '1 0.250000 0.500000 0.250000 0.500000\n',
  );
  expect((await convert(input, 'coco')).losses).toEqual([
    expect.stringMatching(/^1 image is left out.*size is unknown/),
  ]);
});

test.each(['detect', 'darknet'])(
  '%s without its images still converts back, in its subsets',
  async (variant) => {
    const { out } = await convert(await vocDataset(), 'yolo', { variant, saveMedia: false });
    expect(filesIn(out).some((file) => file.endsWith('.jpg'))).toBe(false);
    const back = await read(out);
    expect(back.variant).toBe(variant);
    expect(back.items.map(({ subset, name, annotations }) => [subset, name, annotations.length])).toEqual([
      ['train', 'a', 2],
      ['train', 'b', 1],
      ['val', 'c', 0],
    ]);
    expect(back.items[1]!.annotations[0]!.shape).toEqual({ kind: 'box', x: 10, y: 20, w: 50, h: 70 });
  },
);

test.each([
  [
    { 'data.yaml': 'train: ../train/images\nval: ../valid/images\nnames: [cat, dog]' },
    'valid/images/a.jpg',
    'valid/labels/a.txt',
    'val',
  ],
  [
    { 'set.yml': 'path: /gone/set\ntrain: images\nval: images\nnames:\n  0: cat\n  1: dog' },
    'images/a.jpg',
    'labels/a.txt',
    'train',
  ],
  [{ 'classes.txt': 'cat\ndog\n' }, 'a.JPG', 'a.txt', 'default'],
  [
    {
      'obj.data': 'names = data/obj.names\nvalid = data/v.txt',
      'obj.names': 'cat\ndog',
      'v.txt': 'D:\\x\\obj\\a.jpg',
    },
    'obj/a.jpg',
    'obj/a.txt',
    'valid',
  ],
])('reads the layout %j', async (config, image, labels, subset) => {
  const { items } = await read(await tree({ ...config, [image]: picture(), [labels]: ROW }));
  expect(items).toMatchObject([{ key: image, subset, annotations: [{ label: 'dog' }] }]);
});

test('polygons pick segment, and data.yaml always has train and val', async () => {
  const { out, plan } = await convert(await cocoDataset(), 'yolo');
  expect(plan.variant).toBe('segment');
  expect(parse(readText(out, 'data.yaml'))).toEqual({
    train: 'images/val',
    val: 'images/val',
    nc: 3,
    names: { 0: 'zebra', 1: 'unused', 2: 'ant' },
  });
  expect(readText(out, 'labels/val/empty.txt')).toBe('');
  expect((await read(out)).items.map(({ subset }) => subset)).toEqual(['val', 'val']);
});

test('numbers are written to six decimals', () => {
  fc.assert(
    fc.property(fc.array(fc.double({ min: -20, max: 20, noNaN: true })), (values) => {
      const rows = new RowBuffer();
      rows.startRow(12);
      values.forEach((value) => rows.add(value));
      const [index, ...cells] = rows.take().toString().split(' ');
      expect([index, cells.length]).toEqual(['12', values.length]);
      cells.forEach((cell, i) => expect(Math.abs(Number(cell) - values[i]!)).toBeLessThan(5.1e-7));
    }),
  );
});

test.each([
  [
    {
      'a/data.yaml': 'train: images/train\nnames: [dog]',
      'b/data.yaml': 'train: images/train\nnames: [car]',
    },
    'images/train',
    'labels/train',
  ],
  [{ 'a/classes.txt': 'dog\ncar', 'b/classes.txt': 'car\ndog' }, '.', '.'],
])(
  'each of several datasets in a folder is read by its own class list: %j',
  async (lists, images, labels) => {
    const files = ['a', 'b'].flatMap((set) => [
      [`${set}/${images}/x.jpg`, picture()],
      [`${set}/${labels}/x.txt`, '0 0.5 0.5 0.2 0.2'],
    ]);
    const { items, said } = await read(await tree({ ...lists, ...Object.fromEntries(files) }));
    expect([items.map(({ annotations }) => annotations[0]!.label), said]).toEqual([['dog', 'car'], '']);
  },
);

test('oriented boxes are told from polygons, and class folders are read as tags', async () => {
  const turned = await read(await withRows('0 0.25 0.5 0.5 0.166667 0.625 0.333333 0.375 0.666667'));
  expect([turned.variant, turned.items[0]!.annotations[0]!.shape!.kind]).toEqual(['obb', 'rotated-box']);
  expect((await read(await withRows('0 0.1 0.1 0.5 0.2 0.9 0.9 0.1 0.5'))).variant).toBe('segment');
  const classified = await read(await tree({ 'train/cat/1.jpg': picture(), 'val/dog/2.jpg': picture() }));
  expect(classified.items.map(({ subset, name, annotations }) => [subset, name, annotations])).toEqual([
    ['train', '1', [{ label: 'cat' }]],
    ['val', '2', [{ label: 'dog' }]],
  ]);
});
