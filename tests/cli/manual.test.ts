// The manual's examples, taken from its pages and run.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, json, REPOSITORY, serve } from '../support/cli.ts';
import { modelOutput, vocDataset } from '../support/datasets.ts';
import { readText, scratch, tree } from '../support/files.ts';
import { classifier } from '../support/onnx.ts';

const example = (page: string, language: string) =>
  new RegExp(`\`\`\`${language}\\n((?://|#) example[^]*?)\`\`\``).exec(
    readText(REPOSITORY, 'docs', page),
  )![1]!;

async function withPlugin(text = example('plugins.md', 'js')) {
  const root = await vocDataset();
  json('import', root, root);
  await tree({ '.plumbline/plugins/example.mjs': text, 'cat.whole': '' }, root);
  return root;
}

test('the plugin adds a transform, a format, a check, a metric, a launcher and a layout', async () => {
  const [root, out] = [await withPlugin(), scratch()];
  expect(json('plugins', root, '--trust').plugins).toMatchObject([{ name: 'example', state: 'loaded' }]);
  expect(cli('transforms', root).stdout).toMatch(/drop_narrow: Leaves out.*\n\s+--width/);
  expect(json('transform', root, '-t', 'drop_narrow', '--width', '60', '-o', scratch()).annotations).toBe(2);

  json('convert', root, '-f', 'box-lines', '-o', out, '--option', 'name=all');
  expect(fs.readdirSync(out)).toEqual(['all.boxes']);
  expect(json('import', root, out, '--layer', 'back')).toMatchObject({ format: 'box-lines', annotations: 3 });

  const tall = json('audit', root).findings.filter(({ check }: any) => check === 'tall-box');
  expect(tall).toMatchObject([{ items: ['JPEGImages/b.jpg'] }]);

  json('model', 'add', root, path.join(root, 'cat.whole'), '--name', 'whole');
  expect(json('model', 'run', root, '--model', 'whole')).toMatchObject({ images: 3, predictions: 3 });
  expect(json('model', 'run', root, '--model', 'whole')).toMatchObject({ images: 0, skipped: 3 });
  const metrics = path.join(await tree({ 'metrics.json': [{ metric: 'CountError' }] }), 'metrics.json');
  expect(json('eval', root, 'whole', '--metrics', metrics).metrics[0].value).toBeCloseTo(2 / 3);

  json(
    'model',
    'add',
    root,
    classifier(true),
    '--name',
    'own',
    '--option',
    'task=first_class',
    '--option',
    'labels=fox',
  );
  json('model', 'run', root, '--model', 'own');
  expect(json('info', root, '--layer', 'own').labels.fox).toBe(3);
});

test('a project’s plugin runs only while it is trusted as it is', async () => {
  const mark = path.join(scratch(), 'ran');
  const text = `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(mark)}, ''); export default {};`;
  const root = await withPlugin(text);
  const runs = (folder = root) => {
    fs.rmSync(mark, { force: true });
    json('audit', folder);
    return fs.existsSync(mark);
  };
  const served = await serve(root);
  await expect
    .poll(() => served.call('plugins.list'), { timeout: 20_000 })
    .toMatchObject({ plugins: [{ state: 'untrusted' }] });
  await served.stop();
  expect(fs.existsSync(mark)).toBe(false);
  expect(runs()).toBe(false);
  json('plugins', root, '--trust');
  expect(runs()).toBe(true);
  const copy = path.join(scratch(), 'me@home/copy');
  fs.cpSync(root, copy, { recursive: true });
  expect(runs(copy)).toBe(false);
  expect(cli('info', `${copy}@first`).stderr).toContain('This project has plugins');
  await tree({ '.plumbline/plugins/helper/data.txt': 'new' }, root);
  expect(runs()).toBe(false);
});

test('a broken plugin is reported, and the others load', async () => {
  const root = await withPlugin();
  await tree(
    {
      '.plumbline/plugins/a.mjs': 'export default {',
      '.plumbline/plugins/b.mjs': 'export default { checks: [{}] }',
    },
    root,
  );
  expect(json('plugins', root, '--trust').plugins.map(({ state }: any) => state)).toEqual([
    'broken',
    'broken',
    'loaded',
  ]);
  expect(cli('info', root)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/b\.mjs.*checks\.0\.id/),
  });
});

test('the library’s example runs, and ends by itself', async () => {
  const [root, run, out] = [await vocDataset(), await modelOutput({ a: [0.9] }), scratch()];
  const home = await tree({ 'example.mjs': example('scripting.md', 'js') });
  fs.mkdirSync(path.join(home, 'node_modules'));
  fs.symlinkSync(REPOSITORY, path.join(home, 'node_modules/plumbline'), 'junction');
  const ran = spawnSync(process.execPath, ['example.mjs', root, run, out], {
    cwd: home,
    encoding: 'utf8',
    timeout: 40_000,
  });
  expect(ran).toMatchObject({ status: 0, stderr: '' });
  expect(ran.stdout).toMatch(/^with dogs: 2\nAP50: 0\nfindings: [1-9]\d*\nlosses: \d\n$/);
  expect(json('info', out).labels).toEqual({ cat: 1, pet: 2 });
  expect(json('log', root).snapshots).toMatchObject([{ name: 'as received' }]);
});

test.skipIf(process.platform === 'win32')('the curl examples run', async () => {
  const root = await vocDataset();
  const served = await serve(root);
  try {
    const { stdout, stderr } = spawnSync(
      'sh',
      ['-ec', example('scripting.md', 'sh').replaceAll(/^curl.*/gm, '$&; echo')],
      {
        cwd: await modelOutput({ a: [0.9, 0.4] }),
        env: { ...process.env, ADDRESS: served.origin, TOKEN: served.token, no_proxy: '*' },
        encoding: 'utf8',
      },
    );
    expect(stderr).toBe('');
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { task_count: 1 },
      { task_count: 4, labels: ['cat', 'dog'] },
      [
        { id: 4, data: { text: 'A new task' } },
        { id: 3, data: { image: '/data/local-files/?d=JPEGImages/c.jpg' } },
      ],
      { layer: 'epoch-12', annotations: 2 },
    ]);
    const get = (route: string, token = served.token) =>
      fetch(served.origin + route, { headers: { Authorization: `Bearer ${token}` } });
    const [first]: any = await (await get('/api/tasks?page_size=1')).json();
    expect(first.annotations[0].result.map(({ value }: any) => value.rectanglelabels)).toEqual([
      ['cat'],
      ['dog'],
    ]);
    const lastPage: any = await (await get('/api/tasks?order=-id&page_size=3&page=2')).json();
    expect(lastPage.map(({ id }: any) => id)).toEqual([1]);
    expect((await get('/api/tasks?page=0')).status).toBe(400);
    const mistyped = await fetch(
      `${served.origin}/api/predictions?layer=a&as=prelabel&token=${served.token}`,
      {
        method: 'POST',
        body: '[]',
      },
    );
    expect(await mistyped.json()).toEqual({ detail: '"as" is one of: predictions, prelabels.' });
    expect((await get('/api/project', 'wrong')).ok).toBe(false);
  } finally {
    await served.stop();
  }
});
