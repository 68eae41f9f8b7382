import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, readJson, tree } from '../../../tests/support/files.ts';
import { labelPng } from '../common/masks/label-png.ts';

const file = (imagePath: string, shapes: object[] = [], more = {}) => ({
  shapes,
  imagePath,
  imageWidth: 80,
  imageHeight: 60,
  ...more,
});

test('images are found by a relative path, by the name of the file, or inside it', async () => {
  const input = await tree({
    'set/train/labels/a.json': file('..\\images\\a.jpg'),
    'set/train/images/a.jpg': picture(),
    'set/val/b.json': file('C:\\old\\name.jpg'),
    'set/val/b.JPG': picture(),
    'set/val/c.json': file('c.png', [], { imageData: (await picture()).toString('base64') }),
    'set/val/d.jpg': picture(),
    'set/val/e.json': '{"shapes": [],\n"imagePath": }',
  });
  const { items, said } = await read(input);
  expect(items.map((item) => `${item.subset} ${item.name}${item.extension} ${Boolean(item.file)}`)).toEqual([
    'train a.jpg true',
    'val b.JPG true',
    'val c.jpg true',
    'val d.jpg true',
  ]);
  expect(said).toMatch(/^skipped set\/val\/e.json:2 This is not valid JSON/);
});

test('a mask lies at its first point, and both points are inside it', async () => {
  const mask = Buffer.from(labelPng({ width: 2, height: 1 }, Uint32Array.of(1, 1), 'grey8')).toString(
    'base64',
  );
  const row = {
    label: 'm',
    shape_type: 'mask',
    points: [
      [1, 2],
      [2, 2],
    ],
    mask,
    group_id: 0,
    description: 'wet',
    flags: { big: true },
  };
  const input = await tree({
    'a.json': file('a.jpg', [row, { label: 'x', shape_type: 'blob', points: [[1, 1]] }]),
  });
  const { items, said } = await read(input);
  expect(items[0]!.annotations).toMatchObject([
    { shape: { runs: [62, 1, 59, 1, 4677] }, group: 1, attributes: { description: 'wet', big: true } },
  ]);
  expect(said).toMatch(/shapes\[1\]: "shape_type" is "blob"/);
  expect(readJson((await convert(input, 'labelme')).out, 'default/a.json').shapes).toEqual([row]);
});

test("X-AnyLabeling's additions come back as they were", async () => {
  const own = {
    label: 't',
    shape_type: 'rotation',
    score: 0.5,
    group_id: 1,
    difficult: true,
    attributes: { ink: 'red' },
    kie_linking: [[1, 2]],
    direction: Math.PI / 2,
  };
  const input = await tree({
    'a.json': file(
      'a.jpg',
      [
        {
          ...own,
          points: [
            [12, 6],
            [12, 14],
            [8, 14],
            [8, 6],
          ],
        },
      ],
      { description: 'a receipt' },
    ),
  });
  expect((await read(input)).items[0]!.annotations[0]!.shape).toEqual({
    kind: 'rotated-box',
    x: 6,
    y: 8,
    w: 8,
    h: 4,
    angle: 90,
  });
  expect(readJson((await convert(input, 'labelme')).out, 'default/a.json')).toMatchObject({
    shapes: [own],
    description: 'a receipt',
  });
});
