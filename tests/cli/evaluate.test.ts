import path from 'node:path';
import { expect, test } from 'vitest';
import { Task } from '../../main/jobs/task.ts';
import { importInto } from '../../main/operations/import-into.ts';
import { cli, json } from '../support/cli.ts';
import { picture, tree } from '../support/files.ts';
import { open } from '../support/project.ts';
import { datasetWithRuns, resultsOf } from '../support/runs.ts';

async function project() {
  const given = await datasetWithRuns();
  const root = await open(given.root);
  for (const input of [given.blind, given.good])
    await importInto({ root, input, as: 'predictions' }, new Task());
  return given;
}

const file = async (name: string, content: string | object) =>
  path.join(await tree({ [name]: content }), name);

// Eight of nine cats are found. The surest dog is on a cat's label, and the six after it hit.
const PER_CLASS = { cat: expect.closeTo(89 / 101, 9), dog: expect.closeTo(6 / 7, 9) };

test('a run scores the same as a result list, as YOLO text and in a project', async () => {
  const { root, good } = await datasetWithRuns();
  const rows = Map.groupBy(resultsOf(), ({ image_id }) => `labels/${image_id}.txt`);
  const line = ({ category_id, bbox: [x, y], score }: any) =>
    [category_id - 1, (x + 50) / 400, (y + 50) / 300, 1 / 4, 1 / 3, score].join(' ');
  const yolo = await tree(
    Object.fromEntries([...rows].map(([name, own]) => [name, own.map(line).join('\n')])),
  );
  expect(json('eval', root, good)).toMatchObject({
    protocol: 'COCO, boxes',
    images: 8,
    perClassAP: PER_CLASS,
  });
  expect(json('eval', root, yolo).perClassAP).toEqual(PER_CLASS);
  await open(root);
  json('import', root, yolo, '--as', 'predictions');
  expect(json('eval', root).perClassAP).toEqual(PER_CLASS);
});

test('what matches nothing is reported, and the wrong order is refused', async () => {
  const { root, good } = await datasetWithRuns();
  const stray = { image_id: 99, category_id: 1, bbox: [0, 0, 9, 9], score: 1 };
  const { stderr, status } = cli(
    'eval',
    root,
    await file('r.json', [...resultsOf(), stray, { ...stray, image_id: 1, category_id: 7 }]),
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/nothing for 1 item[^]*lacks 1 label/)]);
  expect(cli('eval', good, root)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The truth comes first'),
  });
});

test('a metrics file, and a metric of the user’s own', async () => {
  const { root, good } = await datasetWithRuns();
  const list = await file('m.json', [
    { metric: 'PolygonPrecision' },
    { metric: 'PolygonRecall', args: { enforce_label_match: true } },
  ]);
  const own = await file(
    'own.mjs',
    'export default { name: "Surplus", evaluate: (s) => s.predictions.length - s.truth.length };',
  );
  const values = (metrics: string) =>
    json('eval', root, good, '--metrics', metrics).metrics.map(({ value }: any) => value);
  expect([...values(list), ...values(own)]).toEqual([15 / 16, 14 / 15, 1 / 8]);
});

test('scenario tests hold a run to a threshold or a baseline', async () => {
  const { root } = await project();
  json('slice', 'save', root, 'dogs', '--where', 'label = dog');
  json(
    'scenario',
    'add',
    root,
    'finds dogs',
    '--slice',
    'dogs',
    '--metric',
    'PolygonRecall',
    '--truth-where',
    'label = dog',
    '--at-least',
    '0.9',
  );
  json('scenario', 'add', root, 'no worse', '--metric', 'CocoAP', '--baseline', 'blind');
  expect(cli('test', root).status).toBe(0);
  expect(cli('test', root, '--layer', 'blind').status).toBe(1);
  const failing = cli('test', root, '--layer', 'blind', '--json');
  expect(failing.status).toBe(1);
  expect(JSON.parse(failing.stdout).tests).toMatchObject([
    { name: 'finds dogs', images: 6, passed: false },
    { name: 'no worse', passed: true },
  ]);
  json('slice', 'remove', root, 'dogs');
  expect(cli('test', root)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('slice was deleted'),
  });
});

