import fs from 'node:fs';
import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { vocXml } from '../../../tests/support/datasets.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import { vocColor } from '../common/masks/colors.ts';
import { labelPng } from '../common/masks/label-png.ts';
import { readLabelPicture } from '../common/masks/label-picture.ts';

const cat: [string, ...number[]][] = [['cat', 1, 2, 11, 22]];

test('trainval is no subset of its own, class lists give tags, and images without XML are kept', async () => {
  const input = await tree({
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`VOC2012/JPEGImages/${name}.jpg`, picture()])),
    'VOC2012/Annotations/a.xml': vocXml('a.jpg', cat),
    'VOC2012/ImageSets/Main/train.txt': 'a\r\n',
    'VOC2012/ImageSets/Main/val.txt': '# comment\nb\n',
    'VOC2012/ImageSets/Main/trainval.txt': 'a\nb\n',
    'VOC2012/ImageSets/Main/cat_train.txt': 'a  1\n',
  });
  const { items, said } = await read(input);
  expect(items.map(({ name, subset }) => `${subset}/${name}`)).toEqual(['train/a', 'val/b', 'default/c']);
  expect([items[0]!.annotations[1], said]).toEqual([{ label: 'cat' }, '']);
});

test('a damaged file and a bad number are reported with their lines', async () => {
  const input = await tree({
    'Annotations/a.xml': vocXml('a.jpg', [...cat, ['dog', 1, 2, 'wide' as any, 4], ['dot', 5, 5, 5, 5]]),
    'Annotations/b.xml': '<annotation>\n<object>\n</annotation>',
  });
  expect(await objectsIn(input)).toEqual({
    'JPEGImages/a.jpg': ['cat 1 2 10 20', 'dot 5 5 0 0'],
    'JPEGImages/b.jpg': [],
  });
  expect((await read(input)).said).toMatch(
    /skipped Annotations\/a.xml:3 <xmax> is "wide"[^]*skipped Annotations\/b.xml:3 This is not valid XML/,
  );
});

