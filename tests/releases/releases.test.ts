// Each folder here is a project as a release wrote it. They never change; make.ts adds the next.
import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { reverse } from '../../main/project/history/history.ts';
import { MIGRATIONS } from '../../main/project/migrate.ts';
import type { Project } from '../../main/project/project.ts';
import { checkout } from '../../main/project/history/snapshots.ts';
import { MEDIA_KINDS } from '../../shared/model/dataset.ts';
import { shapes } from '../../shared/shapes/index.ts';
import { readJson, readText, scratch, tree } from '../support/files.ts';
import { inProject, open } from '../support/project.ts';
import { contentOf, DOCUMENT_KINDS, HOME, snapshotsOf, withChanges } from './content.ts';

const HERE = import.meta.dirname;
/** They are no part of a snapshot, and stay as they are. */
const SETTINGS = /^(dismissed|exports|(?!head)\w+ documents)$/;
const releases = fs.readdirSync(HERE).filter((name) => name.startsWith('format-'));

describe.each(releases)('a project in %s', (release) => {
  const expected = readJson(HERE, release, 'expected.json');

  /** Opens a fresh copy. Later releases may say more about a record, but not less, and of no other records. */
  async function inCopy(
    hasInbox: boolean,
    use: (project: Project, holds: (changes: object) => void) => void,
  ) {
    const files = Object.entries<any>(readJson(HERE, release, 'files.json')).map(
      ([name, { utf8, base64 }]) => [name, utf8 ?? Buffer.from(base64, 'base64')],
    );
    const home = await tree(Object.fromEntries(files), scratch());
    const root = path.join(home, 'data');
    if (!hasInbox) fs.rmSync(path.join(root, '.plumbline/inbox'), { recursive: true, force: true });
    fs.mkdirSync(path.join(root, '.plumbline'), { recursive: true });
    new Database(path.join(root, '.plumbline/project.db'))
      .exec(readText(HERE, release, 'project.sql'))
      .close();
    inProject(await open(root), (project) => {
      use(project, (changes) => {
        const [found, wanted] = [contentOf(project, home), withChanges(expected.content, { ...changes })];
        expect(found).toMatchObject(wanted);
        expect(Object.keys(found).filter((part) => part.includes(' in ') && !(part in wanted))).toEqual([]);
      });
      expect([project.column('PRAGMA integrity_check'), project.all('PRAGMA foreign_key_check')]).toEqual([
        ['ok'],
        [],
      ]);
    });
  }

  test('opens whole, takes in what waits, and checks out each snapshot', () =>
    inCopy(true, (project, holds) => {
      holds(expected.withWaitingEdit);
      expect(snapshotsOf(project)).toMatchObject(expected.snapshots.map(({ changes, ...rest }: any) => rest));
      for (const { name, changes } of expected.snapshots) {
        checkout(project, name);
        holds(Object.fromEntries(Object.entries(changes).filter(([part]) => !SETTINGS.test(part))));
      }
    }));

  // Taking in an edit would end the chance to redo.
  test('undoes every step, and redoes them and those that were left undone', () =>
    inCopy(false, (project, holds) => {
      holds({});
      let steps = 0;
      while (reverse(project, 'undo')) steps++;
      expect(steps).toBe(expected.steps);
      holds(expected.undone);
      while (steps-- > 0) reverse(project, 'redo');
      holds({});
      while (reverse(project, 'redo'));
      holds(expected.redone);
    }));

  test('names no place on the machine that made it', () => {
    const text = ['project.sql', 'files.json', 'expected.json']
      .map((name) => readText(HERE, release, name))
      .join();
    expect(new Set(text.match(/(?<=['"])\/\w+/g))).toEqual(new Set([HOME]));
  });
});

test('the newest format has a fixture, with every kind of record', () => {
  const newest = `format-${MIGRATIONS.length}`;
  expect(releases, 'run: node tests/releases/make.ts').toContain(newest);
  const db = new Database(':memory:').exec(readText(HERE, newest, 'project.sql'));
  const fresh = new Database(':memory:');
  for (const migration of MIGRATIONS) migration(fresh);
  const valuesOf = (query: string, from = db) => from.prepare(query).pluck().all();
  const tables = valuesOf("SELECT name FROM sqlite_schema WHERE type = 'table'", fresh);
  // Nothing writes to the one, and the other is emptied before each commit.
  expect(tables.filter((name) => valuesOf(`SELECT 1 FROM ${name}`).length === 0)).toEqual([
    'tracks',
    'untallied',
  ]);
  const kinds = {
    annotations: [...Object.keys(shapes), 'tag', 'caption', 'span'],
    items: MEDIA_KINDS,
    layers: ['truth', 'annotator', 'prelabels', 'predictions'],
    documents: [...DOCUMENT_KINDS, 'dismissed'],
  };
  for (const [table, all] of Object.entries(kinds))
    expect(new Set(valuesOf(`SELECT kind FROM ${table}`)), table).toEqual(new Set(all));
  const { withWaitingEdit, redone, snapshots } = readJson(HERE, newest, 'expected.json');
  expect([withWaitingEdit, redone, snapshots].map((each) => Object.keys(each).length > 0)).toEqual([
    true,
    true,
    true,
  ]);
});
