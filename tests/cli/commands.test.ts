import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, PROGRAM, started } from '../support/cli.ts';
import { COCO, cocoDataset, vocDataset } from '../support/datasets.ts';
import { contentsOf, filesIn, scratch, tree } from '../support/files.ts';

const newOut = () => path.join(scratch(), 'out');

test('info prints one JSON document, and writes nothing into its input', async () => {
  const input = await cocoDataset();
  const before = contentsOf(input);
  const { stdout, status } = cli('info', input, '--json');
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    {
      format: 'coco',
      items: 2,
      annotations: 3,
      labels: { zebra: 2, unused: 0, ant: 1 },
      subsets: { val: 2 },
    },
  ]);
  expect(contentsOf(input)).toEqual(before);
});

test('--strict and --dry-run say what would be lost and write nothing', async () => {
  const [input, out] = [await cocoDataset(), newOut()];
  expect(cli('convert', input, '-f', 'voc', '-o', out, '--strict')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1 polygon becomes a box'),
  });
  const dry = cli('export', input, '-f', 'voc', '-o', out, '--dry-run', '--json');
  expect(JSON.parse(dry.stdout)).toMatchObject({
    written: false,
    losses: [{ code: 'polygon-to-box', count: 1, items: ['images/val/a.jpg'] }, {}],
  });
  expect([dry.status, fs.readdirSync(path.dirname(out))]).toEqual([0, []]);
  expect(cli('convert', await vocDataset(), '-f', 'yolo', '-o', out, '--strict').status).toBe(0);
});

test('a dry run with notes of what is dropped does not say that nothing is lost', async () => {
  const images = [{ id: 7, file_name: 'a.jpg', width: 9, height: 9 }];
  const input = await tree({ 'set.json': { images, annotations: [], categories: [{ id: 1, name: 'cat' }] } });
  const dryRun = (format: string) => cli('convert', input, '-f', format, '--dry-run', '--no-save-media');
  expect(dryRun('voc')).toMatchObject({
    stderr: expect.stringMatching(/^note: /m),
    stdout: expect.stringContaining('with no labelling lost.'),
  });
  expect(dryRun('datumaro').stdout).toContain('with nothing lost.');
});

