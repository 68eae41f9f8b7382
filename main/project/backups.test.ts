import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cli, serve } from '../../tests/support/cli.ts';
import { objectsIn } from '../../tests/support/core.ts';
import { vocDataset } from '../../tests/support/datasets.ts';
import { scratch } from '../../tests/support/files.ts';
import { drawOn, inProject, open } from '../../tests/support/project.ts';
import { Task } from '../jobs/task.ts';
import { backUp, isBackupDue, listBackups } from './backups.ts';
import { migrate, MIGRATIONS } from './migrate.ts';
import { reading } from './project.ts';

const KEY = 'JPEGImages/c.jpg';
const databaseOf = (root: string) => path.join(root, '.plumbline/project.db');
const backupsOf = (root: string) => listBackups(path.join(root, '.plumbline'));
const backUpNow = (root: string) => reading(root, (project) => backUp(project, new Task()));

async function backedUp() {
  const root = await open(await vocDataset());
  drawOn(root, KEY);
  await backUpNow(root);
  return root;
}

function spoilTable(root: string, table: string) {
  const page = inProject(root, (project) =>
    project.count('SELECT rootpage FROM sqlite_schema WHERE name = ?', table),
  );
  fs.writeFileSync(
    databaseOf(root),
    fs.readFileSync(databaseOf(root)).fill(255, (page - 1) * 4096, page * 4096),
  );
}

test('a running app backs up new work, and only that', async () => {
  const root = await open(await vocDataset());
  expect(inProject(root, isBackupDue)).toBe(false);
  const app = await serve(root, { env: { PLUMBLINE_TIDY_MS: '100' } });
  onTestFinished(() => app.stop());
  drawOn(root, KEY);
  await vi.waitFor(() => expect(backupsOf(root)).toHaveLength(1), 15_000);
  drawOn(root, KEY);
  expect(inProject(root, isBackupDue)).toBe(false);
});

test('five are kept, and a damaged database pushes none of them out', async () => {
  const root = await backedUp();
  for (let more = 0; more < 6; more++) await backUpNow(root);
  const kept = backupsOf(root);
  spoilTable(root, 'annotations');
  await expect(backUpNow(root)).rejects.toThrow(/damaged/);
  expect([kept.length, backupsOf(root)]).toEqual([5, kept]);
});

test('one is made before a migration', () => {
  const root = scratch();
  fs.mkdirSync(path.join(root, '.plumbline'));
  const db = new Database(databaseOf(root));
  migrate(db, '', MIGRATIONS.slice(0, 1));
  db.close();
  inProject(root, () => {});
  expect(backupsOf(root)).toMatchObject([{ isKept: true }]);
  const old = new Database(backupsOf(root)[0]!.file);
  expect(old.pragma('user_version', { simple: true })).toBe(1);
  old.close();
});

test.each([
  ['overwritten', (root: string) => fs.writeFileSync(databaseOf(root), 'x'.repeat(4096))],
  ['emptied', (root: string) => fs.writeFileSync(databaseOf(root), '')],
  ['spoilt in one table', (root: string) => spoilTable(root, 'labels')],
])('a database that was %s is restored from the command line, past a damaged backup', async (_, spoil) => {
  const root = await backedUp();
  await backUpNow(root);
  fs.writeFileSync(backupsOf(root)[0]!.file, 'x'.repeat(4096));
  spoil(root);
  const damaged = fs.readFileSync(databaseOf(root));
  expect(cli('info', root).stderr).toMatch(/damaged.*plumbline restore/);
  const { setAside } = JSON.parse(cli('restore', root, '--json').stdout);
  expect(fs.readFileSync(setAside).equals(damaged)).toBe(true);
  expect((await objectsIn(root))[KEY]).toEqual(['cat 1 1 5 5']);
});

test('a sound database is not replaced unasked', async () => {
  expect(cli('restore', await backedUp()).stderr).toMatch(/No damage was found.*--force/);
});
