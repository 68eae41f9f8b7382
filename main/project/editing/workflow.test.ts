import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape } from '../../../tests/support/arbitraries.ts';
import { convert, objectsIn } from '../../../tests/support/core.ts';
import { modelOutput, unlabelledImages, vocDataset } from '../../../tests/support/datasets.ts';
import { picture, tree } from '../../../tests/support/files.ts';
import { edit, inProject, open, pageOfTiles } from '../../../tests/support/project.ts';
import { Task } from '../../jobs/task.ts';
import { importInto } from '../../operations/import-into.ts';
import { createBatch, listBatches, updateBatch } from './batches.ts';
import { itemDetail, neighbourhood } from '../browsing/browse.ts';
import { runBulk } from './bulk.ts';
import { addAnnotator } from '../records/layers.ts';
import { saveQuestion } from '../ontology/questions.ts';
import { removeSource } from '../importing/remove-source.ts';

const prelabel = async (root: string, scores: Record<string, number[]>) =>
  importInto({ root, input: await modelOutput(scores), as: 'prelabels', layer: 'model' }, new Task());
const queue = (project: any, layerId = 1) =>
  pageOfTiles(project, { flag: 'queued' }, layerId, 0, 99)
    .map(({ key }) => key[0])
    .join('');
const shape = { kind: 'box', x: 1, y: 1, w: 5, h: 5 };

test('every shape comes out of a project as it went in', async () => {
  inProject(await open(await vocDataset()), (project) =>
    fc.assert(
      fc.property(anyShape, (given) => {
        edit(project, 'JPEGImages/c.jpg', { add: [{ id: -1, labelId: 1, shape: given }] });
        expect(itemDetail(project, 'JPEGImages/c.jpg', 1).annotations.at(-1)!.shape).toEqual(given);
      }),
    ),
  );
});

test('an export says that statuses stay behind, and how many unfinished images it takes', async () => {
  const root = await open(await unlabelledImages());
  inProject(root, (project) => {
    edit(project, 'a.jpg', { status: 'done' });
    edit(project, 'b.jpg', { status: 'skipped' });
  });
  expect((await convert(root, 'coco')).plan.notes).toMatchObject([
    { code: 'statuses', count: 2 },
    { code: 'unfinished', items: ['b.jpg'] },
  ]);
});

test('who, when and how long are recorded, and submitting again resolves a comment', async () => {
  inProject(await open(await unlabelledImages()), (project) => {
    const work = () => itemDetail(project, 'a.jpg', 1).work;
    edit(project, 'a.jpg', { status: 'done', author: 'first', seconds: 4 });
    edit(project, 'a.jpg', {
      status: 'rejected',
      author: 'second',
      seconds: 1.5,
      comment: { text: 'Too loose', x: 3, y: 4 },
    });
    expect(work()).toMatchObject({
      status: 'rejected',
      seconds: 5.5,
      labelled: { by: 'first' },
      reviewed: { by: 'second' },
      comments: [{ x: 3, resolved: false }],
    });
    expect(Date.now() - work().reviewed!.at).toBeLessThan(60_000);
    edit(project, 'a.jpg', { status: 'done', author: 'first' });
    expect(work()).toMatchObject({ status: 'done', reviewed: undefined, comments: [{ resolved: true }] });
  });
});

test('removing a source leaves an item that a reviewer has commented on', async () => {
  const root = await open(await vocDataset());
  const more = await tree({ 'x.jpg': picture(), 'y.jpg': picture() });
  await importInto({ root, input: more, as: 'truth' }, new Task());
  inProject(root, (project) => {
    edit(project, 'x.jpg', { status: 'rejected', comment: { text: 'A cat is missing', x: 3, y: 4 } });
    expect(removeSource(project, 2).title).toMatch(/and 1 image$/);
    expect(itemDetail(project, 'x.jpg', 1).work.comments).toHaveLength(1);
  });
});

test('the queue goes by priority, then by each batch’s sampling, with unscored images last', async () => {
  const root = await open(await unlabelledImages());
  await prelabel(root, { a: [0.9, 0.1], b: [0.2], d: [0.8] });
  inProject(root, (project) => {
    const settings = { name: 'all', priority: 3, sampling: 'prediction-score-min' } as const;
    const id = createBatch(project, settings, {}, 1);
    expect(queue(project)).toBe('badc');
    updateBatch(project, id, { ...settings, sampling: 'prediction-score-max' });
    expect(queue(project)).toBe('dabc');
    createBatch(project, { name: 'urgent', priority: 1, sampling: 'sequential' }, { search: 'c.' }, 1);
    edit(project, 'd.jpg', { status: 'done' });
    edit(project, 'a.jpg', { status: 'rejected' });
    expect(queue(project)).toBe('cab');
    expect(
      neighbourhood(project, itemDetail(project, 'd.jpg', 1).id, { flag: 'queued' }, 1, 1).after[0]!.key,
    ).toBe('a.jpg');
    expect(listBatches(project, 1)[1]!.counts).toMatchObject({ todo: 1, done: 1, rejected: 1 });
  });
  await prelabel(root, { a: [0.1], b: [0.9] });
  expect(inProject(root, queue)).toBe('cba');
});

