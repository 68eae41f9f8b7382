import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { vocXml } from '../../../tests/support/datasets.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';

const cat: [string, ...number[]][] = [['cat', 1, 2, 11, 22]];

test('trainval is no subset of its own, class lists are none at all, and images without XML are kept', async () => {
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
  expect(said).toMatch(/cat_train.txt/);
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
