// Writes tests/releases/format-N, a project with every kind of record that this release can make:
//   node tests/releases/make.ts
// Run it once for each new migration. A fixture that is there is what later releases must open, so it is never made anew.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { dispatch } from '../../main/api/dispatch.ts';
import { Workspace } from '../../main/api/workspace.ts';
import { applyEdit } from '../../main/project/editing/edits.ts';
import { reverse } from '../../main/project/history/history.ts';
import { holdEdit, takeInHeldEdits } from '../../main/project/editing/inbox.ts';
import { setMark } from '../../main/project/meta.ts';
import { MIGRATIONS } from '../../main/project/migrate.ts';
import type { Project } from '../../main/project/project.ts';
import { filesIn, picture, removeScratch, scratch, tree } from '../support/files.ts';
import { vehicle } from '../support/questions.ts';
import { changesFrom, contentOf, HOME, snapshotsOf } from './content.ts';
import type { Content } from './content.ts';

const FORMAT = MIGRATIONS.length;
const out = path.join(import.meta.dirname, `format-${FORMAT}`);
if (fs.existsSync(out)) throw new Error(`${out} is there already.`);
Object.assign(process.env, { PLUMBLINE_HOME: scratch(), USER: 'labeller' });

const [home, workspace] = [scratch(), new Workspace()];
const at = (name: string) => path.join(home, name);
const root = at('data');

async function call(method: string, input: object = {}): Promise<any> {
  const reply = await dispatch(workspace, { method, input });
  if (!reply.ok) throw new Error(`${method}: ${reply.failure.message}`);
  return reply.value;
}

const project = () => workspace.current!.project;
const content = () => contentOf(project(), home);
const idOf = (table: string, name: string) => project().count(`SELECT id FROM ${table} WHERE name = ?`, name);
const only = (name: string) => ({ items: { all: false, included: [idOf('items', name)] } });

const editOf = (item: string, { add = [], ...rest }: any) => ({
  ...{
    token: randomUUID(),
    title: `Edit ${item}`,
    itemId: idOf('items', item),
    layerId: 1,
    author: 'labeller',
  },
  add: add.map((each: object, index: number) => ({
    id: -1 - index,
    labelId: idOf('labels', 'cat'),
    ...each,
  })),
  ...rest,
});
const edit = (item: string, changes: object) => call('annotations.edit', editOf(item, changes));
const box = (x: number) => ({ kind: 'box', x, y: 2, w: 10.5, h: 8 });

const coco = (...annotations: object[]) => ({
  info: { description: 'Made for a test' },
  categories: [
    { id: 7, name: 'cat', supercategory: 'animal' },
    { id: 9, name: 'dog' },
  ],
  images: [...'abcd'].map((name, i) => ({
    id: i + 1,
    file_name: `${name}.png`,
    width: 64,
    height: 48,
    site: name,
  })),
  annotations: annotations.map((each, i) => ({
    id: i + 1,
    image_id: 1,
    category_id: 7,
    bbox: [2, 2, 20, 20],
    ...each,
  })),
});

