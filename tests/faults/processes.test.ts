import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { Decoder } from '../../main/media/decoder/client.ts';
import { partialIn } from '../../main/system/leftovers.ts';
import { PROGRAM } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { scratch, tree } from '../support/files.ts';
import { open } from '../support/project.ts';
import { eventually, running, stored } from './app.ts';

test('two servers open a new folder at once, and write beside the command line', async () => {
  const root = await vocDataset();
  const apps = await Promise.all([running(root), running(root)]);
  const tagging = [PROGRAM, 'edit', root, '--where', 'subset = train', '--tag', 'seen'];
  let [isTagging, count] = [true, 0];
  await Promise.all([
    promisify(execFile)(process.execPath, tagging).finally(() => (isTagging = false)),
    ...apps.map(async (app) => {
      while (isTagging) await app.draw(count++);
    }),
  ]);
  await eventually(async () => (await stored(root)).length).toBe(count);
  expect(await stored(root)).toEqual(Array.from({ length: count }, (_, x) => x));
  for (const app of apps) {
    const { items, sources, labels } = (await app.state()).project;
    expect([items, sources.length, ...labels.map((label: any) => label.count)]).toEqual([
      3,
      1,
      count + 1,
      2,
      2,
    ]);
  }
});

/** Ends the worker's thread at a commit, if the file `crash` is there. */
const CRASHING = `
  import fs from 'node:fs';
  import { createRequire } from 'node:module';
  const Database = createRequire(${JSON.stringify(PROGRAM)})('better-sqlite3');
  const statement = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'));
  const { run } = statement;
  statement.run = function (...values) {
    if (this.source === 'COMMIT' && fs.existsSync(process.env.PLUMBLINE_HOME + '/crash')) process.exit(9);
    return run.apply(this, values);
  };
  export default () => {};`;

test('a worker that dies in the middle of a change leaves none of it, and no lock', async () => {
  const [root, home] = [await open(await vocDataset()), await tree({ 'plugins/crashing.mjs': CRASHING })];
  const app = await running(root, { env: { PLUMBLINE_HOME: home } });
  const removeAll = () =>
    app.call('items.change', { filter: { query: 'subset = train' }, layerId: 1, action: { type: 'remove' } });
  await tree({ crash: '' }, home);
  await expect(removeAll()).rejects.toThrow(/job stopped \(exit code 9\).*Try again/);
  fs.rmSync(path.join(home, 'crash'));
  await app.draw(1);
  expect((await app.state()).project.items).toBe(3);
  await removeAll();
  expect([(await app.state()).project.items, await stored(root)]).toEqual([1, [1]]);
});

test('a file that the decoder dies on twice fails alone', async () => {
  const [decoder, file] = [new Decoder(), path.join(await vocDataset(), 'JPEGImages/a.jpg')];
  onTestFinished(() => decoder.stop());
  let isSettled = false;
  const measuring = decoder.call('measure', { file }).finally(() => (isSettled = true));
  const killing = setInterval(() => (isSettled ? clearInterval(killing) : decoder.stop()));
  await expect(measuring).rejects.toThrow('the image decoder crashed on it');
  expect(await decoder.call('measure', { file })).toMatchObject({ size: { width: 400 } });
});

test('what a running process is writing is no leftover, nor is another machine’s for a week', () => {
  const folder = scratch();
  const [own, recent, old] = [
    path.basename(partialIn(folder)),
    ...[1, 2].map((n) => `.plumbline-partial-00000000-99999999-0000000${n}`),
  ];
  for (const name of [own, recent, old]) fs.mkdirSync(path.join(folder, name!));
  for (const name of [own, old]) fs.utimesSync(path.join(folder, name!), 0, 0);
  partialIn(folder);
  expect(fs.readdirSync(folder).sort()).toEqual([recent, own]);
});
