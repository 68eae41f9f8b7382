import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../../tests/support/cli.ts';
import { objectsIn } from '../../../tests/support/core.ts';
import { vocDataset } from '../../../tests/support/datasets.ts';
import { open } from '../../../tests/support/project.ts';
import { Project } from '../project.ts';

const box = (x: number) => ({ kind: 'box', x, y: 1, w: 5, h: 5 });

/** A running app, and another writer that is in the middle of an operation. */
async function duringAnOperation(key: string) {
  const root = await open(await vocDataset());
  const [app, other] = [await serve(), Project.open(root)];
  onTestFinished(() => (other.close(), app.stop()));
  await app.call('workspace.open', { path: root });
  const item = () => app.call('items.get', { key });
  const { id: itemId, annotations } = await item();
  other.db.exec('BEGIN IMMEDIATE');
  const save = (changes: object) =>
    app.call('annotations.edit', { token: randomUUID(), title: 'Draw', itemId, layerId: 1, ...changes });
  return { root, app, other, item, save, annotations };
}

test('edits are saved and shown while another writer has the database, and their ids stay good', async () => {
  const { root, app, other, item, save } = await duringAnOperation('JPEGImages/c.jpg');
  const first = { token: randomUUID(), add: [{ id: -1, labelId: 1, shape: box(1) }] };
  const [id] = await save(first);
  expect(await save(first)).toEqual([id]);
  const [child] = await save({
    add: [{ id: -1, labelId: 1, shape: box(2), parentId: id }],
    update: [{ id, shape: box(3) }],
  });
  await expect(save({ update: [{ id: 999, shape: box(1) }] })).rejects.toThrow(/deleted elsewhere/);
  expect((await item()).annotations).toMatchObject([
    { id, shape: box(3) },
    { id: child, parentId: id },
  ]);
  other.db.exec('COMMIT');
  await save({ update: [{ id: child, shape: box(4) }] });
  const { annotations } = await item();
  expect(annotations).toMatchObject([{ shape: box(3) }, { shape: box(4), parentId: annotations[0].id }]);
  for (let steps = 0; steps < 2; steps++) await app.call('history.undo');
  expect((await objectsIn(root))['JPEGImages/c.jpg']).toEqual(['cat 1 1 5 5']);
});

test('one survives a kill, and brings back the object that the operation replaced', async () => {
  const { root, app, other, save, annotations } = await duringAnOperation('JPEGImages/a.jpg');
  other.run(
    'DELETE FROM annotations WHERE item_id = (SELECT item_id FROM annotations WHERE id = ?)',
    annotations[0].id,
  );
  for (const x of [7, 8]) await save({ update: [{ id: annotations[0].id, shape: box(x) }] });
  await app.stop('SIGKILL');
  other.db.exec('COMMIT');
  expect((await objectsIn(root))['JPEGImages/a.jpg']).toEqual([expect.stringMatching(/ 8 1 5 5$/)]);
});

test('one whose image has gone is reported, and kept', async () => {
  const { app, other, item, save } = await duringAnOperation('JPEGImages/c.jpg');
  const { id } = await item();
  await save({ add: [{ id: -1, labelId: 1, shape: box(1) }] });
  other.db.exec(`DELETE FROM item_sources WHERE item_id = ${id}; DELETE FROM items WHERE id = ${id}; COMMIT`);
  const refused = async () => (await app.call('workspace.state')).project.refusedEdits;
  await vi.waitFor(
    async () =>
      expect(await refused()).toMatchObject({ count: 1, reason: expect.stringMatching(/Draw.*no longer/) }),
    5000,
  );
  await app.call('annotations.dismissRefused');
  expect(await refused()).toBeUndefined();
});