test('uniform sampling gives any image the first turn, and then holds still', async () => {
  inProject(await open(await unlabelledImages()), (project) => {
    const firsts = Array.from({ length: 80 }, (_, n) => {
      createBatch(project, { name: String(n), priority: 3, sampling: 'uniform' }, {}, 1);
      expect(queue(project)).toBe(queue(project));
      return queue(project)[0];
    });
    expect(new Set(firsts).size).toBe(4);
  });
});

test('pre-labels are offered only where nobody has labelled, are not truth, and a new import spares work on them', async () => {
  const root = await open(await unlabelledImages());
  await prelabel(root, { a: [0.9], b: [0.9], c: [0.9] });
  const offered = () =>
    inProject(root, (project) =>
      ['a', 'b', 'c'].map((name) =>
        itemDetail(project, `${name}.jpg`, 1).prelabels.map(({ score }) => score),
      ),
    );
  expect(Object.values(await objectsIn(root)).flat()).toEqual([]);
  inProject(root, (project) => {
    edit(project, 'a.jpg', { add: [{ id: -1, labelId: 1, shape }] });
    edit(project, 'b.jpg', { review: { [itemDetail(project, 'b.jpg', 1).prelabels[0]!.id]: { shape } } });
  });
  expect(await prelabel(root, { a: [0.5], b: [0.5], c: [0.5] })).toMatchObject({ keptEdits: 1 });
  expect(offered()).toEqual([[], [0.9], [0.5]]);
  expect((await objectsIn(root))['a.jpg']).toHaveLength(1);
});

test('each annotator has annotations and statuses of their own, and a model’s layer takes no edits', async () => {
  const root = await open(await unlabelledImages());
  await prelabel(root, { a: [0.9] });
  inProject(root, (project) => {
    const layerId = addAnnotator(project, 'second opinion');
    createBatch(project, { name: 'all', priority: 3, sampling: 'sequential' }, {}, 1);
    edit(project, 'b.jpg', { layerId, status: 'done', add: [{ id: -1, labelId: 1, shape }] });
    expect([queue(project), queue(project, layerId)]).toEqual(['abcd', 'acd']);
    expect(() => edit(project, 'a.jpg', { layerId: 2, remove: [1] })).toThrow(/is not edited/);
  });
  expect([
    (await objectsIn(root))['b.jpg'],
    (await objectsIn(root, { layer: 'second opinion' }))['b.jpg'],
  ]).toEqual([[], ['cat 1 1 5 5']]);
});

test('of two runs of pre-labels an image shows the one in use, or else the newer', async () => {
  const root = await open(await unlabelledImages());
  const scores = (key: string) =>
    inProject(root, (project) => itemDetail(project, key, 1).prelabels.map(({ score }) => score));
  await prelabel(root, { a: [0.1], b: [0.1], c: [0.1] });
  inProject(root, (project) =>
    edit(project, 'a.jpg', { review: { [itemDetail(project, 'a.jpg', 1).prelabels[0]!.id]: 'rejected' } }),
  );
  await importInto(
    { root, input: await modelOutput({ a: [0.2], b: [0.2] }), as: 'prelabels', layer: 'newer' },
    new Task(),
  );
  expect(['a.jpg', 'b.jpg', 'c.jpg'].map(scores)).toEqual([[0.1], [0.2], [0.1]]);
});

test('labels that are imported end the work on an image’s pre-labels, so a skip cannot discard them', async () => {
  const root = await open(await unlabelledImages());
  await prelabel(root, { a: [0.1] });
  inProject(root, (project) => edit(project, 'a.jpg', { review: {} }));
  await importInto({ root, input: await modelOutput({ a: [0.5, 0.6] }), as: 'truth' }, new Task());
  expect(inProject(root, (project) => itemDetail(project, 'a.jpg', 1))).toMatchObject({
    annotations: [{}, {}],
    prelabels: [],
  });
});

test('approving needs the required answers too, and a removed option is no answer', async () => {
  inProject(await open(await unlabelledImages()), (project) => {
    const options = [{ id: 'o', name: 'day', questions: [] }];
    saveQuestion(project, {
      scope: 'item',
      labelId: null,
      definition: { id: 'q', name: 'time', type: 'radio', required: true, options },
    });
    expect(() => edit(project, 'a.jpg', { status: 'approved', answers: { time: 'night' } })).toThrow(
      '"time" has to be answered',
    );
    edit(project, 'a.jpg', { status: 'approved', answers: { time: 'day' } });

    // One that was imported is shown as given, and counts as that.
    project.run(`UPDATE items SET metadata = '{"time":"day"}' WHERE key IN ('b.jpg', 'c.jpg')`);
    edit(project, 'b.jpg', { status: 'approved' });
    const action = { type: 'status', status: 'approved' } as const;
    expect(runBulk(project, { filter: {}, layerId: 1, action }, new Task())).toMatchObject({
      changed: 1,
      left: [{ reason: 'with no answer to "time"', count: 1 }],
    });
  });
});
