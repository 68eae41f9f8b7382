import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import fs from 'node:fs';
import { readLabelPicture } from '../common/masks/label-picture.ts';
import { labelPng } from '../common/masks/label-png.ts';

const png = (values: number[], as: any = 'grey16') =>
  Buffer.from(labelPng({ width: values.length, height: 1 }, Uint32Array.from(values), as));
const pixels = (file: string) => [...readLabelPicture(fs.readFileSync(file), file).values];

const labelsIn = ({ items }: any) =>
  items.map((item: any) => [item.key, ...item.annotations.map((each: any) => each.label)]);

test("SegNet's copy has stale paths and eleven numbered classes", async () => {
  const back = await read(
    await tree({
      'CamVid/train.txt':
        '/SegNet/CamVid/train/a.png /SegNet/CamVid/trainannot/a.png\n/x/train/b.png /x/trainannot/b.png\n',
      'CamVid/train/a.png': picture(3, 1, 'png'),
      'CamVid/trainannot/a.png': png([0, 3, 11], 'grey8'),
    }),
  );
  expect(labelsIn(back)).toEqual([['CamVid/train/a.png', 'Sky', 'Road'], ['CamVid/train/b.png']]);
  expect(back.said).toMatch(/train.txt:2 The mask \/x\/trainannot\/b.png is not there/);
});

test('masks marked _L need no list, and a stray colour is reported', async () => {
  const back = await read(
    await tree({
      'class_dict.csv': 'name,r,g,b\nSky,128, 128, 128\nVoid,0, 0, 0\n',
      'val/a.png': picture(3, 1, 'png'),
      'val_labels/a_L.png': png([0x808080, 0, 0x010203], 'rgb'),
    }),
  );
  expect([back.format, back.items[0]!.subset, labelsIn(back)]).toEqual([
    'camvid',
    'val',
    [['val/a.png', 'Sky']],
  ]);
  expect(back.said).toMatch(/No class has the colour of 1 pixel \(1 2 3\)/);
});

test("Datumaro's list without colours, and names with blanks as it can read them", async () => {
  const input = await tree({
    'label_colors.txt': ' cat\n big dog\n',
    'val.txt': '"/val/a b.png" "valannot/a b.png"\n',
    'valannot/a b.png': png([0, 0x008000], 'rgb'),
  });
  expect(labelsIn(await read(input))).toEqual([['val/a b.png', 'big dog']]);
  const { out } = await convert(input, 'camvid');
  expect(readText(out, 'val.txt')).toBe('"/val/a b.png" "valannot/a b.png"\n');
  expect(readText(out, 'label_colors.txt')).toBe('128 0 0 cat\n0 128 0 big_dog\n');
  expect(pixels(`${out}/valannot/a b.png`)).toEqual([0, 0x008000]);
  expect(filesIn(out)).toContain('dataset_meta.json');
});
