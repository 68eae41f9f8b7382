import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, readText, tree } from '../../../tests/support/files.ts';
import { packRuns } from '../../../shared/geometry/runs.ts';
import fs from 'node:fs';
import { readLabelPicture } from '../common/masks/label-picture.ts';
import { labelPng } from '../common/masks/label-png.ts';

const png = (values: number[], as: any = 'grey16') =>
  Buffer.from(labelPng({ width: values.length, height: 1 }, Uint32Array.from(values), as));
const pixels = (file: string) => [...readLabelPicture(fs.readFileSync(file), file).values];

const tracks = ({ annotations }: any) =>
  annotations.map((each: any) => `${each.label} ${each.attributes.track_id}`);

test("KITTI's download: standard classes, frames from 0, and the text form as a mere copy", async () => {
  const input = await tree({
    'instances/0002/000000.png': png([0, 1005, 2001, 10000]),
    'instances_txt/0002.txt': `0 1005 1 1 40 ${packRuns([1, 1, 38])}\n`,
    'training/image_02/0002/000000.png': picture(4, 1, 'png'),
  });
  const { format, items, said } = await read(input);
  expect([format, said, items.length, items[0]!.name, items[0]!.frame]).toEqual([
    'mots',
    '',
    1,
    '0002/000000',
    0,
  ]);
  expect(tracks(items[0])).toEqual(['car 5', 'pedestrian 1', 'ignored 0']);
  const { out } = await convert(input, 'mots');
  expect(pixels(`${out}/default/instances/0002/000000.png`)).toEqual([0, 1005, 2001, 10000]);
  expect(readText(out, 'default/instances/labels.txt')).toBe('car\npedestrian\nignored\n');
});

test("MOTSChallenge's gt.txt of runs is not taken for MOT's", async () => {
  const runs = packRuns([100, 50, 4650]);
  const { format, items, said } = await read(
    await tree({
      'train/s2/gt/gt.txt': `1 2007 2 60 80 ${runs}\n1 2008 2 60 81 ${runs}\n`,
      'train/s2/img1/000001.jpg': picture(),
    }),
  );
  expect([format, items[0]!.key, tracks(items[0])]).toEqual([
    'mots',
    'train/s2/img1/000001.jpg',
    ['pedestrian 7'],
  ]);
  expect(said).toMatch(/gt.txt:2 The mask's runs cover 4800 pixels/);
});
