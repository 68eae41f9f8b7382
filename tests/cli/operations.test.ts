import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { conflictAt, settleConflict } from '../../main/project/editing/conflicts.ts';
import { cli, json } from '../support/cli.ts';
import { objectsIn, read } from '../support/core.ts';
import { vocDataset, vocXml } from '../support/datasets.ts';
import { picture, readJson, scratch, tree } from '../support/files.ts';
import { photoFile } from '../support/photos.ts';
import { drawOn, inProject, open } from '../support/project.ts';

const project = async () => open(await vocDataset());
const labelsOf = (input: string) => json('info', input).labels;
const copyWith = (...boxes: any[]) =>
  tree({ 'Annotations/c.xml': vocXml('c.jpg', boxes, [400, 300]), 'ImageSets/Main/val.txt': 'c' });

test('a filter keeps items or annotations, and in place is one step of undo', async () => {
  const root = await project();
  const counts = (mode: string) => {
    const { items, annotations } = json(
      'filter',
      root,
      '-e',
      '/item/annotation[label="cat"]',
      '-m',
      mode,
      '-o',
      scratch(),
    );
    return [items, annotations];
  };
  expect(['i', 'a', 'annotations+items'].map(counts)).toEqual([
    [1, 2],
    [3, 1],
    [1, 1],
  ]);
  expect(cli('filter', root, '--dry-run').stdout).toContain('<label>dog</label>');
  expect(cli('filter', root, '-e', '/item[', '-o', scratch())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('XPath'),
  });
  json('filter', root, '-e', '/item/annotation[label="cat"]', '-m', 'i+a', '--in-place');
  expect(json('info', root)).toMatchObject({ items: 1, annotations: 1 });
  json('undo', root);
  expect(json('info', root)).toMatchObject({ items: 3, annotations: 3 });
});

test('a stratified split shares out a rare label, and parts neither copies nor groups', async () => {
  const names = Array.from({ length: 24 }, (_, i) => i);
  const root = await tree({
    ...Object.fromEntries(names.map((i) => [`${i}.jpg`, photoFile(i < 6 ? 0 : i)])),
    'labels.json': {
      categories: [
        { id: 1, name: 'usual' },
        { id: 2, name: 'rare' },
      ],
      images: names.map((id) => ({
        id,
        file_name: `${id}.jpg`,
        width: 320,
        height: 240,
        patient: id < 6 ? `own${id}` : `p${id >> 1}`,
      })),
      annotations: names.map((id) => ({
        id,
        image_id: id,
        category_id: id >= 20 ? 2 : 1,
        bbox: [1, 1, 9, 9],
      })),
    },
  });
  for (const seed of ['1', '2', '3']) {
    const out = scratch();
    json(
      'transform',
      root,
      '-t',
      'stratified_split',
      '-s',
      'a:0.5',
      '-s',
      'b:0.5',
      '--group',
      'patient',
      '--seed',
      seed,
      '-o',
      out,
    );
    const { items } = await read(out);
    const side = (id: number) => items.find(({ name }) => name === `${id}`)!.subset;
    expect(new Set([0, 1, 2, 3, 4, 5].map(side)).size).toBe(1);
    expect(names.slice(6).filter((id) => side(id) !== side(id ^ 1))).toEqual([]);
    expect(side(20)).not.toBe(side(22));
  }
});

test('tiles, crops and resized images keep their shapes on their objects', async () => {
  const red = {
    input: { create: { width: 40, height: 30, channels: 3, background: 'red' } } as const,
    left: 130,
    top: 110,
  };
  const root = await tree({
    'JPEGImages/a.png': sharp({ create: { width: 200, height: 200, channels: 3, background: 'black' } })
      .composite([red])
      .png()
      .toBuffer(),
    'Annotations/a.xml': vocXml('a.png', [['red', 130, 110, 170, 140]], [200, 200]),
  });
  for (const step of [
    'tile --size 100',
    'resize --width 100',
    'crop_to_objects --margin 0.5 --keep-shapes',
  ]) {
    const out = scratch();
    json('transform', root, '-t', ...step.split(' '), '-f', 'coco', '-o', out);
    const shown = (await read(out)).items.filter(({ annotations }) => annotations.length > 0);
    expect(shown).toHaveLength(1);
    const { x, y, w, h }: any = shown[0]!.annotations[0]!.shape;
    const { info } = await sharp(shown[0]!.file)
      .trim({ background: 'black', threshold: 100 })
      .toBuffer({ resolveWithObject: true });
    expect([-info.trimOffsetLeft!, -info.trimOffsetTop!, info.width, info.height], step).toEqual([
      x,
      y,
      w,
      h,
    ]);
  }
});

