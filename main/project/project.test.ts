import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { objectsIn, read } from '../../tests/support/core.ts';
import { vocDataset } from '../../tests/support/datasets.ts';
import { contentsOf, scratch, tree } from '../../tests/support/files.ts';
import { drawOn, inProject, open } from '../../tests/support/project.ts';
import { migrate, MIGRATIONS } from './migrate.ts';
import { reading } from './project.ts';

const databaseOf = (root: string) => path.join(root, '.plumbline/project.db');

test('a project is in WAL mode and carries its schema version', async () => {
  const pragmas = inProject(await open(await vocDataset()), ({ db }) =>
    ['journal_mode', 'user_version', 'integrity_check'].map((name) => db.pragma(name, { simple: true })),
  );
  expect(pragmas).toEqual(['wal', MIGRATIONS.length, 'ok']);
});

test('rows are read page by page, each once, also while they are written to', () =>
  inProject(scratch(), (project) => {
    project.db.exec(`CREATE TEMP TABLE numbers AS
      WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 9000) SELECT id FROM n`);
    const seen = [];
    for (const { id } of project.paged<any>('SELECT id FROM numbers WHERE id % ? = 0', [2], 'id', 0))
      if (seen.push(id) === 1) project.run('DELETE FROM numbers WHERE id IN (2, 9000)');
    expect(seen).toEqual(Array.from({ length: 4499 }, (_, index) => 2 * index + 2));
  }));

test('one from a newer release is refused, and not a byte changes', async () => {
  const root = await open(await vocDataset());
  new Database(databaseOf(root)).exec(`PRAGMA user_version = ${MIGRATIONS.length + 1}`).close();
  const before = contentsOf(root);
  await expect(open(root)).rejects.toThrow(/project.db: .*newer Plumbline.*Update Plumbline/);
  await expect(read(root)).rejects.toThrow(/newer Plumbline/);
  expect(contentsOf(root)).toEqual(before);
});

test('a damaged database is named and left alone', async () => {
  const root = await tree({ '.plumbline/project.db': 'x'.repeat(4096) }, await vocDataset());
  const before = contentsOf(root);
  await expect(open(root)).rejects.toThrow(/project.db: The project's database is damaged/);
  expect(contentsOf(root)).toEqual(before);
});

test('migrations run in order, and one that fails leaves the old version whole', async () => {
  const file = databaseOf(await open(await vocDataset()));
  const db = new Database(file);
  const addColumn = () => void db.exec('ALTER TABLE items ADD COLUMN extra TEXT');
  expect(() => migrate(db, file, [...MIGRATIONS, addColumn, () => void db.exec('not sql')])).toThrow(
    /syntax/,
  );
  expect(db.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
  migrate(db, file, [...MIGRATIONS, addColumn]);
  expect(db.prepare('SELECT count(*) AS n, max(extra) AS extra FROM items').get()).toEqual({
    n: 3,
    extra: null,
  });
  db.close();
});

test('reading a project writes nothing into it', async () => {
  const root = await open(await vocDataset());
  const before = contentsOf(root);
  expect((await read(root)).format).toBe('plumbline');
  expect(contentsOf(root)).toEqual(before);
});

test('a scratch copy that fails leaves nothing behind', async () =>
  reading(await open(await vocDataset()), async (project) => {
    const backup = vi.spyOn(project.db, 'backup').mockRejectedValue(new Error('Full'));
    await expect(project.intoScratchCopy()).rejects.toThrow('Full');
    expect(fs.existsSync(path.dirname(backup.mock.calls[0]![0]))).toBe(false);
  }));

test('a moved project opens with its edits and its images', async () => {
  const root = await open(await vocDataset());
  drawOn(root, 'JPEGImages/c.jpg');
  const moved = path.join(scratch(), 'moved');
  fs.renameSync(root, moved);
  await open(moved);
  expect((await objectsIn(moved))['JPEGImages/c.jpg']).toEqual(['cat 1 1 5 5']);
  expect((await read(moved)).items.every(({ file }) => file?.startsWith(moved))).toBe(true);
});

test('paths that differ only in case, or are very long, all get a key', async () => {
  const long = `${'x'.repeat(150)}/${'y'.repeat(150)}`;
  const root = await tree({ 'A.jpg': '', 'a.jpg': '', [`${long}1.jpg`]: '', [`${long}2.jpg`]: '' });
  const files = fs.readdirSync(root).length + 1;
  const keys = (await read(await open(root))).items.map(({ key }) => key);
  expect(new Set(keys.map((key) => key.toLowerCase())).size).toBe(files);
  expect(keys.every((key) => key.length <= 200)).toBe(true);
});
