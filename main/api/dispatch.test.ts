import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { vocDataset } from '../../tests/support/datasets.ts';
import { scratch } from '../../tests/support/files.ts';
import { open } from '../../tests/support/project.ts';
import { Project } from '../project/project.ts';
import { dispatch } from './dispatch.ts';
import { Workspace } from './workspace.ts';

/** An open project, and a second connection to it. */
async function opened() {
  const [root, workspace] = [await open(await vocDataset()), new Workspace()];
  const other = Project.open(root);
  onTestFinished(() => (other.close(), workspace.shutDown()));
  await workspace.open(root);
  const call = (method: string, input: object): Promise<any> =>
    dispatch(workspace, { method, input, windowId: 'own' });
  return { workspace, other, call };
}

test('calls that meet a lock do their work once, and only in the project that they were meant for', async () => {
  const { workspace, other, call } = await opened();
  const [run, emit] = [vi.spyOn(workspace.jobs, 'run'), vi.spyOn(workspace, 'emit')];
  const skip = (token: string) =>
    call('annotations.edit', { token, title: 'Skip', itemId: 1, layerId: 1, status: 'skipped' });

  other.db.exec('BEGIN IMMEDIATE');
  const waiting = skip('first-token');
  other.db.exec('COMMIT');
  expect(await waiting).toEqual({ ok: true, value: [] });
  expect(emit).toHaveBeenCalledWith({ type: 'changed', windowId: 'own' });

  const out = path.join(scratch(), 'out');
  other.db.exec('BEGIN IMMEDIATE');
  const exporting = call('export.run', { format: 'coco', saveMedia: false, out, saveAs: 'daily' });
  await expect.poll(() => fs.existsSync(out), { timeout: 30_000 }).toBe(true);
  await sleep(200);
  other.db.exec('COMMIT');
  expect(await exporting).toMatchObject({ ok: true });
  expect(run.mock.calls.filter(([name]) => name === 'export')).toHaveLength(1);
  expect(workspace.stateFor(1).project!.exports).toMatchObject([{ name: 'daily', out, format: 'coco' }]);

  other.db.exec('BEGIN IMMEDIATE');
  const late = skip('second-token');
  await workspace.closeProject();
  other.db.exec('COMMIT');
  expect((await late).failure.message).toContain('not open any more');
});
