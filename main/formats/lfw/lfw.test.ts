import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, readText, tree } from '../../../tests/support/files.ts';

const photos = Object.fromEntries(
  ['Ann/Ann_0001', 'Ann/Ann_0002', 'Bo/Bo_0001', 'Cy/Cy_0001'].map((name) => [`lfw/${name}.jpg`, picture()]),
);

test('the published layout, with an image that is in no pair', async () => {
  const input = await tree({ ...photos, 'pairs.txt': '10\t300\nAnn\t1\t2\nAnn 2 Bo 1\nAnn\t1\n' });
  const { items, said } = await read(input);
  expect(items.map(({ annotations }) => annotations)).toEqual([
    [{ label: 'Ann', attributes: { positive_pairs: ['Ann/Ann_0002'] } }],
    [{ label: 'Ann', attributes: { negative_pairs: ['Bo/Bo_0001'] } }],
    [{ label: 'Bo' }],
    [{ label: 'Cy' }],
  ]);
  expect(said).toMatch(/pairs.txt:4 A pair is[^]*10 folds/);
  const { out, losses } = await convert(input, 'lfw');
  expect([losses, readText(out, 'default/annotations/pairs.txt')]).toEqual([
    [],
    '1\t1\nAnn\t1\t2\nAnn\t2\tBo\t1\nCy/Cy_0001\n',
  ]);
});

test('the development files are subsets', async () => {
  const input = await tree({
    ...photos,
    'pairsDevTrain.txt': '1\nAnn\t1\t2\n',
    'pairsDevTest.txt': '1\nBo\t1\tCy\t1\n',
  });
  expect((await read(input)).items.map(({ subset }) => subset)).toEqual(['test', 'test', 'train', 'train']);
});

test("Datumaro's free names, images of nobody, and landmarks without a folder", async () => {
  const { items } = await read(
    await tree({
      'val/annotations/pairs.txt': 'Ann\tme\t-\tstranger\n',
      'val/annotations/landmarks.txt': 'me.jpg\t1.5\t2\n',
    }),
  );
  expect(items).toMatchObject([
    {
      name: 'me',
      annotations: [{ attributes: { negative_pairs: ['stranger'] } }, { shape: { points: [1.5, 2] } }],
    },
    { name: 'stranger', subset: 'val', annotations: [] },
  ]);
});
