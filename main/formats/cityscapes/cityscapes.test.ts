import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import fs from 'node:fs';
import { readLabelPicture } from '../common/masks/label-picture.ts';
import { labelPng } from '../common/masks/label-png.ts';

const png = (values: number[], as: any = 'grey16') =>
  Buffer.from(labelPng({ width: values.length, height: 1 }, Uint32Array.from(values), as));
const pixels = (file: string) => [...readLabelPicture(fs.readFileSync(file), file).values];

const objects = ({ annotations }: any) =>
  annotations.map(
    (each: any) => `${each.label} ${each.shape.kind}${each.attributes?.is_crowd ? ' crowd' : ''}`,
  );
const polygon = [
  [0, 0],
  [3, 0],
  [3, 1],
];

test('the two official downloads, side by side, keep their ids through an export', async () => {
  const stem = 'gtFine_trainvaltest/gtFine/train/ulm/ulm_1_gtFine';
  const input = await tree({
    [`${stem}_instanceIds.png`]: png([0, 19, 26, 26000, 26001]),
    [`${stem}_labelIds.png`]: png([0, 19, 26, 26, 26], 'grey8'),
    [`${stem}_polygons.json`]: { objects: [{ label: 'sky', polygon }] },
    'leftImg8bit_trainvaltest/leftImg8bit/train/ulm/ulm_1_leftImg8bit.png': picture(5, 1, 'png'),
  });
  const { items, said } = await read(input);
  expect(items.map(objects)).toEqual([
    ['traffic light mask crowd', 'car mask crowd', 'car mask', 'car mask'],
  ]);
  expect(said).toMatch(/^warning.*in place of 1 polygon file.*$/);
  const { out } = await convert(input, 'cityscapes');
  expect(pixels(`${out}/gtFine/train/ulm/ulm_1_gtFine_instanceIds.png`)).toEqual([0, 19, 26, 26000, 26001]);
  expect(pixels(`${out}/gtFine/train/ulm/ulm_1_gtFine_labelIds.png`)).toEqual([0, 19, 26, 26, 26]);
  expect(filesIn(out)).toContain('leftImg8bit/train/ulm/ulm_1_leftImg8bit.png');
  expect(readText(out, 'label_colors.txt')).toContain('\n250 170 30 traffic_light\n');
});

test('train ids, and polygons where there is no picture', async () => {
  const { items, said } = await read(
    await tree({
      'gtFine/val/a_gtFine_labelTrainIds.png': png([0, 13, 255], 'grey8'),
      'gtFine/val/b_gtFine_polygons.json': {
        objects: [
          { label: 'cargroup', polygon },
          { label: 'polegroup', polygon },
          { label: 'sky', polygon, deleted: 1 },
          { label: 'bus' },
        ],
      },
    }),
  );
  expect(items.map(objects)).toEqual([
    ['road mask crowd', 'car mask crowd'],
    ['car polygon crowd', 'polegroup polygon'],
  ]);
  expect(said).toMatch(/objects\[3\]: "polygon" is nothing/);
});

test('objects of a class beyond 16 bits are reported, and become crowds', async () => {
  const input = await tree({
    'label_colors.txt': Array.from({ length: 81 }, (_, i) => `${i} 0 0 ${i ? `c${i}` : 'background'}`).join(
      '\n',
    ),
    'train/instance/a.png': png([80 * 256 + 1, 80 * 256 + 2]),
  });
  const { out, losses } = await convert(input, 'cityscapes');
  expect(losses[0]).toMatch(/^2 masks become crowds/);
  expect(pixels(`${out}/gtFine/train/a_gtFine_instanceIds.png`)).toEqual([80, 80]);
});
