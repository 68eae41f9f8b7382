import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../tests/support/core.ts';
import { COCO, cocoDataset, vocDataset, vocXml } from '../../tests/support/datasets.ts';
import { contentsOf, picture, readJson, scratch, tree } from '../../tests/support/files.ts';
import { drawOn, inProject, open } from '../../tests/support/project.ts';
import { Task } from '../jobs/task.ts';
import { reverse } from '../project/history/history.ts';
import { updateLabel } from '../project/ontology/ontology.ts';
import { importInto, reimport } from './import-into.ts';

const into = (root: string, input: string, more = {}, task = new Task()) =>
  importInto({ root, input, as: 'truth', ...more }, task);
const moved = (name: string) => vocXml(`${name}.jpg`, [['dog', 0, 0, 9, 9]], [400, 300]);

test('COCO goes through a project unchanged, and its own files are not touched', async () => {
  const root = await cocoDataset();
  const before = contentsOf(root);
  await into(root, root);
  expect(readJson((await convert(root, 'coco')).out, 'annotations/instances_val.json')).toEqual(COCO);
  expect(contentsOf(root).filter(([file]) => !file!.startsWith('.plumbline'))).toEqual(before);
});

test('importing again takes changed files, but never over an edit unless asked, and can be undone', async () => {
  const root = await open(await vocDataset());
  drawOn(root, 'JPEGImages/a.jpg');
  drawOn(root, 'JPEGImages/c.jpg');
  inProject(root, (project) => updateLabel(project, 2, { name: 'hound' }));
  const edited = await objectsIn(root);
  await tree({ 'Annotations/a.xml': moved('a'), 'Annotations/b.xml': moved('b') }, root);

  expect(await into(root, root)).toMatchObject({ addedItems: 0, updatedItems: 1, keptEdits: 1 });
  expect(await objectsIn(root)).toEqual({ ...edited, 'JPEGImages/b.jpg': ['hound 0 0 9 9'] });
  await into(root, root, { replaceEdits: true });
  expect(await objectsIn(root)).toEqual({
    ...edited,
    'JPEGImages/a.jpg': ['hound 0 0 9 9'],
    'JPEGImages/b.jpg': ['hound 0 0 9 9'],
  });
  inProject(root, (project) => [reverse(project, 'undo'), reverse(project, 'undo')]);
  expect(await objectsIn(root)).toEqual(edited);
});

test('importing again after an image was renamed neither clears it nor doubles it', async () => {
  const root = await open(await vocDataset());
  fs.renameSync(path.join(root, 'JPEGImages/b.jpg'), path.join(root, 'JPEGImages/z.jpg'));
  const before = await objectsIn(await open(root));
  await into(root, root);
  expect(await objectsIn(root)).toEqual(before);
});

test.each(['files', 'a project'])(
  'a source that is part of %s stays that part when it is refreshed',
  async (kind) => {
    const [root, input] = [scratch(), await vocDataset()];
    if (kind === 'a project') await open(input);
    const refreshed = () => reimport(root, 1, false, new Task());
    await into(root, input, { where: 'name = a' });
    expect(await refreshed()).toMatchObject({
      items: 1,
      notices: { listed: [{ message: expect.stringContaining('(name = a)') }] },
    });
    await into(root, input, { where: 'name = b' });
    expect(await refreshed()).toMatchObject({ items: 2, addedItems: 0 });
    await into(root, input);
    await into(root, input, { where: 'name = b' });
    expect(await refreshed()).toMatchObject({ items: 3, notices: { listed: [] } });
  },
);

test('predictions on a part of another project leave the rest of the run', async () => {
  const [root, other] = [await open(await vocDataset()), await open(await vocDataset())];
  const run = { as: 'predictions', layer: 'run' };
  await into(root, other, run);
  await into(root, other, { ...run, where: 'name = a' });
  expect((await objectsIn(root, { layer: 'run' }))['JPEGImages/b.jpg']).toHaveLength(1);
});

test('every metric that is refused is counted', async () => {
  const root = await open(await tree({ 'a.jpg': picture(), 'b.jpg': picture() }));
  const upload = async (globalKey: string, metricValue: unknown) => {
    const lines = Array.from({ length: 12 }, (_, i) =>
      JSON.stringify({ dataRow: { globalKey }, metricName: `metric ${i}`, metricValue }),
    );
    return into(root, await tree({ 'run.ndjson': lines.join('\n') }), { as: 'predictions', layer: 'run' });
  };
  await upload('a.jpg', 0.5);
  const { notices } = await upload('b.jpg', [1, 0, 0, 0]);
  expect([notices.warnings, notices.listed.at(-1)?.message]).toEqual([12, 'And 2 more like that.']);
});

