import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { unzip } from '../../main/formats/files/zip.ts';
import { isUnfinished } from '../../main/formats/writing/unfinished.ts';
import { Task } from '../../main/jobs/task.ts';
import { takeInLeftEdits } from '../../main/operations/with-project.ts';
import { existingProjectFolder } from '../../main/project/location.ts';
import { migrate, MIGRATIONS } from '../../main/project/migrate.ts';
import { reading } from '../../main/project/project.ts';
import { commit } from '../../main/project/history/snapshots.ts';
import { remove } from '../../main/system/disk.ts';
import { REPOSITORY } from '../support/cli.ts';
import { vocDataset, vocXml } from '../support/datasets.ts';
import { contentsOf, picture, scratch, tree } from '../support/files.ts';
import { drawOn, inProject, open } from '../support/project.ts';
import { EDITS, exportTo, operations } from './operations.ts';
import { expectSound } from './soundness.ts';

const [folder, built, saved] = [scratch(), scratch(), scratch()];
const at = (name: string) => path.join(folder, name);
const [root, database] = [at('data'), at('data/.plumbline/project.db')];
/** The media stay where they are, or the project would find them changed. */
const WRITTEN = ['data/.plumbline', 'exports', 'temporary'];

interface Case {
  operation: keyof typeof operations;
  kills: number;
  /** From a project with a snapshot, and work since. */
  prepare?(): unknown;
  steps?: number;
  state?(): unknown;
  /** It cannot be done in one step. */
  mayBeUnfinished?: boolean;
}

/** Every row, but for times and the inbox's random ids. */
function rowsOf(db: Database.Database) {
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  const rows = tables.flatMap((table) =>
    db
      .prepare(`SELECT * FROM ${table}`)
      .all()
      .map((row) => `${table} ${JSON.stringify(row).replace(/(?<![\w.])\d{13,}\b/g, '0')}`),
  );
  const schema = db.prepare('SELECT name FROM sqlite_schema').pluck().all();
  return [db.pragma('user_version', { simple: true }), ...schema.sort(), ...rows.sort()];
}

const projectState = () => (takeInLeftEdits(root), inProject(root, ({ db }) => rowsOf(db)));

function unmigratedState() {
  const db = new Database(database);
  const rows = rowsOf(db);
  db.close();
  return rows[0] === MIGRATIONS.length ? projectState() : rows;
}

const exportState = (out = at('exports/out')) =>
  fs.existsSync(out) ? contentsOf(out).filter(([file]) => !file!.startsWith('.plumbline-partial-')) : 'none';

async function zipState() {
  const into = path.join(saved, 'unzipped');
  remove(into);
  await unzip(at('exports/out.zip'), into, new Task());
  return exportState(into);
}

function downgrade(version: number) {
  const newer = path.join(saved, `newer-than-${version}.db`);
  fs.renameSync(database, newer);
  const db = new Database(database);
  db.pragma('journal_mode = WAL');
  migrate(db, database, MIGRATIONS.slice(0, version));
  db.exec('PRAGMA foreign_keys = OFF').prepare('ATTACH ? AS newer').run(newer);
  const names = (sql: string) => db.prepare(sql).pluck().all();
  for (const table of names(
    "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
  )) {
    const columns = names(`SELECT '"' || name || '"' FROM pragma_table_info('${table}', 'main')`).join();
    db.exec(`INSERT OR REPLACE INTO main.${table} (${columns}) SELECT ${columns} FROM newer.${table}`);
  }
  db.close();
}

async function saveExportThenWork() {
  await operations.update({ folder });
  await tree({ 'weights.pt': 'not the export’s' }, at('exports/out'));
  await operations.bulk({ folder });
  await operations.import({ folder });
  drawOn(root, 'JPEGImages/c.jpg');
}

const inPlace = { state: exportState, mayBeUnfinished: true };
const CASES: Record<string, Case> = {
  edits: { operation: 'edits', kills: 20, steps: EDITS },
  'edits while another writer has the database': { operation: 'heldEdits', kills: 26, steps: EDITS },
  'a first import': { operation: 'open', kills: 20, prepare: () => remove(at('data/.plumbline')) },
  'a later import': { operation: 'import', kills: 14 },
  'a bulk change': { operation: 'bulk', kills: 12 },
  'a checkout': { operation: 'checkout', kills: 12 },
  ...Object.fromEntries(
    MIGRATIONS.slice(1).map((_, index) => [
      `a migration from format ${index + 1}`,
      { operation: 'open', kills: 12, prepare: () => downgrade(index + 1), state: unmigratedState },
    ]),
  ),
  'an export to a new folder': { operation: 'export', kills: 8, state: exportState },
  'an export to an empty folder': {
    operation: 'export',
    kills: 10,
    prepare: () => fs.mkdirSync(at('exports/out')),
    ...inPlace,
  },
  'an export over an old one': {
    operation: 'overwrite',
    kills: 18,
    prepare: () => exportTo({ folder }, 'out', { format: 'yolo' }),
    ...inPlace,
  },
  'an export over a zip': {
    operation: 'zip',
    kills: 10,
    prepare: () => exportTo({ folder }, 'out.zip'),
    state: zipState,
  },
  'the update of a saved export': { operation: 'update', kills: 26, prepare: saveExportThenWork, ...inPlace },
};