async function labelImages() {
  await tree(
    {
      ...Object.fromEntries(
        [...'abcd'].map((name) => [`data/images/val/${name}.png`, picture(64, 48, 'png')]),
      ),
      'data/annotations/instances_val.json': coco({ area: 390 }, { image_id: 4, category_id: 9, iscrowd: 1 }),
      'guesses/guesses.json': coco(
        { image_id: 2, score: 0.5 },
        { image_id: 2, bbox: [30, 9, 9, 9], score: 0.25 },
      ),
      'run/run.json': coco({ score: 0.75 }),
    },
    home,
  );
  await call('workspace.open', { path: root });
  setMark(project(), 'synthetic');
  await call('sources.import', { path: at('guesses/guesses.json'), as: 'prelabels' });
  await call('sources.import', { path: at('run/run.json'), as: 'predictions' });

  const labelId = await call('labels.create', { name: '<b>=Größe 🙂' });
  const skeleton = { points: ['nose', 'tail'], joints: [[1, 2]], pose: [0, 0, 1, 1] };
  await call('labels.update', {
    id: labelId,
    skeleton,
    allowedKinds: ['skeleton'],
    hotkey: 'k',
    color: '#102030',
  });
  await call('labels.update', { id: idOf('labels', 'dog'), name: 'hound', parent: 'cat' });
  await call('questions.save', { scope: 'item', labelId: null, definition: vehicle });
  const mood = { id: 'mood', name: 'mood', type: 'text', required: false, options: [] };
  await call('questions.save', { scope: 'object', labelId: idOf('labels', 'cat'), definition: mood });

  const points = [1, 1, 30, 1, 30, 30];
  await edit('a', {
    add: [
      { shape: box(30), attributes: { mood: 'it\'s "calm"\n', worn: ['hat'] }, group: 1, z: 2, locked: true },
      { shape: { ...box(5), kind: 'rotated-box', angle: 30 }, group: 1, parentId: -1 },
      {
        shape: { ...box(9), kind: 'ellipse', angle: 0 },
        relations: [{ to: -1, name: 'near', twoWay: true }],
      },
      { shape: { kind: 'polygon', parts: [[points, [20, 5, 25, 5, 25, 9]], [[40, 40, 45, 40, 45, 45]]] } },
      { shape: { kind: 'mask', width: 64, height: 48, runs: [100, 20, 64 * 48 - 120] } },
      { shape: { kind: 'polyline', points } },
      { shape: { kind: 'points', points, visibility: [2, 1, 0] } },
      { shape: { kind: 'cuboid', points: [1, 1, 1, 9, 9, 1, 9, 9, 12, 3, 12, 8, 4, 3, 4, 8] } },
      { shape: { kind: 'skeleton', points: [5, 5, 9, 9], visibility: [2, 1] }, labelId },
      {},
      { labelId: null, text: 'A caption' },
    ],
    ...{ answers: { vehicle: 'car' }, status: 'done', seconds: 2.5, isBenchmark: true },
    comment: { text: 'Look here', x: 3, y: 4 },
  });
  const guesses = project()
    .all<any>('SELECT id FROM annotations WHERE layer_id = 2')
    .map(({ id }) => id);
  await edit('b', { review: { [guesses[0]!]: 'rejected', [guesses[1]!]: { shape: box(31) } } });
  await call('batches.create', { name: 'First', priority: 2, sampling: 'sequential', filter: {} });
  const layerIds = [];
  for (const [name, label] of [
    ['first', 'cat'],
    ['second', 'hound'],
  ] as const) {
    const layerId = await call('layers.addAnnotator', { name });
    const add = [1, 40].map((x) => ({ shape: box(x), labelId: idOf('labels', label) }));
    await edit('c', { layerId, add });
    layerIds.push(layerId);
  }
  return layerIds;
}

async function labelOtherMedia() {
  const [{ scanOf }, { pdfOf }, { wav }, { makeVideo }] = await Promise.all(
    ['clouds', 'pdfs', 'sounds', 'videos'].map((name) => import(`../support/${name}.ts`)),
  );
  await tree(
    {
      'paper.pdf': pdfOf([{ lines: [['Total 42', 100, 500]] }]),
      'note.txt': 'A cat sat.',
      'sound.wav': wav([new Float32Array(400)], 8000),
      'scan.bin': scanOf([[5, 0, 0]]),
    },
    at('more'),
  );
  await makeVideo(at('more/clip.mp4'), { width: 64, height: 48, frames: 4 });
  await call('sources.import', { path: at('more'), as: 'truth', from: 'media' });
  const keyframes = [0, 2].map((frame) => ({ shape: box(frame), frame, track: 1 }));
  await edit('clip', { add: [...keyframes, { frame: 1, lastFrame: 3 }] });
  const selections = [{ page: 0, groupId: 'g', tokenIds: ['t'] }];
  await edit('paper', { add: [{ shape: box(90), frame: 0 }, { span: { unit: 'tokens', selections } }] });
  await edit('note', { add: [{ span: { unit: 'characters', start: 2, end: 5 } }] });
  await edit('sound', { add: [{ span: { unit: 'seconds', start: 0.01, end: 0.04 } }] });
  const cuboid = { kind: 'cuboid-3d', position: [5, 0, 0], rotation: [0, 0, 1], scale: [2, 2, 2] };
  await edit('scan', { add: [{ shape: cuboid }] });
}

