import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PROGRAM, serve } from '../support/cli.ts';
import type { Served } from '../support/cli.ts';
import { scratch } from '../support/files.ts';
import { writeLargeDataset } from './large-dataset.ts';
import { median, runProcess, timed } from './measure.ts';
import type { Result } from './measure.ts';

const SIZES = (process.env.SIZES ?? '10000,100000,1000000').split(',').map(Number);
const FACETS = ['flag', 'status', 'subset', 'label', 'tag', 'layer', 'confidence', 'size'];
const FILTER = { query: 'label = class_1' };

const page = (app: Served, filter: object, offset: number) =>
  app.call('items.page', { filter, offset, limit: 60 });

/** With all that the editor asks for after it. */
async function saveEdit(app: Served, itemId: number) {
  const add = [{ id: -1, labelId: 1, shape: { kind: 'box', x: 1, y: 1, w: 9, h: 9 } }];
  await app.call('annotations.edit', { token: randomUUID(), title: 'Draw', itemId, layerId: 1, add });
  await app.call('workspace.state');
  await app.call('items.around', { id: itemId, filter: {}, reach: 14 });
}

const ticksOf = ({ pid }: Served) =>
  fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').slice(13, 15).join();

/** Until the scan for changes on disk, which follows opening, has ended. */
async function settled(app: Served) {
  if (process.platform !== 'linux') return sleep(60_000);
  for (let before; before !== ticksOf(app); await sleep(450)) before = ticksOf(app);
}

const watchesOf = ({ pid }: Served) =>
  fs
    .readdirSync(`/proc/${pid}/fdinfo`)
    .flatMap((name) => fs.readFileSync(`/proc/${pid}/fdinfo/${name}`, 'utf8').match(/^inotify/gm) ?? [])
    .length;

type Acts = Record<
  string,
  [runs: number, act: (app: Served, root: string, size: number, run: number) => unknown]
>;

const OPENING: Acts = {
  info: [
    7,
    (_, root, size) =>
      assert.equal(JSON.parse(runProcess([PROGRAM, 'info', root, '--json']).stdout).items, size),
  ],
  'Opening a project': [
    7,
    async (app, root, size) => {
      await app.call('workspace.open', { path: root });
      assert.equal((await app.call('workspace.state')).project.items, size);
    },
  ],
};

const WORKING: Acts = {
  'The first page of the grid': [41, (app) => page(app, {}, 0)],
  'A jump to its end': [
    41,
    async (app, _, size) => assert.equal((await page(app, {}, size - 60)).tiles.at(-1).id, size),
  ],
  'A label filter with its counts': [
    41,
    async (app) => {
      await page(app, FILTER, 0);
      await app.call('explore.facets', { filter: FILTER, fields: FACETS });
      await app.call('explore.fields');
    },
  ],
  'Saving an edit': [41, (app, _, size, run) => saveEdit(app, size - 97 * run)],
};

/** The sizes take turns, so that a busy spell slows them alike. */
async function compare(acts: Acts, projects: { app: Served; root: string; size: number }[], closes = false) {
  const results: Result[] = [];
  for (const [name, [runs, act]] of Object.entries(acts)) {
    const times = projects.map((): number[] => []);
    for (let run = 0; run < runs; run++)
      for (const [i, { app, root, size }] of projects.entries()) {
        times[i]!.push(await timed(async () => act(app, root, size, run)));
        if (closes) await app.call('workspace.close');
      }
    const ms = times.map(median);
    const detail = `${ms.map((each) => each.toFixed(1)).join(', ')} ms`;
    results.push({
      name: `${name}, largest against smallest`,
      value: ms.at(-1)! / ms[0]!,
      limit: 2,
      unit: 'x',
      detail,
    });
  }
  return results;
}

function growth(name: string, runs: { ms: number; megabytes: number }[]): Result[] {
  const list = (of: (run: (typeof runs)[0]) => number) => runs.map((run) => of(run).toFixed(1)).join(', ');
  return [
    {
      name: `${name}, time for 10 times the data`,
      value: Math.max(...runs.slice(1).map(({ ms }, i) => ms / runs[i]!.ms)),
      limit: 12,
      unit: 'x',
      detail: `${list(({ ms }) => ms / 1000)} s`,
    },
    {
      name: `${name}, peak memory`,
      value: Math.max(...runs.map(({ megabytes }) => megabytes)),
      limit: 600,
      unit: ' MB',
      detail: `${list(({ megabytes }) => megabytes)} MB`,
    },
  ];
}

export async function scale(): Promise<Result[]> {
  const projects = [];
  for (const size of SIZES) {
    const [root, out] = [scratch(), scratch()];
    const { bytes } = await writeLargeDataset(root, size);
    const imported = runProcess([PROGRAM, 'import', root, root]);
    const exported = runProcess([PROGRAM, 'convert', root, '-f', 'coco', '-o', out, '--no-save-media']);
    assert.ok(fs.statSync(path.join(out, 'annotations/instances_train.json')).size > 0.95 * bytes);
    fs.rmSync(out, { recursive: true });
    console.log(`       ${size} items, ${(bytes / 1e6).toFixed(0)} MB of COCO`);
    projects.push({ size, root, imported, exported, app: await serve() });
  }
  try {
    const opening = await compare(OPENING, projects, true);
    for (const { app, root } of projects)
      await app.call('workspace.open', { path: root }).then(() => settled(app));
    const watches = process.platform === 'linux' ? projects.map(({ app }) => watchesOf(app)) : [];
    return [
      ...growth(
        'Import',
        projects.map(({ imported }) => imported),
      ),
      ...growth(
        'Export',
        projects.map(({ exported }) => exported),
      ),
      ...opening,
      ...(await compare(WORKING, projects)),
      ...(watches.length > 0
        ? [
            {
              name: 'Watches of inotify',
              value: Math.max(...watches),
              limit: 8192,
              unit: '',
              detail: watches.join(', '),
            },
          ]
        : []),
    ];
  } finally {
    for (const { app } of projects) await app.stop();
  }
}

/** Edits and pages, one after another for as long as a job runs. */
export async function busy(): Promise<Result[]> {
  const [root, results, size] = [scratch(), path.join(scratch(), 'results.json'), 100_000];
  (await writeLargeDataset(root, size)).writeResults(results);
  const app = await serve();
  let edits = 0;
  async function during(name: string, method: string, input: object): Promise<Result> {
    let ms: number | undefined;
    const job = timed(() => app.call(method, input)).then((taken) => (ms = taken));
    const waits: number[] = [];
    for (; ms === undefined; await Promise.race([job, sleep(200)]))
      waits.push(await timed(() => saveEdit(app, ++edits).then(() => page(app, FILTER, 0))));
    const worst = Math.max(...waits);
    const detail = `median ${median(waits).toFixed(0)} ms and at worst ${worst.toFixed(0)} ms, in ${(ms / 1000).toFixed(0)} s`;
    return {
      name: `The slowest edit and page during ${name}, against all of it`,
      value: worst / ms,
      limit: 0.1,
      unit: 'x',
      detail,
    };
  }
  try {
    await app.call('workspace.open', { path: root });
    const before = (await app.call('workspace.state')).project.layers[0].annotations;
    const measured = [
      await during('an import', 'sources.import', { path: results, as: 'predictions' }),
      await during('an audit', 'audit.run', {}),
      await during('an evaluation', 'evaluation.scores', { runId: 2 }),
    ];
    assert.equal((await app.call('workspace.state')).project.layers[0].annotations, before + edits);
    return measured;
  } finally {
    await app.stop();
  }
}
