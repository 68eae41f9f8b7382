import { expect, test, vi } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { cocoDataset, modelOutput, unlabelledImages, vocDataset } from '../../../tests/support/datasets.ts';
import { readJson, readText } from '../../../tests/support/files.ts';
import { edit, inProject, open } from '../../../tests/support/project.ts';
import { vehicle } from '../../../tests/support/questions.ts';
import { Task } from '../../jobs/task.ts';
import { importInto } from '../../operations/import-into.ts';
import { applyDataset } from '../editing/apply-dataset.ts';
import { projectAsDataset } from '../browsing/as-dataset.ts';
import { itemDetail } from '../browsing/browse.ts';
import { change, reverse } from '../history/history.ts';
import { createLabel, deleteLabel, labelUsage, moveLabel, updateLabel } from './ontology.ts';
import { listQuestions, saveQuestion } from './questions.ts';

const [A, B] = ['JPEGImages/a.jpg', 'JPEGImages/b.jpg'];
const [CAT, DOG] = [1, 2];
const dogIndex = async (root: string) => readText((await convert(root, 'yolo')).out, 'labels/train/b.txt')[0];

test.each([
  ['deleting', undefined, ['dog 220 150 120 110']],
  ['merging', DOG, ['dog 40 40 100 80', 'dog 220 150 120 110']],
])('%s a label is one undo step, and moves no other label’s index or id', async (_, heir, left) => {
  const root = await open(await vocDataset());
  inProject(root, (project) =>
    edit(project, A, {
      update: [{ id: 2, parentId: 1, relations: [{ to: 1, name: 'chases', twoWay: false }] }],
    }),
  );
  const before = await read(root);
  expect(inProject(root, (project) => labelUsage(project, DOG))).toEqual({ annotations: 2, items: 2 });
  inProject(root, (project) => deleteLabel(project, CAT, heir));
  expect([(await objectsIn(root))[A], await dogIndex(root)]).toEqual([left, '1']);
  expect(
    readJson((await convert(root, 'coco')).out, 'annotations/instances_train.json').categories,
  ).toMatchObject([{ id: 2, name: 'dog' }]);
  inProject(root, (project) => reverse(project, 'undo'));
  expect(await read(root)).toEqual(before);
});

test('a transform that renames many labels reads them a few times, and each keeps its id', async () => {
  inProject(await open(await unlabelledImages()), (project) =>
    change(project, { title: 'Rename' }, () => {
      const ids = Array.from({ length: 30 }, (_, n) => createLabel(project, `old ${n}`));
      const dataset = projectAsDataset(project, 1);
      const labels = dataset.labels.map((label) => ({ ...label, name: label.name.replace('old', 'new') }));
      const all = vi.spyOn(project, 'all');
      applyDataset(project, 1, undefined, { ...dataset, labels }, new Task());
      expect(all.mock.calls.filter(([query]) => /FROM labels/.test(String(query))).length).toBeLessThan(10);
      expect(project.column("SELECT id FROM labels WHERE name LIKE 'new %' ORDER BY id")).toEqual(ids);
    }),
  );
});

test('only reordering changes an index', async () => {
  const root = await open(await vocDataset());
  inProject(root, (project) => [
    createLabel(project, 'ant'),
    updateLabel(project, DOG, { name: 'aardvark' }),
  ]);
  expect(await dogIndex(root)).toBe('1');
  inProject(root, (project) => moveLabel(project, DOG, 0));
  expect([await dogIndex(root), (await read(root)).labels]).toEqual(['0', ['aardvark', 'cat', 'ant']]);
});

test('a new label’s COCO id comes after the source’s, and stays when another goes', async () => {
  const root = await open(await cocoDataset());
  inProject(root, (project) =>
    deleteLabel(project, ['first', 'second'].map((name) => createLabel(project, name))[0]!),
  );
  const { categories } = readJson((await convert(root, 'coco')).out, 'annotations/instances_val.json');
  expect(categories.map(({ id }: any) => id)).toEqual([7, 9, 30, 32]);
});

test('children follow a renamed parent, and a label cannot be its own ancestor', async () => {
  inProject(await open(await vocDataset()), (project) => {
    updateLabel(project, CAT, { parent: 'dog' });
    updateLabel(project, DOG, { name: 'hound' });
    expect(() => updateLabel(project, DOG, { parent: 'cat' })).toThrow(/its own ancestor/);
  });
});