test('sources are added, refreshed and removed', async () => {
  const root = await project();
  const more = await tree({
    'JPEGImages/d.jpg': picture(),
    'Annotations/d.xml': vocXml('d.jpg', [['fox', 1, 1, 9, 9]]),
  });
  json('source', 'add', root, more, '--name', 'more');
  expect(json('source', 'list', root).sources.map(({ name }: any) => name)).toContain('more');
  await tree(
    {
      'Annotations/d.xml': vocXml('d.jpg', [
        ['fox', 1, 1, 9, 9],
        ['fox', 20, 20, 29, 29],
      ]),
    },
    more,
  );
  json('source', 'refresh', root, 'more');
  expect(labelsOf(root).fox).toBe(2);
  json('source', 'remove', root, 'more');
  expect(json('info', root)).toMatchObject({ items: 3, annotations: 3 });
});

test('copies are merged by vote, with a report', async () => {
  const copies = await Promise.all([
    copyWith(['cat', 10, 10, 50, 50], ['dog', 200, 200, 240, 240]),
    copyWith(['cat', 12, 10, 52, 50]),
    copyWith(['dog', 14, 10, 54, 50]),
  ]);
  const [out, report] = [scratch(), path.join(scratch(), 'report.json')];
  json(
    'merge',
    ...copies,
    '--any-label',
    '--min-score',
    '0.5',
    '-f',
    'datumaro',
    '-o',
    out,
    '--report',
    report,
  );
  expect(Object.values(await objectsIn(out))).toEqual([['cat 12 10 40 40']]);
  expect(readJson(report).errors.map(({ type }: any) => type)).toContain('NoMatchingAnnError');
  const updated = scratch();
  expect(cli('merge', ...copies, '--strategy', 'update', '--report', report).stderr).toContain('no vote');
  json('merge', ...copies, '--strategy', 'update', '-o', updated);
  expect(Object.values(await objectsIn(updated))).toEqual([['dog 14 10 40 40']]);
});

test('a team’s copies are merged: "nothing here" is a vote, and a verdict outlasts a new delivery', async () => {
  const root = await project();
  const [first, second] = [scratch(), scratch()];
  for (const copy of [first, second]) fs.cpSync(root, copy, { recursive: true });
  json('edit', second, '--where', 'label = dog and name = b', '--delete-objects');
  json('edit', second, '--where', 'name = b', '--status', 'done');
  json('import', root, first, '--layer', 'first');
  json('import', root, second, '--layer', 'second');
  const merge = () => json('merge', root, '--layers', 'first,second', '--into', 'all').conflicts;
  json('commit', root, '-m', 'unmerged');
  expect(merge()).toBe(1);
  json('checkout', root, 'unmerged');
  expect(inProject(root, (each) => conflictAt(each, 0).total)).toBe(0);
  json('undo', root);
  drawOn(first, 'JPEGImages/b.jpg');
  json('source', 'refresh', root, path.basename(first));
  inProject(root, (each) => {
    const { id, versions } = conflictAt(each, 0).conflict!;
    expect(versions.map(({ objects }) => objects.length)).toEqual([1, 0, 1]);
    settleConflict(each, id, versions[1]!.layerId);
  });
  expect(merge()).toBe(1);
  expect((await objectsIn(root, { layer: 'all' }))['JPEGImages/b.jpg']).toEqual(['cat 1 1 5 5']);
  expect(cli('import', root, await copyWith(['cat', 1, 1, 9, 9]), '--layer', 'first').stderr).toContain(
    '--mode replace',
  );
});

test('a diff tells moved from relabelled from added', async () => {
  const before = await copyWith(
    ['cat', 10, 10, 50, 50],
    ['cat', 100, 10, 150, 50],
    ['dog', 200, 200, 240, 240],
  );
  const after = await copyWith(['cat', 12, 10, 52, 50], ['dog', 100, 10, 150, 50], ['dog', 300, 10, 340, 40]);
  expect(json('diff', before, after).annotations).toMatchObject({
    added: 1,
    removed: 1,
    moved: 1,
    relabelled: 1,
  });
});

test('a checkout keeps uncommitted work, and one item can go back alone', async () => {
  const root = await project();
  json('commit', root, '-m', 'one');
  json('edit', root, '--where', 'label = dog', '--relabel', 'cat');
  expect(json('status', root)).toMatchObject({
    isClean: false,
    changes: [{ what: 'annotations', changed: 2 }],
  });
  expect(labelsOf(`${root}@one`)).toEqual({ cat: 1, dog: 2 });
  json('checkout', root, 'one', '--item', 'JPEGImages/b.jpg');
  expect(labelsOf(root)).toEqual({ cat: 2, dog: 1 });
  expect(json('checkout', root, 'one').savedAs).toBe('before one');
  expect(labelsOf(root)).toEqual({ cat: 1, dog: 2 });
  json('checkout', root, 'before one');
  expect(labelsOf(root)).toEqual({ cat: 2, dog: 1 });
});