function copyWritten(from: string, to: string) {
  for (const name of WRITTEN) {
    remove(path.join(to, name));
    if (fs.existsSync(path.join(from, name)))
      fs.cpSync(path.join(from, name), path.join(to, name), { recursive: true });
  }
}

const runVictim = (operation: string, fatal = -1) =>
  spawnSync(process.execPath, [path.join(built, 'victim.cjs'), operation, folder, String(fatal)], {
    encoding: 'utf8',
    env: { ...process.env, NODE_COMPILE_CACHE: path.join(built, 'cache') },
  });

/** Up to two thirds are at commits, renames and half-written files, with the last commit or rename always among them. */
function draw(moments: string[], count: number): number[] {
  const places = (pattern: RegExp) => moments.flatMap((moment, place) => (pattern.test(moment) ? place : []));
  const shuffled = (all: number[]) =>
    fc.sample(fc.noBias(fc.shuffledSubarray(all, { minLength: all.length })), { seed: 10, numRuns: 1 })[0]!;
  const decisive = shuffled(places(/COMMIT|rename|within/)).slice(0, (count * 2) / 3);
  const last = [places(/COMMIT|rename/).at(-1)!, moments.length - 1];
  return [...new Set([...last, ...decisive, ...shuffled(places(/./))])].slice(0, count);
}

const leftovers = () =>
  (fs.readdirSync(folder, { recursive: true }) as string[]).filter((file) =>
    /partial|^temporary./.test(file),
  );

beforeAll(async () => {
  fs.cpSync(await vocDataset(), root, { recursive: true });
  const more = ['d', 'e'].flatMap((name) => [
    [`JPEGImages/${name}.jpg`, picture()],
    [`Annotations/${name}.xml`, vocXml(`${name}.jpg`, [['bird', 1, 2, 30, 40]])],
  ]);
  await tree(Object.fromEntries(more), at('more'));
  inProject(await open(root), (project) => commit(project, 'first'));
  for (const key of ['JPEGImages/b.jpg', 'JPEGImages/c.jpg']) drawOn(root, key);
  for (const name of ['exports', 'temporary']) fs.mkdirSync(at(name));
  copyWritten(folder, path.join(saved, 'worked'));
  // It starts hundreds of times, and does so fastest as a CommonJS bundle.
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(built, 'node_modules'), 'junction');
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    build: {
      ssr: path.join(import.meta.dirname, 'victim.ts'),
      outDir: built,
      rolldownOptions: {
        output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
      },
    },
  });
  vi.stubEnv('TMPDIR', at('temporary'));
});
afterAll(() => vi.unstubAllEnvs());

describe.skipIf(process.platform === 'win32')('SIGKILL', { timeout: 300_000 }, () => {
  test.for(Object.entries(CASES))('during %s', async ([, each]) => {
    const { operation, kills, prepare, steps = 1, state = projectState, mayBeUnfinished } = each;
    copyWritten(path.join(saved, 'worked'), folder);
    await prepare?.();
    copyWritten(folder, path.join(saved, 'before'));
    const reset = () => copyWritten(path.join(saved, 'before'), folder);
    const states = [await state()];
    for (let step = 1; step <= steps; step++) {
      reset();
      await operations[operation]({ folder, steps: step });
      states.push(await state());
    }
    const texts = states.map((one) => JSON.stringify(one));
    expect(new Set(texts).size).toBe(steps + 1);
    reset();
    const dry = runVictim(operation);
    expect(dry.status, dry.stderr).toBe(0);
    const moments: string[] = JSON.parse(dry.stderr);
    const drawn = draw(moments, kills);
    expect(drawn).toHaveLength(kills);

    const outcomes = new Set<string>();
    for (const fatal of drawn) {
      const where = `killed at ${fatal} of ${moments.length}, ${moments[fatal]}`;
      reset();
      const { signal, stdout: acknowledged } = runVictim(operation, fatal);
      expect(signal, where).toBe('SIGKILL');
      if (existingProjectFolder(root)) await reading(root, expectSound);
      // Opening a project may mend it, and the next open has to find it as it was left.
      if (operation === 'open') copyWritten(folder, path.join(saved, 'killed'));
      const found = await state();
      const step = texts.indexOf(JSON.stringify(found));
      const isMarked = mayBeUnfinished && isUnfinished(at('exports/out'));
      if (!isMarked)
        expect(states.slice(acknowledged.length, acknowledged.length + 2), where).toContainEqual(found);
      outcomes.add(isMarked ? 'unfinished' : step === steps ? 'done' : 'not done');

      if (operation === 'open') copyWritten(path.join(saved, 'killed'), folder);
      // These two would be a step of their own the second time.
      const next = step === steps && ['import', 'checkout'].includes(operation) ? 'open' : operation;
      await operations[next]({ folder, overwrite: step === steps });
      expect(leftovers(), where).toEqual([]);
      expect(await state(), where).toEqual(states[steps]);
    }
    expect([...outcomes].sort()).toEqual(['done', 'not done', ...(mayBeUnfinished ? ['unfinished'] : [])]);
  });
});
