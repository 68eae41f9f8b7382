import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';

const info = (length: number) =>
  `[Sequence]\nname=s\nimDir=img1\nframeRate=25\nseqLength=${length}\nimWidth=80\nimHeight=60\nimExt=.jpg\n`;

test('the benchmark: subsets, sequences, standard classes, and detections as a layer', async () => {
  const input = await tree({
    'MOT17/train/s2/seqinfo.ini': info(2),
    'MOT17/train/s2/gt/gt.txt': '1,4,10,20,5,6,0,7,0.25\n',
    'MOT17/train/s2/det/det.txt': '2,-1,1.5,2,3,4,0.9\n',
    'MOT17/train/s2/img1/000001.jpg': picture(),
    'MOT17/train/s2/img1/000002.jpg': picture(),
    'MOT17/test/s1/seqinfo.ini': info(1),
    'MOT17/trackers/sort/data/s2.txt': '1,1,1,2,3,4,1,-1,-1,-1\n',
  });
  const { items } = await read(input);
  expect(items.map(({ subset, name, frame }) => `${subset} ${name} ${frame}`).sort()).toEqual([
    'test s1/000001 0',
    'train s2/000001 0',
    'train s2/000002 1',
  ]);
  expect(items[0]!.annotations).toMatchObject([
    {
      label: 'static person',
      shape: { x: 10, y: 20, w: 5, h: 6 },
      attributes: { track_id: 4, ignored: true, visibility: 0.25 },
    },
  ]);
  expect(items[1]!.layers).toMatchObject([{ name: 'sort' }, { name: 'det', annotations: [{ score: 0.9 }] }]);
  const { out } = await convert(input, 'mot');
  expect(readText(out, 'train/s2/gt/gt.txt')).toBe('1,4,10,20,5,6,0,7,0.25\n');
  expect(readText(out, 'train/s2/seqinfo.ini')).toBe(info(2).replace('=s\n', '=s2\n'));
  expect(readText(out, 'seqmaps/train.txt')).toBe('name\ns2\n');
});

test("CVAT's images go by their order and are written by number, and track 0 gets a free one", async () => {
  const input = await tree({
    'gt/gt.txt': '2,0,1,2,3,4,1,2,1.0\r\n2,5,1,2,3,4,1,1,1.0\r\n',
    'gt/labels.txt': 'cat\ndog',
    'img1/frame_000000.PNG': picture(80, 60, 'png'),
    'img1/frame_000001.PNG': picture(80, 60, 'png'),
  });
  expect((await read(input)).items[1]).toMatchObject({
    name: 'frame_000001',
    annotations: [{ label: 'dog' }, {}],
  });
  const { out } = await convert(input, 'mot');
  expect(filesIn(out)).toEqual([
    'gt/gt.txt',
    'gt/labels.txt',
    'img1/000001.PNG',
    'img1/000002.PNG',
    'seqinfo.ini',
  ]);
  expect(readText(out, 'gt/gt.txt')).toBe('2,6,1,2,3,4,1,2,1\n2,5,1,2,3,4,1,1,1\n');
});

test("a tracker's file alone, MOT15's world position, a bad row and an absurd length", async () => {
  const results = await tree({
    's2.txt': '3,1,1,2,3,4,0.5,-1,-1,-1\n4,1,wide,2,3,4,1,-1,-1,-1\n5,1,1,2,3,4,1,-1,-1,-1',
  });
  const run = await read(`${results}/s2.txt`);
  expect([run.format, run.variant, run.items[0]!.annotations[0]!.score]).toEqual(['mot', 'det', 0.5]);
  expect(run.said).toMatch(/s2.txt:2 "wide" is not a number/);
  const old = await read(await tree({ 'gt/gt.txt': '1,1,8,9,6,2,1,4,5.5,0', 'seqinfo.ini': info(1e12) }));
  expect(old.items).toMatchObject([
    { annotations: [{ label: undefined, attributes: { world_x: 4, world_y: 5.5 } }] },
  ]);
});
