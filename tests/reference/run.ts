// Runs the team's checkers, and its real datasets, against the built program:  run.ts SHARED_FOLDER
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { cli, PROGRAM } from '../support/cli.ts';
import { readText, removeScratch, scratch } from '../support/files.ts';
import { checkDetection, checkSamples } from './formats.ts';
import { measureLabelErrors } from './label-errors.ts';
import { checkMetrics } from './metrics.ts';
import { measureSegmentation } from './segmentation.ts';

const shared = path.resolve(process.argv[2]!);
process.on('exit', removeScratch);
process.env.PLUMBLINE_HOME = scratch();

function check(checker: string, ...args: string[]) {
  const command = [
    path.join(shared, 'reference', checker),
    '--cli',
    // Only the checkers of formats understand quotes.
    /format|wild/.test(checker) ? `"${process.execPath}" "${PROGRAM}"` : `${process.execPath} ${PROGRAM}`,
    ...args,
  ];
  assert.equal(spawnSync(process.execPath, command, { stdio: 'inherit' }).status, 0, `${checker} failed`);
}

/** Read with nothing of Plumbline's, so that a fault in its reader cannot hide one in its writer. */
function vocBoxes(root: string) {
  return ['train', 'val', 'test'].flatMap((subset) =>
    readText(root, `ImageSets/Main/${subset}.txt`)
      .trim()
      .split(/\s+/)
      .sort()
      .flatMap((name) =>
        readText(root, `Annotations/${name}.xml`)
          .split('<object>')
          .slice(1)
          .map((object) => {
            const field = (tag: string) => new RegExp(`<${tag}>(.*?)<`).exec(object)![1];
            return {
              place: `${subset}/${name} ${field('name')}`,
              corners: ['xmin', 'ymin', 'xmax', 'ymax'].map(field).map(Number),
            };
          }),
      ),
  );
}

function bccdRoundTrip() {
  const original = path.join(shared, 'datasets/bccd');
  const back = ['coco', 'yolo', 'voc'].reduce((input, format) => {
    const out = scratch();
    assert.equal(cli('convert', input, '-f', format, '-o', out).status, 0);
    return out;
  }, original);
  const [before, after] = [vocBoxes(original), vocBoxes(back)];
  assert.equal(before.length, 4888);
  assert.deepEqual(
    after.map(({ place }) => place),
    before.map(({ place }) => place),
  );
  assert.deepEqual(JSON.parse(cli('info', back, '--json').stdout).subsets, { train: 205, val: 87, test: 72 });
  const worst = Math.max(
    ...before.flatMap(({ corners }, i) => corners.map((value, k) => Math.abs(value - after[i]!.corners[k]!))),
  );
  assert.ok(worst <= 0.5, `a corner moved by ${worst} px`);
  console.log(`bccd through COCO, YOLO and VOC: ${after.length} boxes, the furthest moved by ${worst} px`);
}

function bccdAudit() {
  const { findings } = JSON.parse(cli('audit', path.join(shared, 'datasets/bccd'), '--json').stdout);
  const named = (finding: any) =>
    `${finding.check} ${finding.items.map((key: string) => /\d+/.exec(key)![0]).sort()}`;
  const real = [
    'split-leak 00037,00038',
    ...['00338', '00343'].map((name) => `degenerate-shape ${name}`),
    ...['00020', '00100', '00104', '00251', '00284', '00331', '00403'].map(
      (name) => `duplicate-annotation ${name}`,
    ),
  ];
  assert.deepEqual(
    real.filter((fault) => !findings.map(named).includes(fault)),
    [],
  );
  const alarms = findings.filter(
    (finding: any) => !real.includes(named(finding)) && finding.check !== 'size-outlier',
  );
  assert.ok(alarms.length <= 10, `${alarms.length} false alarms`);
  console.log(`bccd's audit: all ${real.length} faults, and ${alarms.length} false alarms`);
}

bccdRoundTrip();
bccdAudit();
checkMetrics(shared);
measureLabelErrors(shared);
await measureSegmentation(shared);
check('check-metrics.mjs');
check('check-operations.mjs');
check('check-wild.mjs');
check('check-format.mjs', '--round-trip');
checkDetection(path.join(shared, 'reference'));
await checkSamples(path.join(shared, 'reference'));