test('an output in use needs --overwrite, which never replaces the input', async () => {
  const [input, out] = [await vocDataset(), await tree({ 'mine.txt': 'keep' })];
  expect(cli('convert', input, '-f', 'coco', '-o', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect(filesIn(out)).toEqual(['mine.txt']);
  expect(cli('convert', input, '-f', 'coco', '-o', out, '--overwrite', '--no-save-media').status).toBe(0);
  expect(filesIn(out)).toEqual(['annotations/instances_train.json', 'annotations/instances_val.json']);

  const before = contentsOf(input);
  for (const target of [
    input,
    path.dirname(input),
    path.join(input, 'JPEGImages'),
    path.join(input, 'Annotations'),
  ]) {
    expect(cli('convert', input, '-f', 'coco', '-o', target, '--overwrite').status).toBe(2);
  }
  expect(contentsOf(input)).toEqual(before);
});

test('an export inside its dataset is not read as part of it afterwards', async () => {
  const input = await vocDataset();
  const before = cli('info', input, '--json').stdout;
  expect(cli('convert', input, '-f', 'coco', '-o', path.join(input, 'export')).status).toBe(0);
  expect(cli('info', input, '--json')).toMatchObject({ stdout: before, stderr: '' });
});

test.skipIf(process.platform === 'win32')('a cancelled export leaves nothing', async () => {
  const images = Array.from({ length: 40_000 }, (_, id) => ({
    id,
    file_name: `${id}.jpg`,
    width: 9,
    height: 9,
  }));
  const [input, out] = [await tree({ 'set.json': { ...COCO, images, annotations: [] } }), newOut()];
  const child = spawn(process.execPath, [PROGRAM, 'convert', input, '-f', 'voc', '-o', out]);
  await expect
    .poll(() => fs.readdirSync(path.dirname(out)), { interval: 5, timeout: 30_000 })
    .toHaveLength(1);
  child.kill('SIGINT');
  expect([(await once(child, 'exit'))[0], fs.readdirSync(path.dirname(out))]).toEqual([130, []]);
});

test('import makes a project elsewhere, which then stands for the data', async () => {
  const [input, project] = [await vocDataset(), newOut()];
  expect(JSON.parse(cli('import', project, input, '--json').stdout)).toMatchObject({
    format: 'voc',
    items: 3,
    annotations: 3,
  });
  expect(cli('import', project, input, '--as', 'prelabels', '--layer', 'model').status).toBe(0);
  expect(fs.existsSync(path.join(input, '.plumbline'))).toBe(false);
  expect(JSON.parse(cli('info', project, '--layer', 'model', '--json').stdout)).toMatchObject({
    items: 3,
    annotations: 3,
  });
  const out = newOut();
  cli('convert', project, '-f', 'yolo', '-o', out);
  expect(filesIn(out)).toContain('images/train/a.jpg');
});

test.each([
  [['info', 'no/such/place'], /no\/such\/place: There is no such file/],
  [['info', 'EMPTY'], /No images or labels were found/],
  [['info', 'DATA', '--from', 'coco'], /No COCO labels were found/],
  [['info', 'DATA', '--layer', 'x'], /Only a project has layers/],
  [['convert', 'DATA', '-f', 'png', '-o', 'x'], /Use one of: coco, voc, yolo, cvat/],
  [['convert', 'DATA', '-f', 'yolo', '--variant', 'x', '-o', 'x'], /Use one of: detect, segment/],
  [['convert', 'DATA', '-f', 'yolo'], /-o OUT/],
  [['import', 'EMPTY', 'DATA', '--as', 'x'], /truth, prelabels, predictions/],
  [['serve', '--port', 'x'], /0 to 65535/],
  [['serve', 'no/such/place'], /There is no such file/],
  [['convret'], /neither a command nor a folder/],
])('%j exits 2 with a remedy and no stack', async (args, message) => {
  const places: Record<string, string> = { DATA: await vocDataset(), EMPTY: scratch() };
  const { status, stdout, stderr } = cli(...args.map((arg) => places[arg] ?? arg));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.runIf(process.platform === 'linux')(
  'without a display, plumbline says why and serves the app',
  async () => {
    const served = await started(process.execPath, [PROGRAM], { DISPLAY: '', WAYLAND_DISPLAY: '' });
    expect(await (await fetch(served.address)).text()).toContain('<title>Plumbline</title>');
    expect(served.stderr()).toMatch(/^No desktop window, because there is no display\..*\n$/);
    await served.stop();
  },
);

test('convert follows images that were renamed while the project was closed, and stores nothing of that', async () => {
  const [root, out] = [await vocDataset(), newOut()];
  cli('import', root, root);
  fs.renameSync(path.join(root, 'JPEGImages/a.jpg'), path.join(root, 'JPEGImages/z.jpg'));
  const before = contentsOf(root);
  expect(cli('convert', root, '-f', 'yolo', '-o', out)).toMatchObject({ status: 0, stderr: '' });
  expect(filesIn(out)).toEqual(expect.arrayContaining(['images/train/z.jpg', 'labels/train/z.txt']));
  expect(contentsOf(root)).toEqual(before);
});

test('a layer of results can be exported', async () => {
  const root = await cocoDataset();
  const run = await tree({ 'run.json': [{ image_id: 11, category_id: 7, bbox: [1, 2, 3, 4], score: 0.5 }] });
  cli('import', root, root);
  cli('import', root, path.join(run, 'run.json'), '--as', 'predictions');
  expect(
    JSON.parse(cli('convert', root, '--layer', 'run', '-f', 'coco', '-o', newOut(), '--json').stdout),
  ).toMatchObject({ annotations: 1, losses: [] });
});