async function curate(layerIds: number[]) {
  const runId = project().count("SELECT id FROM layers WHERE kind = 'predictions'");
  const metric = { dataRow: { globalKey: 'a.png' }, metricValue: 0.5, metricName: 'fit' };
  await tree({ 'run/metrics.ndjson': JSON.stringify(metric) }, home);
  await call('runs.importMetrics', { runId, path: at('run/metrics.ndjson') });
  await call('keys.assign', { assignments: [{ item: 'b.png', globalKey: 'B', externalId: 'b-1' }] });
  await call('slices.save', { name: 'cats', filter: { query: 'label = cat' }, isLive: true });
  const sliceId = await call('slices.save', { name: 'chosen', filter: only('a'), isLive: false });
  await call('scenarios.save', {
    test: { name: 'Cats', sliceId, metrics: [{ metric: 'CocoAP', threshold: 0.5 }] },
  });
  await call('items.change', { filter: only('c'), action: { type: 'subset', subset: 'train' } });
  await call('items.change', { filter: only('d'), action: { type: 'remove' } });

  await call('consensus.merge', { layerIds, settings: {}, into: 'merged' });
  const { conflict } = await call('consensus.conflict', { offset: 0 });
  await call('consensus.settle', { id: conflict.id, winnerId: layerIds[1] });
  const { checks } = await call('audit.run', { looks: false });
  await call('audit.dismiss', { check: checks.find(({ count }: any) => count > 0).id, dismissed: true });

  const { classifier } = await import('../support/onnx.ts');
  fs.copyFileSync(classifier(true), at('model.onnx'));
  await call('models.add', { name: 'red', file: at('model.onnx') });
  await call('models.run', { model: 'red', layer: 'red', as: 'predictions', filter: only('a') });
  await call('export.run', { format: 'yolo', saveMedia: false, out: at('export'), saveAs: 'For training' });
  fs.rmSync(at('export'), { recursive: true });
}

/** Triggers come last, so that loading the rows sets none off. */
function dumpOf(stored: Project): string {
  const schema = stored.all<any>(
    'SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL ORDER BY rowid',
  );
  const tables = schema.filter(({ type }) => type === 'table');
  const rowsOf = (name: string) => {
    const columns = stored.all<any>('SELECT name FROM pragma_table_info(?)', name);
    const rows = stored.all<any>(`SELECT ${columns.map((column) => `quote("${column.name}")`)} FROM ${name}`);
    return rows.map((row) => `INSERT INTO ${name} VALUES(${Object.values(row)})`);
  };
  const statements = [
    ...['application_id', 'user_version'].map((name) => `PRAGMA ${name} = ${stored.count(`PRAGMA ${name}`)}`),
    'PRAGMA foreign_keys = OFF',
    'BEGIN',
    ...tables
      .filter(({ name }) => !name.startsWith('sqlite_'))
      .flatMap(({ name, sql }) => [sql, ...rowsOf(name)]),
    'DELETE FROM sqlite_sequence',
    ...rowsOf('sqlite_sequence'),
    ...schema.filter((each) => !tables.includes(each)).map(({ sql }) => sql),
    'COMMIT',
  ];
  return `${statements.join(';\n').replaceAll(home, HOME)};\n`;
}

const snapshots: Record<string, Content> = {};
async function snapshot(name: string) {
  await call('snapshots.commit', { name });
  snapshots[name] = content();
}

const layerIds = await labelImages();
await snapshot('images');
await labelOtherMedia();
await snapshot('all media');
await curate(layerIds);

// From here on nothing is awaited, so the open project cannot take in the edit that has to stay waiting.
const hold = (x: number) => holdEdit(project(), editOf('b', { add: [{ shape: box(x) }] }));
hold(1);
takeInHeldEdits(project());
const beforeUndone = content();
const [drawn] = applyEdit(project(), editOf('c', { add: [{ shape: box(20) }, { shape: box(25) }] }));
applyEdit(project(), editOf('c', { remove: [drawn], status: 'skipped' }));
const redone = content();
reverse(project(), 'undo');
reverse(project(), 'undo');
const saved = content();
assert.deepEqual(saved, beforeUndone);
hold(45);

const [dump, listed] = [dumpOf(project()), snapshotsOf(project())];
const files = filesIn(home)
  .filter((file) => !/\.plumbline\/(?!inbox)/.test(file))
  .map((file) => {
    const bytes = fs.readFileSync(at(file));
    return [
      file,
      /json$|txt$/.test(file) ? { utf8: bytes.toString() } : { base64: bytes.toString('base64') },
    ];
  });

let steps = 0;
while (reverse(project(), 'undo')) steps++;
const undone = content();
for (let step = 0; step < steps; step++) reverse(project(), 'redo');
takeInHeldEdits(project());

const expected = {
  content: saved,
  // The rest are the parts that differ from that.
  withWaitingEdit: changesFrom(saved, content()),
  redone: changesFrom(saved, redone),
  undone: changesFrom(saved, undone),
  steps,
  snapshots: listed.map((each: any) => ({ ...each, changes: changesFrom(saved, snapshots[each.name]!) })),
};
await workspace.shutDown();

const style = { ...(await resolveConfig(import.meta.filename)), parser: 'json' };
await tree(
  {
    'project.sql': dump,
    'files.json': await format(JSON.stringify(Object.fromEntries(files)), style),
    'expected.json': await format(JSON.stringify(expected), style),
  },
  out,
);
removeScratch();
