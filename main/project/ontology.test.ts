import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../tests/support/core.ts';
import { cocoDataset, vocDataset } from '../../tests/support/datasets.ts';
import { readJson, readText } from '../../tests/support/files.ts';
import { edit, inProject, open } from '../../tests/support/project.ts';
import { vehicle } from '../../tests/support/questions.ts';
import { reverse } from './history.ts';
import { createLabel, deleteLabel, labelUsage, moveLabel, updateLabel } from './ontology.ts';
import { saveQuestion } from './questions.ts';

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