test('an export imported back adds nothing, but another picture of the same name is a new item', async () => {
  const root = await open(await vocDataset());
  const before = await objectsIn(root);
  await into(root, (await convert(root, 'yolo', { out: path.join(scratch(), 'out.zip') })).out);
  expect(await objectsIn(root)).toEqual(before);
  await into(
    root,
    await tree({
      'JPEGImages/a.jpg': picture(),
      'Annotations/a.xml': vocXml('a.jpg', [['owl', 1, 1, 2, 2]]),
    }),
  );
  expect(await objectsIn(root)).toEqual({ ...before, 'JPEGImages/a.jpg~2': ['owl 1 1 1 1'] });
});

test('a list of results finds its images and classes by source id, in a layer of its own', async () => {
  const root = await open(await cocoDataset());
  const results = [11, 404].map((image_id) => ({
    image_id,
    category_id: 30,
    bbox: [1, 2, 3, 4],
    score: 0.5,
  }));
  const file = path.join(await tree({ 'run.json': results }), 'run.json');
  await expect(into(root, file)).rejects.toThrow(/list of results/);
  const report = await into(root, file, { as: 'predictions' });
  expect(report.notices.listed).toMatchObject([
    { level: 'skipped', message: expect.stringMatching(/image 404/) },
  ]);
  expect(await objectsIn(root, { layer: 'run' })).toEqual({
    'images/val/a.jpg': ['ant 1 2 3 4'],
    'images/val/empty.jpg': [],
  });
  expect((await objectsIn(root))['images/val/a.jpg']).toHaveLength(3);
});

test('unlisted images among a dataset’s own can be labelled, and plots elsewhere stay out', async () => {
  const root = await tree(
    { 'images/val/extra.jpg': picture(), 'runs/plot.png': picture() },
    await cocoDataset(),
  );
  const { items } = await read(await open(await open(root)));
  expect(items.map(({ subset, name }) => `${subset}/${name}`)).toEqual(['val/a', 'val/empty', 'val/extra']);
});

test('an import that is stopped while saving leaves nothing, not even a new project', async () => {
  const stoppedWhileSaving = () => {
    let isSaving = false;
    const task = new Task(({ stage }) => void (isSaving = stage === 'Saving'));
    task.advance = () => {
      if (isSaving) throw new Error('stopped');
      return false;
    };
    return task;
  };
  const fresh = await cocoDataset();
  await expect(into(fresh, fresh, {}, stoppedWhileSaving())).rejects.toThrow('stopped');
  expect(fs.existsSync(path.join(fresh, '.plumbline'))).toBe(false);

  const root = await open(await vocDataset());
  const before = await read(root);
  await expect(into(root, fresh, {}, stoppedWhileSaving())).rejects.toThrow('stopped');
  expect(await read(root)).toEqual(before);
});

test('opening a zip unpacks it beside itself, once', async () => {
  const { out } = await convert(await vocDataset(), 'coco', { out: path.join(scratch(), 'set.zip') });
  const [root, atTheSameTime] = await Promise.all([open(out), open(out)]);
  drawOn(root, 'images/val/c.jpg');
  expect([root, atTheSameTime, await open(out)]).toEqual(Array(3).fill(out.slice(0, -4)));
  expect((await objectsIn(root))['images/val/c.jpg']).toEqual(['cat 1 1 5 5']);
});

const yoloFolder = () =>
  tree({ 'classes.txt': 'dog\ncat', 'a.jpg': picture(), 'a.txt': '0 0.5 0.5 0.5 0.5' });

test('a renamed image is neither a conflict nor, once it has its own label file, two items', async () => {
  const root = await open(await yoloFolder());
  drawOn(root, 'a.jpg');
  fs.renameSync(path.join(root, 'a.jpg'), path.join(root, 'z.jpg'));
  expect(await into(root, root)).toMatchObject({ keptEdits: 0, addedItems: 0 });
  fs.copyFileSync(path.join(root, 'a.txt'), path.join(root, 'z.txt'));
  await into(root, root);
  expect(
    (await read(root)).items
      .filter(({ file }) => file)
      .map(({ key, annotations }) => [key, annotations.length]),
  ).toEqual([['z.jpg', 2]]);
});

test('a class renamed in its list is the same label, at the same index', async () => {
  const root = await open(await yoloFolder());
  drawOn(root, 'a.jpg');
  await tree({ 'classes.txt': 'hound\ncat' }, root);
  expect(await into(root, root)).toMatchObject({
    keptEdits: 0,
    notices: { listed: [{ message: expect.stringMatching(/"dog" was renamed/) }] },
  });
  expect(await read(root)).toMatchObject({
    labels: ['hound', 'cat'],
    items: [{ annotations: [{ label: 'hound' }, { label: 'hound' }] }],
  });
});
