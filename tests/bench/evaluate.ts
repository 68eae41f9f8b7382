import { execFileSync, execSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { PROGRAM, serve } from '../support/cli.ts';
import { scratch } from '../support/files.ts';
import { median, runProcess, timed } from './measure.ts';
import type { Result } from './measure.ts';
import { TEAM_GENERATOR, writeSyntheticCoco, writeSyntheticResults } from './synthetic-coco.ts';

const RUNS = 5;
const PARSE_BOTH =
  'const all = process.argv.slice(1).map((file) => JSON.parse(require("fs").readFileSync(file, "utf8")))';
const TARGETS = { bbox: { times: 2, megabytes: 500 }, segm: { times: 2.5, megabytes: 900 } };
type Type = keyof typeof TARGETS;

function inputs(type: Type) {
  const folder = scratch();
  const [truth, predictions] = [path.join(folder, 'truth.json'), path.join(folder, 'predictions.json')];
  if (fs.existsSync(TEAM_GENERATOR))
    execFileSync(process.execPath, [TEAM_GENERATOR, folder, ...(type === 'segm' ? ['--segm'] : [])]);
  else {
    writeSyntheticCoco(truth, 5000);
    writeSyntheticResults(predictions, truth, type === 'segm');
  }
  return [truth, predictions] as const;
}

/** What the Evaluate view asks for, after each of several relabellings. */
async function rescoring(
  [truth, predictions]: readonly [string, string],
  fromFiles: number,
): Promise<Result> {
  const root = scratch();
  runProcess([PROGRAM, 'import', root, truth]);
  runProcess([PROGRAM, 'import', root, predictions, '--as', 'predictions']);
  const server = await serve(root);
  try {
    let project;
    while (!(project = (await server.call('workspace.state')).project))
      await new Promise((resolve) => setTimeout(resolve, 100));
    const runId = project.layers.at(-1).id;
    const stats = new Set<string>();
    const score = async () => {
      stats.add(String((await server.call('evaluation.scores', { runId, type: 'bbox' })).stats));
      await server.call('evaluation.analysis', { runId, type: 'bbox', iou: 0.5, confidence: 0.25 });
    };
    const first = await timed(score);
    const times = [];
    for (const tile of (
      await server.call('items.page', { filter: { query: 'objects > 3' }, offset: 0, limit: 7 })
    ).tiles) {
      const [{ id, labelId }] = (await server.call('items.get', { key: tile.key })).annotations;
      const update = [{ id, labelId: labelId === 1 ? 2 : 1 }];
      await server.call('annotations.edit', {
        token: randomUUID(),
        title: 'Relabel',
        itemId: tile.id,
        layerId: 1,
        update,
      });
      times.push(await timed(score));
    }
    if (stats.size !== times.length + 1) throw new Error('an edit left the scores as they were');
    return {
      name: 'Re-scoring after an edit, against the faster full evaluation',
      value: median(times) / Math.min(first, fromFiles),
      limit: 0.2,
      unit: 'x',
      detail: `${median(times).toFixed(0)} ms against ${fromFiles.toFixed(0)} ms from files and ${first.toFixed(0)} ms in the project`,
    };
  } finally {
    await server.stop();
  }
}

/** `peer` is a shell command in which {truth}, {predictions} and {type} are filled in. */
export async function evaluate({ peer }: { peer?: string }): Promise<Result[]> {
  const results: Result[] = [];
  for (const type of ['bbox', 'segm'] as const) {
    const files = inputs(type);
    const runs = Array.from({ length: RUNS }, () => ({
      parse: runProcess(['-e', PARSE_BOTH, ...files]),
      ours: runProcess([PROGRAM, 'eval', ...files, '--iou-type', type, '--json']),
    }));
    const [parse, ours] = [median(runs.map((run) => run.parse.ms)), median(runs.map((run) => run.ours.ms))];
    const command = peer
      ?.replaceAll('{truth}', files[0])
      .replaceAll('{predictions}', files[1])
      .replaceAll('{type}', type);
    const theirs = command
      ? `; the peer takes ${((await timed(() => execSync(command))) / parse).toFixed(1)}x`
      : '';
    const ap = JSON.parse(runs[0]!.ours.stdout).stats[0];
    if (!(ap > 0)) throw new Error('nothing was matched');
    const detail = `${ours.toFixed(0)} ms against ${parse.toFixed(0)} ms, AP ${ap.toFixed(4)}${theirs}`;
    results.push(
      {
        name: `eval ${type}, time against JSON.parse`,
        value: ours / parse,
        limit: TARGETS[type].times,
        unit: 'x',
        detail,
      },
      {
        name: 'Its peak memory',
        value: Math.max(...runs.map((run) => run.ours.megabytes)),
        limit: TARGETS[type].megabytes,
        unit: ' MB',
      },
    );
    if (type === 'bbox') results.push(await rescoring(files, ours));
  }
  return results;
}
