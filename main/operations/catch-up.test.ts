import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { objectsIn, read } from '../../tests/support/core.ts';
import { cocoDataset, vocDataset, vocXml } from '../../tests/support/datasets.ts';
import { picture, scratch, tree } from '../../tests/support/files.ts';
import { drawOn, inProject, open } from '../../tests/support/project.ts';
import { summarise } from '../project/summary.ts';

const A = ['cat 40 40 100 80', 'dog 220 150 120 110'];
const B = ['dog 10 20 50 70'];
const image = (root: string, name: string) => path.join(root, 'JPEGImages', `${name}.jpg`);
const rename = (root: string, from: string, to: string) => fs.renameSync(image(root, from), image(root, to));
const summary = (root: string) => inProject(root, summarise);

test('a renamed file keeps its annotations, under its new name', async () => {
  const root = await open(await vocDataset());
  rename(root, 'a', 'z');
  expect(await objectsIn(await open(root))).toEqual({
    'JPEGImages/z.jpg': A,
    'JPEGImages/b.jpg': B,
    'JPEGImages/c.jpg': [],
  });
  expect((await read(root)).items[0]).toMatchObject({ name: 'z', subset: 'train' });
});

test('files that swap names keep their own annotations', async () => {
  const root = await open(await vocDataset());
  rename(root, 'a', 'held');
  rename(root, 'b', 'a');
  rename(root, 'held', 'b');
  expect(await objectsIn(await open(root))).toMatchObject({ 'JPEGImages/b.jpg': A, 'JPEGImages/a.jpg': B });
});

test('a removed file is missing and keeps its annotations, until it is back under any name', async () => {
  const root = await open(await vocDataset());
  const away = path.join(scratch(), 'a.jpg');
  fs.renameSync(image(root, 'a'), away);
  expect(summary(await open(root))).toMatchObject({ items: 3, flags: { missing: 1 } });
  expect((await objectsIn(root))['JPEGImages/a.jpg']).toEqual(A);
  fs.copyFileSync(away, image(root, 'back'));
  expect(summary(await open(root))).toMatchObject({ items: 3, flags: { missing: 0 } });
  expect((await objectsIn(root))['JPEGImages/back.jpg']).toEqual(A);
});

test('a copy is a new image, and a changed file is measured again', async () => {
  const root = await open(await vocDataset());
  fs.copyFileSync(image(root, 'a'), image(root, 'copy'));
  await tree({ 'JPEGImages/b.jpg': picture(200, 100) }, root);
  expect(await objectsIn(await open(root))).toEqual({
    'JPEGImages/a.jpg': A,
    'JPEGImages/b.jpg': B,
    'JPEGImages/c.jpg': [],
    'JPEGImages/copy.jpg': [],
  });
  expect((await read(root)).items[1]).toMatchObject({ size: { width: 200 }, statedSize: { width: 400 } });
});

test('a new image joins its folder’s subset, and one moved to another subset’s folder follows', async () => {
  const root = await open(await cocoDataset());
  await tree({ 'images/val/new.jpg': picture(), 'images/train/.keep': '' }, root);
  fs.renameSync(path.join(root, 'images/val/a.jpg'), path.join(root, 'images/train/a.jpg'));
  const { items } = await read(await open(root));
  expect(items.map(({ subset, name, annotations }) => `${subset}/${name} ${annotations.length}`)).toEqual([
    'train/a 3',
    'val/empty 0',
    'val/new 0',
  ]);
});

test('YOLO labels that waited for their image become pixels when it arrives', async () => {
  const root = await open(await tree({ 'classes.txt': 'cat', 'labels/a.txt': '0 0.5 0.5 0.5 0.5' }));
  await tree({ 'images/a.png': picture(80, 60, 'png') }, root);
  expect(await objectsIn(await open(root))).toEqual({ 'images/a.png': ['cat 20 15 40 30'] });
});

test('a changed label file is offered and not applied; one that was only touched is not even offered', async () => {
  const root = await open(await vocDataset());
  drawOn(root, 'JPEGImages/b.jpg');
  fs.utimesSync(path.join(root, 'Annotations/a.xml'), 1, 1);
  await tree({ 'Annotations/b.xml': vocXml('b.jpg', []) }, root);
  expect((await read(root)).said).toMatch(/1 label file changed after the import \(Annotations\/b.xml\)/);
  expect(summary(await open(root)).sources[0]!.changedFiles).toEqual(['Annotations/b.xml']);
  expect((await objectsIn(root))['JPEGImages/b.jpg']).toEqual([...B, 'cat 1 1 5 5']);
});

test('labels that arrive in a folder of images are offered, but a stray note is not', async () => {
  const root = await open(await tree({ 'a.jpg': picture() }));
  await tree({ 'todo.txt': 'label these' }, root);
  expect(summary(await open(root)).sources[0]!.changedCount).toBe(0);
  await tree({ 'a.xml': vocXml('a.jpg', [['cat', 1, 1, 2, 2]]) }, root);
  expect(summary(await open(root)).sources[0]!.changedFiles).toEqual(['a.xml']);
});
