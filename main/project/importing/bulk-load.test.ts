import { expect, test } from 'vitest';
import { tree } from '../../../tests/support/files.ts';
import { drawOn, inProject, open } from '../../../tests/support/project.ts';
import { Task } from '../../jobs/task.ts';
import { importInto } from '../../operations/import-into.ts';
import { reverse } from '../history/history.ts';
import { summarise } from '../summary.ts';

const IMAGES = 5000;

function dataset(prefix: string) {
  const images = Array.from({ length: IMAGES }, (_, id) => ({
    id,
    file_name: `${prefix}${id}.jpg`,
    width: 9,
    height: 9,
  }));
  const annotations = images.map(({ id }) => ({ id, image_id: id, category_id: 1, bbox: [1, 1, 2, 2] }));
  return tree({ 'instances.json': { images, annotations, categories: [{ id: 1, name: 'cat' }] } });
}

const stateOf = (root: string) =>
  inProject(root, (project) => ({
    labelled: summarise(project).labels[0]!.count,
    indexes: project.column("SELECT name FROM sqlite_schema WHERE type = 'index' ORDER BY 1"),
  }));

test('a large import leaves every index in place, also if it is cancelled, and all but the first can be undone', async () => {
  const { indexes } = stateOf(
    await open(
      await tree({ 'i.json': { images: [], annotations: [], categories: [{ id: 1, name: 'cat' }] } }),
    ),
  );
  const root = await open(await dataset('a'));
  expect(inProject(root, (project) => project.count('SELECT count(*) FROM change_rows'))).toBeLessThan(10);
  drawOn(root, 'a1.jpg');
  const request = { root, input: await dataset('b'), as: 'truth' } as const;
  let stage = '';
  const cancelled = new Task(
    (progress) => (stage = progress.stage),
    () => stage === 'Saving',
  );
  await expect(importInto(request, cancelled)).rejects.toThrow(/Cancelled/);
  await importInto(request, new Task());
  expect(stateOf(root)).toEqual({ labelled: 2 * IMAGES + 1, indexes });
  inProject(root, (project) => [reverse(project, 'undo'), reverse(project, 'undo')]);
  expect(stateOf(root)).toEqual({ labelled: IMAGES, indexes });
});