test('scores of each image, ours and uploaded, are columns', async () => {
  const { root } = await project();
  const line = (n: number, more: object) =>
    JSON.stringify({ dataRow: { globalKey: `images/val/${n}.jpg` }, metricName: 'blur', ...more });
  const lines = [
    line(2, { metricValue: 0.2, featureName: 'cat' }),
    line(2, { metricValue: 0.6, featureName: 'dog' }),
    line(3, { metricValue: 0.1 }),
    line(4, { metricValue: -1 }),
  ];
  const { stderr } = cli('metrics', 'import', root, await file('m.ndjson', lines.join('\n')));
  expect(stderr).toMatch(/m\.ndjson.*4.*lies from 0/);
  const listed = (...args: string[]) => cli('list', root, ...args).stdout.match(/\d(?=\.jpg)/g);
  expect(listed('--where', 'metric.f1 < 1', '--sort', 'metric.f1')).toEqual(['1', '8']);
  expect(listed('--where', 'metric."blind/misses" = 0')).toEqual(['8']);
  expect(listed('--where', 'metric."good/blur" > 0.39')).toEqual(['2']);
  expect(cli('metrics', 'show', root).stdout).toMatch(/blur\s+.*0\.25/);
});

test('the audit ranks what a run contradicts, and its fixes make the run right', async () => {
  const { root, good } = await project();
  const likely = (...args: string[]) =>
    json('audit', root, ...args).findings.filter(({ check }: any) => check.startsWith('likely-'));
  expect(likely()).toEqual([]);
  expect(likely('--predictions', good)).toMatchObject([
    {
      check: 'likely-wrong-label',
      items: ['images/val/1.jpg'],
      score: expect.any(Number),
      fixes: ['relabel'],
    },
    { check: 'likely-missing-label', items: ['images/val/8.jpg'], fixes: ['add'] },
  ]);
  for (const check of ['likely-wrong-label', 'likely-missing-label']) json('fix', root, check);
  expect(json('eval', root).stats[0]).toBeCloseTo(1, 9);
  expect(likely('--predictions', 'good')).toEqual([]);
}, 60_000);

test('classes that are counted from 0 are recognised by the labels under them', async () => {
  const { root } = await datasetWithRuns();
  const dogs = await file(
    'r.json',
    resultsOf().flatMap((row) => (row.category_id === 2 ? { ...row, category_id: 1 } : [])),
  );
  const { perClassAP, notices } = json('eval', root, dogs);
  expect([perClassAP.dog, notices[0].message]).toEqual([
    PER_CLASS.dog,
    expect.stringContaining('1 is "dog"'),
  ]);
  await open(root);
  json('import', root, dogs, '--as', 'predictions');
  expect(json('eval', root).perClassAP.dog).toEqual(PER_CLASS.dog);
});

test('a second model never blends into the first', async () => {
  const { root, good } = await project();
  const second = await file('good.json', resultsOf().slice(0, 2));
  expect(json('import', root, second, '--as', 'predictions').layer).toBe('data good');
  expect(json('eval', root, 'good').perClassAP).toEqual(PER_CLASS);
  json('import', root, second, '--as', 'predictions', '--layer', 'good');
  expect(json('info', root, '--layer', 'good').annotations).toBe(2);
  json('import', root, good, '--as', 'predictions');
  expect(json('info', root, '--layer', 'good').annotations).toBe(16);
});

test('Ultralytics’ poses and guesses are read by what the truth holds', async () => {
  const pose = await tree({
    'data.yaml': 'names: [a]\nkpt_shape: [2, 3]',
    'images/1.jpg': picture(),
    'labels/1.txt': '0 .5 .5 .8 .8 .2 .2 2 .7 .7 2',
  });
  const poses = await tree({ 'labels/1.txt': '0 .5 .5 .8 .8 .2 .2 .9 .7 .7 .8 .6' });
  expect(json('eval', pose, poses, '--iou-type', 'keypoints').stats[0]).toBeCloseTo(1, 9);
  const classes = await tree({ 'val/cat/1.jpg': picture(), 'val/dog/2.jpg': picture() });
  const guesses = await tree({ 'labels/1.txt': '0.80 cat\n0.20 dog', 'labels/2.txt': '0.70 dog\n0.30 cat' });
  expect(json('eval', classes, guesses)).toMatchObject({
    iouType: 'tags',
    perClassAP: { cat: expect.closeTo(1, 9), dog: expect.closeTo(1, 9) },
  });
});

test.each([
  [
    'm.mjs',
    'export default { name: "M", evaluate: () => "a" }',
    /m\.mjs: M failed on images.*must give a number/,
  ],
  ['m.json', '[{"metric": "PolygonRecall", "iou_threshold": 0.7}]', /belongs inside "args"/],
  ['m.json', '[{"metric": "CuboidIOU"}]', /CuboidIOU has nothing to score/],
])('a slip in %s is named', async (name, content, message) => {
  const { root, good } = await datasetWithRuns();
  expect(cli('eval', root, good, '--metrics', await file(name, content)).stderr).toMatch(message);
});
