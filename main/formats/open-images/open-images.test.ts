import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { picture, readText, tree } from '../../../tests/support/files.ts';
import { labelPng } from '../common/masks/label-png.ts';

const BOXES =
  'ImageID,Source,LabelName,Confidence,XMin,XMax,YMin,YMax,IsOccluded,IsTruncated,IsGroupOf,IsDepiction,IsInside';

test("FiftyOne's folders: a smaller mask is stretched and tied to its box", async () => {
  const input = await tree({
    'validation/data/0a.jpg': picture(8, 4),
    'validation/metadata/classes.csv': '/m/1,"Cat, tame"\n/m/2,Animal\n',
    'validation/metadata/hierarchy.json': { LabelName: '/m/2', Subcategory: [{ LabelName: '/m/1' }] },
    'validation/labels/detections.csv': `${BOXES},XClick1X\n0a,xclick,/m/1,1,0.5,1,0,1,1,0,-1,0,0,0.7\n`,
    'validation/labels/classifications.csv': 'ImageID,Source,LabelName,Confidence\n0a,verification,/m/2,0\n',
    'validation/labels/relationships.csv': 'ImageID,LabelName1,LabelName2\n',
    'validation/labels/segmentations.csv':
      'MaskPath,ImageID,LabelName,BoxID,BoxXMin,BoxXMax,BoxYMin,BoxYMax\n0a_m1.png,0a,/m/1,007,0.5,1,0,1\ngone.png,0a,/m/1,8,,,,\n',
    'validation/labels/masks/0/0a_m1.png': Buffer.from(
      labelPng({ width: 2, height: 1 }, Uint32Array.of(0, 255), 'grey8'),
    ),
  });
  const { items, said } = await read(input);
  expect(items).toMatchObject([{ name: '0a', subset: 'validation' }]);
  expect(items[0]!.annotations).toMatchObject([
    { label: '/m/2', score: 0 },
    {
      shape: { x: 4, y: 0, w: 4, h: 4 },
      score: 1,
      group: 1,
      attributes: { occluded: true, truncated: false },
    },
    { shape: { width: 8, height: 4, runs: [16, 16] }, group: 1, attributes: { box_id: '007' } },
  ]);
  for (const words of [
    /segmentations.csv:3 The mask "gone.png"/,
    /relationships are not read/,
    /XClick1X/,
    /Confidence 0/,
  ])
    expect(said).toMatch(words);
  const { out } = await convert(input, 'open-images', { saveMedia: false });
  expect(readText(out, 'annotations/class-descriptions.csv')).toBe('/m/1,"Cat, tame"\n/m/2,Animal\n');
  expect(readText(out, 'annotations/validation-annotations-bbox.csv')).toBe(
    `${BOXES}\n0a,xclick,/m/1,1,0.5,1,0,1,1,0,-1,0,0\n`,
  );
  expect(readText(out, 'annotations/bbox_labels_600_hierarchy.json')).toMatch(
    /m\/2",\s+"Subcategory[^]*m\/1/,
  );
  expect((await read(out)).items[0]!.annotations).toEqual(expect.arrayContaining(items[0]!.annotations));
});

test('rows come in any order, with semicolons too, and a bad one spoils only itself', async () => {
  const input = await tree({
    'oidv6-train-annotations-bbox.csv':
      'ImageID;LabelName;XMin;XMax;YMin;YMax\na;cat;0,25;0,5;0;1\nb;"cat;0;1;0;1\nb;dog;0;1;0;1\na;cat;0;wide;0;1\na;dog;0;1;0;0,5\n',
    'train/a.jpg': picture(),
  });
  expect(await objectsIn(input)).toEqual({
    'train/a.jpg': ['cat 20 0 20 60', 'dog 0 0 80 30'],
    'images/train/b.jpg': ['"cat 0 0 1 1', 'dog 0 0 1 1'],
  });
  expect((await read(input)).said).toMatch(/csv:5 "XMax" is "wide"/);
});
