import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { objectsIn, read } from '../../../tests/support/core.ts';
import { vocDataset } from '../../../tests/support/datasets.ts';
import { contentsOf, scratch, tree } from '../../../tests/support/files.ts';
import { edit, inProject, open } from '../../../tests/support/project.ts';
import { Task } from '../../jobs/task.ts';
import { importInto } from '../../operations/import-into.ts';
import { importMetadata } from '../../operations/import-metadata.ts';
import { itemDetail } from './browse.ts';
import { runBulk } from '../editing/bulk.ts';
import { itemIds } from '../query/filters.ts';
import { reverse } from '../history/history.ts';
import { assignKeys, lookUpKeys } from '../records/keys.ts';
import { labelIdsByName } from '../ontology/labels.ts';
import { migrate, MIGRATIONS } from '../migrate.ts';
import { updateLabel } from '../ontology/ontology.ts';
import { deleteSlice, saveSlice } from './slices.ts';

const [A, B, C] = [...'abc'].map((name) => `JPEGImages/${name}.jpg`) as [string, string, string];
const opened = async () => open(await vocDataset());
const bulk = (root: string, filter: object, action: any) =>
  inProject(root, (project) => {
    const labelId = labelIdsByName(project).get(action.label);
    return runBulk(project, { filter, layerId: 1, action: { ...action, labelId } }, new Task());
  });
const ids = (root: string, query: string) => inProject(root, (project) => itemIds(project, { query }, 1));
const undo = (root: string) => inProject(root, (project) => reverse(project, 'undo'));

test.each([
  [{ type: 'relabel', label: 'cat' }, { query: 'area > 5000' }, 'label = dog', [2]],
  [
    { type: 'delete-objects' },
    { query: 'label = dog', objects: { all: true, excluded: [3] } },
    'label = dog',
    [2],
  ],
  [{ type: 'tag', label: 'cat' }, { items: { all: true, excluded: [1] } }, 'tag = cat', [2, 3]],
  [
    { type: 'subset', subset: 'test' },
    { items: { all: false, included: [1, 3] }, query: 'objects > 0' },
    'subset = test',
    [1],
  ],
  [
    { type: 'status', status: 'done' },
    { query: 'subset = train' },
    'status = done and flag = edited',
    [1, 2],
  ],
  [{ type: 'remove' }, { query: 'label = dog' }, '', [3]],
])('%o changes the selection, and is one undo', async (action, filter, query, expected) => {
  const root = await opened();
  const before = await read(root);
  bulk(root, filter, action);
  expect(ids(root, query)).toEqual(expected);
  undo(root);
  expect(await read(root)).toEqual(before);
});

test('a bulk change says what it had to leave', async () => {
  const root = await opened();
  inProject(root, (project) => edit(project, B, { update: [{ id: 3, locked: true }] }));
  expect(bulk(root, {}, { type: 'relabel', label: 'cat' })).toEqual({
    title: 'Relabel 1 object as "cat"',
    changed: 1,
    left: [{ reason: 'locked', count: 1 }],
  });
});

test('a change calls the items by their kind, if they share one', async () => {
  const root = await open(await tree({ 'a.txt': 'one', 'b.txt': 'two' }));
  const move = (subset: string) => bulk(root, {}, { type: 'subset', subset }).title;
  const setKind = (kind: string) =>
    inProject(root, (project) => project.transaction(() => project.update('items', 1, { kind })));
  expect(move('val')).toBe('Move 2 texts to "val"');
  setKind('video');
  expect(move('test')).toBe('Move 2 items to "test"');
  setKind('text');
  inProject(root, (project) => assignKeys(project, [{ item: 'a.txt', globalKey: 'a' }]));
  expect(undo(root)!.title).toBe('Assign keys to 1 text');
  expect(bulk(root, {}, { type: 'remove' }).title).toBe('Remove 2 texts from the project');
});

