import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { PROGRAM } from '../support/cli.ts';
import { filesIn, scratch } from '../support/files.ts';
import { median, runProcess } from './measure.ts';
import type { Result } from './measure.ts';
import { TEAM_GENERATOR, writeSyntheticCoco } from './synthetic-coco.ts';

const IMAGES = 5000;
const RUNS = 7;

export function convert(): Result[] {
  const input = path.join(scratch(), 'truth.json');
  if (fs.existsSync(TEAM_GENERATOR)) execFileSync(process.execPath, [TEAM_GENERATOR, path.dirname(input)]);
  else writeSyntheticCoco(input, IMAGES);

  // In turns, so that a busy spell slows both sides.
  const runs = Array.from({ length: RUNS }, () => {
    const out = path.join(scratch(), 'out');
    const parse = runProcess([
      '-e',
      'JSON.parse(require("fs").readFileSync(process.argv[1], "utf8"))',
      input,
    ]);
    const ours = runProcess([PROGRAM, 'convert', input, '-f', 'yolo', '-o', out]);
    if (filesIn(path.join(out, 'labels')).length !== IMAGES) throw new Error('the export is incomplete');
    return { parse, ours };
  });
  const [parse, ours] = [median(runs.map((run) => run.parse.ms)), median(runs.map((run) => run.ours.ms))];
  const detail = `${ours.toFixed(0)} ms against ${parse.toFixed(0)} ms, ${(fs.statSync(input).size / 1e6).toFixed(1)} MB of input`;
  return [
    { name: 'COCO to YOLO, time against JSON.parse', value: ours / parse, limit: 5, unit: 'x', detail },
    {
      name: 'COCO to YOLO, peak memory',
      value: Math.max(...runs.map((run) => run.ours.megabytes)),
      limit: 250,
      unit: ' MB',
    },
  ];
}
