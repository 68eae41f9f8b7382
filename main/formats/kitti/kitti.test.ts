import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import fs from 'node:fs';
import { readLabelPicture } from '../common/masks/label-picture.ts';
import { labelPng } from '../common/masks/label-png.ts';

const png = (values: number[], as: any = 'grey16') =>
  Buffer.from(labelPng({ width: values.length, height: 1 }, Uint32Array.from(values), as));
const pixels = (file: string) => [...readLabelPicture(fs.readFileSync(file), file).values];

const CAR = 'Car 0.25 2 -1.65 65.5 16 70 20 1.86 0.6 2.02 4.59 1.32 45.84 -1.55';
const DONT_CARE = 'DontCare -1 -1 -10 50 17 59 19 -1 -1 -1 -1000 -1000 -1000 -10';
const flat = (label: string, end = '') => `${label} 0 0 -1 1 2 3 4 -1 -1 -1 -1 -1 -1 -1${end}\n`;

test('the 3D columns are attributes, and come back to the letter', async () => {
  const input = await tree({
    'data_object_label_2/training/label_2/000001.txt': `${CAR}\n${DONT_CARE}\n`,
    'data_object_image_2/training/image_2/000001.png': picture(80, 60, 'png'),
  });
  const [car, dontCare] = (await read(input)).items[0]!.annotations;
  expect(car).toMatchObject({
    shape: { x: 65.5, w: 4.5 },
    attributes: { occluded: 2, length: 2.02, location_z: 45.84 },
  });
  expect(dontCare!.attributes).toEqual({});
  const { out } = await convert(input, 'kitti');
  expect(readText(out, 'training/label_2/000001.txt')).toBe(`${CAR}\n${DONT_CARE}\n`);
  expect(filesIn(out)).toContain('training/image_2/000001.png');
});

test("FiftyOne's folders, names with blanks, scores and bad rows", async () => {
  const input = await tree({
    'labels/a.txt': flat('traffic light', ' 0.5') + flat('cat') + 'cat 1 2\n' + flat('0 1 Car'),
    'data/a.jpg': picture(),
  });
  const { format, items, said } = await read(input);
  expect([format, items[0]!.key]).toEqual(['kitti', 'data/a.jpg']);
  expect(items[0]!.annotations.map(({ label, score }) => [label, score])).toEqual([
    ['traffic light', 0.5],
    ['cat', undefined],
  ]);
  expect(said).toMatch(/a.txt:3 This row has 3 values[^]*a.txt:4 This row has 17/);
  const { out } = await convert(input, 'kitti');
  expect(readText(out, 'default/label_2/a.txt')).toMatch(
    /^traffic_light 0 0 -10 1 2 3 4 -1 -1 -1 -1000 -1000 -1000 -10 0.5\n/,
  );
  expect((await read(`${input}/labels/a.txt`)).items[0]!.key).toBe('data/a.jpg');
});

test('a mask holds the class in its upper byte and the object in its lower', async () => {
  const values = [0, 7 * 256, 26 * 256 + 1, 26 * 256 + 2];
  const { out } = await convert(await tree({ 'training/instance/000000_10.png': png(values) }), 'kitti');
  expect(pixels(`${out}/training/instance/000000_10.png`)).toEqual(values);
  expect(pixels(`${out}/training/semantic/000000_10.png`)).toEqual([0, 7, 26, 26]);
  expect(pixels(`${out}/training/semantic_rgb/000000_10.png`)).toEqual([0, 0x804080, 142, 142]);
});