test('removing and moving outlast catching up and importing again, and touch no file', async () => {
  const root = await opened();
  const files = () => contentsOf(root).filter(([file]) => !file!.startsWith('.plumbline'));
  const before = files();
  bulk(root, { query: 'a.jpg' }, { type: 'remove' });
  bulk(root, { query: 'b.jpg' }, { type: 'subset', subset: 'val' });
  await open(root);
  const again = (replaceEdits: boolean) =>
    importInto({ root, input: root, as: 'truth', replaceEdits }, new Task());
  expect((await again(false)).notices.listed[0]!.message).toContain('You removed 1 image');
  expect((await read(root)).items.map(({ key, subset }) => [key, subset])).toEqual([
    [B, 'val'],
    [C, 'val'],
  ]);
  await again(true);
  expect((await objectsIn(root))[A]).toHaveLength(2);
  expect(files()).toEqual(before);
});

test('a live slice follows the project and its labels’ names, and a fixed one does not', async () => {
  const root = await opened();
  const save = (name: string, query: string, isLive: boolean, existing?: any) =>
    inProject(root, (project) =>
      saveSlice(project, { name, filter: { query }, layerId: 1, isLive, existing }),
    );
  const live = save('live', 'label = cat', true);
  save('fixed', 'slice = live', false);
  bulk(root, {}, { type: 'relabel', label: 'cat' });
  inProject(root, (project) => updateLabel(project, labelIdsByName(project).get('cat')!, { name: 'kitten' }));
  expect([ids(root, 'slice = live'), ids(root, 'slice = fixed')]).toEqual([[1, 2], [1]]);
  save('fixed', 'c.jpg', false, 'add');
  expect(ids(root, 'slice = fixed')).toEqual([1, 3]);
  save('rest', 'slice != live', true);
  expect(() => save('live', 'slice = rest', true, 'replace')).toThrow('defined by itself');
  expect(() => inProject(root, (project) => deleteSlice(project, live))).toThrow('"rest" is built on "live"');
});

test('keys are assigned as far as they can be', async () => {
  inProject(await opened(), (project) => {
    const assign = (...pairs: string[][]) =>
      assignKeys(
        project,
        pairs.map(([item, globalKey]) => ({ item: item!, globalKey })),
      );
    expect(assign([A, 'x'], [B, 'X'], [C, 'c'], ['nothing', 'n'])).toMatchObject({
      status: 'PARTIAL SUCCESS',
      results: [{ globalKey: 'c' }],
    });
    expect(assign([A, ' x'], [B, 'C']).errors.map(({ error }) => error)).toEqual([
      expect.stringContaining('space'),
      expect.stringContaining('Another item'),
    ]);
    expect(assign([A, B], [B, 'y'.repeat(201)]).status).toBe('FAILURE');
    expect(assign([A, B], [B, A]).status).toBe('SUCCESS');
    expect(itemDetail(project, B, 1).annotations).toHaveLength(2);
    assignKeys(
      project,
      [A, B].map((item) => ({ item, externalId: 'same' })),
    );
    expect(lookUpKeys(project, ['same', 'other'], 'externalId')).toMatchObject({
      status: 'PARTIAL SUCCESS',
      results: [{ id: 1 }, { id: 2 }],
    });
    runBulk(project, { filter: { query: 'key = c' }, layerId: 1, action: { type: 'remove' } }, new Task());
    expect(assign([A, 'C']).status).toBe('SUCCESS');
  });
});

async function withMetadata(name: string, content: string | object) {
  const [root, folder] = [await opened(), await tree({ [name]: content })];
  return inProject(root, (project) => ({
    root,
    report: importMetadata(project, path.join(folder, name), undefined, new Task()),
    values: [A, B].map((key) => itemDetail(project, key, 1).metadata),
  }));
}