test('no entity is expanded', async () => {
  const input = await tree({
    'Annotations/a.xml': `<!DOCTYPE a [<!ENTITY x "boom">]>${vocXml('a.jpg', [['&x;', 1, 1, 2, 2]])}`,
  });
  expect(await read(input)).toMatchObject({ labels: [], said: expect.stringMatching(/undefined entity/) });
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${vocXml('a.jpg', [['Bär€', 1, 2, 3, 4]])}`, 'utf16le')],
  [
    'a declared code page',
    Buffer.from(
      `<?xml version="1.0" encoding="windows-1252"?>${vocXml('a.jpg', [['B\xe4r\x80', 1, 2, 3, 4]])}`,
      'latin1',
    ),
  ],
])('reads %s', async (_, bytes) => {
  expect((await read(await tree({ 'a.xml': bytes, 'a.jpg': picture() }))).labels).toEqual(['Bär€']);
});

test('a stale filename yields to the XML’s own name, and a wrong size to the image', async () => {
  const input = await tree({
    'new.xml': vocXml('old.jpg', cat, [10, 10]),
    'new.jpg': picture(),
    'old.jpg': picture(),
  });
  const { items, said } = await read(input);
  expect(items).toMatchObject([
    {
      key: 'new.jpg',
      size: { width: 80, height: 60 },
      statedSize: { width: 10, height: 10 },
      annotations: [{ label: 'cat' }],
    },
    { key: 'old.jpg', annotations: [] },
  ]);
  expect(said).toMatch(/says old.jpg[^]*stated size is 10 x 10/);
});

test('flags, attributes and parts come back', async () => {
  const box = '<bndbox><xmin>1</xmin><ymin>1</ymin><xmax>9.5</xmax><ymax>9</ymax></bndbox>';
  const attribute = '<attributes><attribute><name>plate</name><value>0003</value></attribute></attributes>';
  const input = await tree({
    'a.xml': `<annotation><object><name>man</name><difficult>1</difficult>${attribute}${box}<part><name>head</name>${box}</part></object></annotation>`,
  });
  const { out, losses } = await convert(input, 'voc');
  expect(losses).toEqual([]);
  expect((await read(out)).items[0]!.annotations).toMatchObject([
    { label: 'man', shape: { w: 8.5 }, attributes: { difficult: true, plate: '0003' } },
    { label: 'head', parent: 0 },
  ]);
});

test('namesakes in two subsets get two files', async () => {
  const { out } = await convert(await tree({ 'train/a.jpg': picture(), 'val/a.jpg': picture() }), 'voc');
  expect(filesIn(out).filter((file) => file.startsWith('JPEG'))).toEqual([
    'JPEGImages/a.jpg',
    'JPEGImages/a_2.jpg',
  ]);
  expect(readText(out, 'ImageSets/Main/val.txt')).toBe('a_2\n');
});

test('a label file in another format, beside its image, counts as skipped', async () => {
  const input = await tree({
    'a.jpg': picture(),
    'a.xml': vocXml('a.jpg', cat),
    'b.jpg': picture(),
    'b.txt': '0 0.5 0.5 0.2 0.2',
  });
  expect((await read(input)).said).toMatch(/^skipped .*b\.txt.*--from/);
});

const indexed = (...values: number[]) =>
  Buffer.from(
    labelPng(
      { width: 4, height: 1 },
      Uint32Array.from(values),
      Array.from({ length: 256 }, (_, i) => vocColor(i)),
    ),
  );

test('the tasks of VOC2012 are read together, and written back as its tools expect them', async () => {
  const box = '<bndbox><xmin>1</xmin><ymin>0</ymin><xmax>3</xmax><ymax>1</ymax></bndbox>';
  const person = `<name>person</name>${box}<actions><jumping>1</jumping><other>0</other></actions><point><x>2</x><y>1</y></point>`;
  const input = await tree({
    'Annotations/a.xml': `<annotation><object><name>cat</name>${box}</object><object>${person}<part><name>head</name>${box}</part></object></annotation>`,
    'JPEGImages/a.jpg': picture(4, 1),
    'SegmentationClass/a.png': indexed(15, 255, 15, 0),
    'SegmentationObject/a.png': indexed(1, 255, 2, 0),
    'ImageSets/Main/train.txt': 'a\nb\n',
    'ImageSets/Main/cat_train.txt': 'a  1\nb  0\nb maybe\n',
    'ImageSets/Segmentation/val.txt': 'a\n',
    'ImageSets/Layout/train.txt': 'a  2\n',
    'ImageSets/Action/val.txt': 'c\n',
    'ImageSets/Action/jumping_train.txt': 'a  2  1\n',
  });
  const { items, variant, said } = await read(input);
  expect([variant, ...items.map(({ subset, name }) => `${subset}/${name}`)]).toEqual([
    'all',
    'train/a',
    'train/b',
    'val/c',
  ]);
  expect(said).toMatch(
    /skipped ImageSets\/Main\/cat_train.txt:3[^]*A 0 in a class list[^]*segmentation lists put 1 image/,
  );
  const { out, losses } = await convert(input, 'voc');
  expect(losses).toEqual([]);
  expect(
    ['Main/cat_train', 'Layout/train', 'Action/jumping_train', 'Segmentation/train'].map((list) =>
      readText(out, `ImageSets/${list}.txt`),
    ),
  ).toEqual(['a  1\nb -1\n', 'a  2\n', 'a  2  1\n', 'a\n']);
  const valuesIn = (folder: string) => [
    ...readLabelPicture(fs.readFileSync(`${out}/${folder}/a.png`), '').values,
  ];
  expect([valuesIn('SegmentationClass'), valuesIn('SegmentationObject')]).toEqual([
    [15, 255, 15, 0],
    [1, 255, 2, 0],
  ]);
  expect((await read(out)).items[0]!.annotations).toMatchObject(
    items[0]!.annotations.map(({ attributes, ...rest }) => ({ ...rest, ...(attributes && { attributes }) })),
  );
  expect(items[0]!.annotations[1]!.attributes).toEqual({ jumping: true, other: false, point: [2, 1] });
});

test('masks beside boxes of other classes do not get Pascal’s names', async () => {
  const input = await tree({
    'Annotations/a.xml': vocXml('a.jpg', [['weed', 0, 0, 1, 1]]),
    'SegmentationClass/a.png': indexed(0, 1, 1, 0),
  });
  expect(await objectsIn(input)).toEqual({ 'JPEGImages/a.jpg': ['weed 0 0 1 1', 'class_1 mask'] });
});

test.each([
  ['detection', { segmentation: [[0, 0, 4, 0, 4, 1]] }],
  ['segmentation', { segmentation: { size: [1, 4], counts: [1, 2, 1] } }],
])('%s is chosen for %j', async (variant, more) => {
  const input = await tree({
    'set.json': {
      images: [{ id: 1, file_name: 'a.jpg', width: 4, height: 1 }],
      categories: [{ id: 1, name: 'cat' }],
      annotations: [{ image_id: 1, category_id: 1, ...more }],
    },
  });
  expect((await convert(input, 'voc')).plan.variant).toBe(variant);
});