test('answers are exported as attributes, follow a renamed option, and are required for done', async () => {
  const root = await open(await vocDataset());
  inProject(root, (project) => {
    saveQuestion(project, { scope: 'object', labelId: DOG, definition: vehicle });
    saveQuestion(project, { scope: 'item', labelId: null, definition: vehicle });
    expect(() => edit(project, B, { status: 'done', answers: { vehicle: 'car' } })).toThrow(
      /"vehicle" has to be answered/,
    );
    edit(project, B, {
      status: 'done',
      answers: { vehicle: 'car' },
      update: [{ id: 3, attributes: { vehicle: 'car' } }],
    });
    const definition = JSON.parse(JSON.stringify(vehicle).replace('"name":"car"', '"name":"van"'));
    saveQuestion(project, { id: 1, scope: 'object', labelId: DOG, definition });
  });
  expect((await read((await convert(root, 'datumaro')).out)).items[1]).toMatchObject({
    metadata: { vehicle: 'car' },
    annotations: [{ attributes: { vehicle: 'van' } }],
  });
});

test('keypoints stay with their names when the template changes, and the dropped are counted', async () => {
  inProject(await open(await vocDataset()), (project) => {
    const name = (...points: string[]) =>
      updateLabel(project, CAT, { skeleton: { points, joints: [] } }).droppedPoints;
    const drawn = () => itemDetail(project, A, 1).annotations.at(-1)!.shape;
    name('head', 'fin', 'tail');
    edit(project, A, {
      add: [
        {
          id: -1,
          labelId: CAT,
          shape: { kind: 'skeleton', points: [1, 1, 2, 2, 3, 3], visibility: [2, 1, 2] },
        },
      ],
    });
    expect(name('tail', 'eye', 'head', 'fin')).toBe(0);
    expect(name('rear', 'eye', 'head', 'fin')).toBe(0);
    expect(drawn()).toMatchObject({ points: [3, 3, 0, 0, 1, 1, 2, 2], visibility: [2, 0, 2, 1] });
    expect([name('head', 'fin'), drawn()]).toMatchObject([1, { points: [1, 1, 2, 2] }]);
  });
});

const text = (name: string) => ({ id: 'q', name, type: 'text' as const, required: false, options: [] });

test('a merge leaves one of two questions of a name, and a rename never overwrites an attribute', async () => {
  inProject(await open(await vocDataset()), (project) => {
    for (const labelId of [CAT, DOG])
      saveQuestion(project, { scope: 'object', labelId, definition: text('size') });
    edit(project, A, { update: [{ id: 1, attributes: { size: 'large', note: 'mine' } }] });
    deleteLabel(project, CAT, DOG);
    const [only, another] = listQuestions(project);
    expect(another).toBeUndefined();
    expect(() => saveQuestion(project, { ...only!, definition: text('note') })).toThrow('would overwrite');
    expect(itemDetail(project, A, 1).annotations[0]!.attributes).toEqual({ size: 'large', note: 'mine' });
  });
});

test('corrections to pre-labels follow a renamed question, a deleted label and a merge', async () => {
  const root = await open(await unlabelledImages());
  await importInto({ root, input: await modelOutput({ a: [0.9] }), as: 'prelabels' }, new Task());
  inProject(root, (project) => {
    const [{ id, labelId }] = itemDetail(project, 'a.jpg', 1).prelabels as any;
    const [doll, toy] = [createLabel(project, 'doll'), createLabel(project, 'toy')];
    saveQuestion(project, { scope: 'object', labelId: doll, definition: text('state') });
    edit(project, 'a.jpg', { review: { [id]: { labelId: doll, attributes: { state: 'worn' } } } });
    saveQuestion(project, { ...listQuestions(project)[0]!, definition: text('condition') });
    deleteLabel(project, labelId);
    deleteLabel(project, doll, toy);
    expect(itemDetail(project, 'a.jpg', 1)).toMatchObject({
      prelabels: [{ id }],
      review: { [id]: { labelId: toy, attributes: { condition: 'worn' } } },
    });
  });
});
