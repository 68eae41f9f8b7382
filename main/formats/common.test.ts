// What all formats share, where one of them brought it to light.
import { expect, test } from 'vitest';
import { convert, read } from '../../tests/support/core.ts';
import { picture, scratch, tree } from '../../tests/support/files.ts';
import { openProject, writeDataset } from '../library.ts';

const item = (annotations: object[]): any => ({
  labels: [{ name: 'cat' }, { name: 'dog' }],
  subsets: [],
  items: () => [
    {
      key: 'a',
      name: 'a',
      extension: '.jpg',
      subset: 'train',
      kind: 'image',
      size: { width: 2, height: 2 },
      annotations,
    },
  ],
});

test('class folders are found inside a wrapping folder', async () => {
  const root = await tree({ 'pets/train/cat/1.jpg': picture(), 'pets/train/dog/1.jpg': picture() });
  expect(
    (await read(root)).items.map(({ subset, annotations }) => `${subset} ${annotations[0]?.label}`),
  ).toEqual(['train cat', 'train dog']);
});

test('an absent image is not taken for its namesake in another folder', async () => {
  const root = await tree({
    'cat/2.jpg': picture(),
    'dog/1.jpg': picture(),
    'tasks.json': [{ data: { image: 'cat/1.jpg' } }],
  });
  expect((await read(root)).items).toMatchObject([{ name: 'cat/1', file: undefined }]);
});

test('a title above a table is not taken for its heading', async () => {
  const root = await tree({ 'tasks.csv': 'Reviews,,\n,,\ntext,shop,stars\nGood,north,5\n' });
  const { items, said } = await read(root, { from: 'label-studio' });
  expect(items).toMatchObject([{ metadata: { text: 'Good', shop: 'north' } }]);
  expect(said).toContain('tasks.csv:3');
});

test('a CSV export of Label Studio is detected beside its images', async () => {
  const root = await tree({
    'a.jpg': picture(),
    'export.csv': 'annotation_id,annotator,id,image,choice\n1,1,1,a.jpg,cat\n',
  });
  expect((await read(root)).format).toBe('label-studio');
});

test('a page beside images is named, and can be asked for', async () => {
  const root = await tree({ 'a.jpg': picture(), 'page.html': '<p>Hello</p>' });
  expect((await read(root)).said).toMatch(/page\.html.*--from media/);
  expect((await read(root, { from: 'media' })).items.map(({ kind }) => kind)).toEqual(['image', 'text']);
});

test('a Labelbox row finds a text that is named after its id', async () => {
  const line = { dataRow: { id: 'row1' }, name: 'name', location: { start: 0, end: 1 }, uuid: '1' };
  const root = await tree({ 'row1.txt': 'Hello', 'labels.ndjson': JSON.stringify(line) });
  expect((await read(root)).items).toMatchObject([
    { kind: 'text', file: expect.stringContaining('row1.txt') },
  ]);
});

test('a tag that says its class is absent never loses its score', async () => {
  const out = scratch();
  await writeDataset(
    item([
      { label: 'cat', score: 0 },
      { label: 'dog', score: 1 },
    ]),
    { format: 'imagenet', variant: 'list', out },
  );
  expect((await read(out)).items[0]!.annotations).toMatchObject([{ label: 'dog' }]);
});

test('masks that overlap stay masks in Pascal VOC', async () => {
  const mask = (label: string, runs: number[]) => ({
    label,
    shape: { kind: 'mask', width: 2, height: 2, runs },
  });
  const plan = await writeDataset(item([mask('cat', [0, 3, 1]), mask('dog', [2, 2])]), { format: 'voc' });
  expect(plan.variant).toMatch(/segmentation/);
});

test('a project’s model runs go out to Label Studio with its truth', async () => {
  const result = [
    {
      type: 'rectanglelabels',
      from_name: 'label',
      to_name: 'image',
      value: { x: 10, y: 10, width: 50, height: 50, rectanglelabels: ['cat'] },
    },
  ];
  const tasks = await tree({
    'tasks.json': [
      { data: { image: 'absent.jpg' }, predictions: [{ model_version: 'v1', score: 0.5, result }] },
    ],
  });
  const { out } = await convert((await openProject(tasks)).root, 'label-studio');
  expect((await read(out)).items).toMatchObject([
    { normalized: true, layers: [{ name: 'v1', annotations: [{ shape: { x: 0.1, w: 0.5 } }] }] },
  ]);
});