test.each([
  ['plain.csv', 'file,n,code\na.jpg,1.5,007\nb.jpg,2,8\n'],
  ['excel.csv', '\ufeffsep=;\r\nImage Name;n;code\r\nA;1.5;007\r\n"C:\\x\\b.JPG";2;8\r\n;;\r\n'],
  ['wide.tsv', Buffer.from(`\ufeffn\tkey\tcode\n1.5\t${A}\t007\n2\t${B}\t8`, 'utf16le')],
  [
    'list.json',
    [
      { filename: 'a.jpg', n: 1.5, code: '007' },
      { filename: 'b', n: 2, code: '8' },
    ],
  ],
  ['map.json', { 'a.jpg': { n: 1.5, code: '007' }, b: { n: 2, code: '8' } }],
  ['lines.ndjson', '{"key":"a","n":1.5,"code":"007"}\n{"key":"b","n":2,"code":"8"}\n'],
])('metadata is read from %s', async (name, content) => {
  const { root, report, values } = await withMetadata(name, content);
  expect([report.status, values]).toEqual([
    'SUCCESS',
    [
      { n: 1.5, code: '007' },
      { n: 2, code: '8' },
    ],
  ]);
  expect(ids(root, 'meta.n > 1.7')).toEqual([2]);
  undo(root);
  expect(ids(root, 'meta.n > 0')).toEqual([]);
});

test.each([
  ['a column with NA', 'm.csv', 'file,v\na,2.0\nb,NA\n', [{ v: 2 }, undefined]],
  ['versions', 'm.csv', 'file,v\na,1.1\nb,1.10\n', [{ v: '1.1' }, { v: '1.10' }]],
  ['decimal commas', 'm.csv', 'file;v\na;1,5\nb;2\n', [{ v: 1.5 }, { v: 2 }]],
  ['a row number beside the names', 'm.csv', 'id,photo\n1,b.jpg\n2,a.jpg\n', [{ id: 2 }, { id: 1 }]],
  ['a long id', 'm.json', '[{"key":"a","v":1700000000123456789}]', [{ v: '1700000000123456789' }, undefined]],
  ['pandas’ columns', 'm.json', '{"file":{"0":"b","1":"a"},"v":{"0":1,"1":2}}', [{ v: 2 }, { v: 1 }]],
])('metadata keeps the meaning of %s', async (_, name, content, expected) => {
  const { root, values } = await withMetadata(name, content);
  expect(values).toEqual(expected);
  const [[key, value]]: any = Object.entries(expected[0]!);
  expect(ids(root, `meta.${key} = ${JSON.stringify(value)}`)).toEqual([1]);
  expect(ids(root, `meta.${key} > 1`)).toContain(1);
});

test('a saved query changes the objects that it was about', async () => {
  const root = await opened();
  inProject(root, (project) =>
    saveSlice(project, { name: 'cats', filter: { query: 'label = cat' }, layerId: 1, isLive: true }),
  );
  expect(ids(root, 'slice = cats and label = dog')).toEqual([1]);
  expect(bulk(root, { query: 'slice = cats' }, { type: 'delete-objects' }).changed).toBe(1);
});

test('a bad row of metadata is named, and the rest go in', async () => {
  const { report, values } = await withMetadata(
    'm.csv',
    'key,note,external_id\na,"two\nlines",e1\nz,x,\na,again,\nb,1,2,3\n',
  );
  expect(report.notices.listed.map(({ line, message }) => `${line} ${message.slice(0, 24)}`)).toEqual([
    '6 This row has 4 values fo',
    '4 No item is known as "z".',
    '5 "a" was already given on',
  ]);
  expect([report.status, values]).toEqual(['PARTIAL SUCCESS', [{ note: 'two\nlines' }, undefined]]);
});

test('a project of the first format has its metadata indexed when it is opened', () => {
  const root = scratch();
  fs.mkdirSync(path.join(root, '.plumbline'));
  const db = new Database(path.join(root, '.plumbline/project.db'));
  migrate(db, '', MIGRATIONS.slice(0, 1));
  db.exec(
    `INSERT INTO items (key, key_fold, name, stem_fold, extension, subset, kind, metadata) VALUES ('a', 'a', 'a', 'a', '', 's', 'image', '{"n":3}')`,
  );
  db.close();
  expect(ids(root, 'meta.n = 3')).toEqual([1]);
  expect(inProject(root, (project) => project.column('SELECT metadata FROM items'))).toEqual(['{"n":3}']);
});
