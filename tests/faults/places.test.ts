import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Workspace } from '../../main/api/workspace.ts';
import { Task } from '../../main/jobs/task.ts';
import { importInto } from '../../main/operations/import-into.ts';
import { withNewOrOldProject, withProject } from '../../main/operations/with-project.ts';
import { backUp, restoreBackup } from '../../main/project/backups.ts';
import { Project, reading } from '../../main/project/project.ts';
import { remove } from '../../main/system/disk.ts';
import { convert } from '../support/core.ts';
import { vocDataset } from '../support/datasets.ts';
import { contentsOf, filesIn, scratch, tree } from '../support/files.ts';
import { drawOn, edit, open } from '../support/project.ts';
import { eventually, KEY, running, stored } from './app.ts';

const GONE = /is not there any more. Connect its drive or put it back/;

test('a project that is moved or deleted while open takes no edit, and goes on when it is back', async () => {
  // Its images lie elsewhere, so their thumbnails can still be asked for.
  const root = path.join(scratch(), 'project');
  await importInto({ root, input: await vocDataset(), as: 'truth' }, new Task());
  const [app, away] = [await running(root, { env: { PLUMBLINE_TIDY_MS: '100' } }), `${root}-away`];
  const { mediaRef } = await app.item();
  const thumbnail = () =>
    fetch(`${app.origin}/media/thumbnail/${mediaRef}`, { headers: { Authorization: `Bearer ${app.token}` } });
  const isAway = async () => (await app.state()).isAway;

  await app.draw(1);
  fs.renameSync(root, away);
  await expect(app.draw(2)).rejects.toThrow(GONE);
  expect([await isAway(), (await thumbnail()).status, fs.existsSync(root)]).toEqual([true, 404, false]);
  fs.renameSync(away, root);
  await app.draw(3);
  expect((await thumbnail()).status).toBe(200);

  fs.cpSync(root, away, { recursive: true });
  fs.rmSync(root, { recursive: true, maxRetries: 5 });
  await expect(app.draw(4)).rejects.toThrow(GONE);
  expect(fs.existsSync(root)).toBe(false);
  // A copy begins as an empty file, which is no new project.
  await tree({ '.plumbline/project.db': '' }, root);
  await expect(app.draw(5)).rejects.toThrow(GONE);
  fs.cpSync(away, root, { recursive: true });
  await eventually(isAway).toBeUndefined();
  await app.draw(6);
  await app.stop('SIGKILL');
  expect(await stored(root)).toEqual([1, 3, 6]);
});

test('while it is away, no job runs and the window is told once', async () => {
  const [root, workspace] = [await open(await vocDataset()), new Workspace()];
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => workspace.shutDown().finally(() => vi.useRealTimers()));
  await workspace.open(root);
  await eventually(() => workspace.jobs.states).toEqual([]);
  const [run, emit] = [vi.spyOn(workspace.jobs, 'run'), vi.spyOn(workspace, 'emit')];
  fs.renameSync(root, `${root}-away`);
  await vi.advanceTimersByTimeAsync(5 * 60_000);
  expect([run.mock.calls, emit.mock.calls, fs.existsSync(root)]).toEqual([
    [],
    [[{ type: 'changed' }]],
    false,
  ]);
});

test('an operation whose project is deleted under it fails', async () => {
  const root = await open(await vocDataset());
  const deleting = async (project: Project) => (remove(root), edit(project, KEY, { status: 'done' }));
  await expect(withProject(root, deleting)).rejects.toThrow(GONE);
  expect(fs.existsSync(root)).toBe(false);
});

test('a database that is deleted is restored, and not started afresh over its backups', async () => {
  const root = await open(await vocDataset());
  drawOn(root, KEY);
  await reading(root, (project) => backUp(project, new Task()));
  remove(path.join(root, '.plumbline/project.db'));
  await expect(open(root)).rejects.toThrow(/database is missing. Restore its last backup/);
  restoreBackup(path.join(root, '.plumbline'), new Task());
  expect(await stored(root)).toEqual([1]);
});

test('a first import that fails takes back only what is its own', async () => {
  const failing = (root: string, meanwhile: () => unknown = () => {}) =>
    expect(
      withNewOrOldProject(root, async () => (await meanwhile(), Promise.reject(new Error('Bad')))),
    ).rejects.toThrow('Bad');
  const top = await tree({ 'old/.plumbline/plugins/mine.js': '' });
  await failing(path.join(top, 'old'));
  await failing(path.join(top, 'new/a'), () => tree({ 'new/b/theirs': '' }, top));
  expect([filesIn(top), fs.readdirSync(path.join(top, 'new'))]).toEqual([
    ['new/b/theirs', 'old/.plumbline/plugins/mine.js'],
    ['b'],
  ]);
  let other: Project | undefined;
  await failing(top, () => (other = Project.open(top)));
  expect(other!.isInPlace).toBe(true);
  other!.close();
});

test('an export that cannot be moved into place puts the old one back', async () => {
  const root = await vocDataset();
  const { out } = await convert(root, 'yolo');
  const [before, rename] = [contentsOf(out), fs.renameSync];
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to === path.join(out, 'JPEGImages')) throw Object.assign(new Error('In use'), { code: 'EBUSY' });
    rename(from, to);
  });
  onTestFinished(() => spy.mockRestore());
  await expect(convert(root, 'voc', { destination: { out, overwrite: true } })).rejects.toThrow('In use');
  expect([contentsOf(out), fs.readdirSync(path.dirname(out))]).toEqual([before, ['out']]);
});
