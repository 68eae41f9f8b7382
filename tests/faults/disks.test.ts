import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Task } from '../../main/jobs/task.ts';
import { importInto } from '../../main/operations/import-into.ts';
import { failureOf } from '../../main/system/failure.ts';
import { vocDataset } from '../support/datasets.ts';
import { filesIn, picture, scratch, tree } from '../support/files.ts';
import { inProject, open } from '../support/project.ts';
import { eventually, running, stored } from './app.ts';

const has = (program: string) => spawnSync(program, ['--version']).status === 0;
const isRoot = process.getuid?.() === 0;

test.runIf(has('prlimit'))(
  'with no room, an edit, an import and an export each say so, and work later',
  async () => {
    const [root, more, out] = [
      await open(await vocDataset()),
      await tree({ 'd.jpg': picture() }),
      path.join(scratch(), 'out'),
    ];
    const app = await running(root);
    const limitFiles = (bytes: string) => execFileSync('prlimit', [`--pid=${app.pid}`, `--fsize=${bytes}:`]);
    const importMore = () => app.call('sources.import', { path: more, as: 'truth' });
    const exportAll = () => app.call('export.run', { format: 'voc', saveMedia: true, out });
    await app.draw(1);
    limitFiles('100');
    await expect(app.draw(2)).rejects.toThrow(/project could not be written.*not full/);
    await expect(importMore()).rejects.toThrow(/project could not be written.*not full/);
    await expect(exportAll()).rejects.toThrow(
      `${out}: A file is larger than this disk or your limits allow.`,
    );
    expect([await app.drawn(), (await app.state()).project.items, fs.readdirSync(path.dirname(out))]).toEqual(
      [[1], 3, []],
    );
    limitFiles('unlimited');
    await app.draw(3);
    await importMore();
    await exportAll();
    expect([await stored(root), filesIn(path.join(out, 'JPEGImages')).length]).toEqual([[1, 3], 4]);
  },
);

test.runIf(fs.existsSync('/dev/full'))('a full disk is called that, by SQLite and by a copy', async () => {
  const root = await open(await vocDataset());
  const messageOf = (fail: () => unknown) => {
    try {
      fail();
    } catch (error) {
      return failureOf(error).message;
    }
  };
  inProject(root, (project) => {
    project.db.pragma('max_page_count = 1');
    const grow = () => project.run("INSERT INTO meta VALUES ('large', ?)", 'x'.repeat(1e6));
    expect(messageOf(() => project.transaction(grow))).toMatch(/project's disk is full.*Free some space/);
  });
  const append = () => fs.appendFileSync('/dev/full', 'x');
  expect(messageOf(append)).toBe('The disk is full. Free some space and try again.');
  const copy = Object.assign(new Error(), { code: 'ENOSPC', path: 'source', dest: 'copy' });
  expect(failureOf(copy).message).toMatch(/^copy: The disk is full/);
});

test.runIf(isRoot ? has('setpriv') : process.platform !== 'win32')(
  'a folder that becomes read-only refuses work, and opens again as a copy',
  async ({ onTestFinished }) => {
    const root = await open(await vocDataset());
    const chmod = (mode: string) => void execFileSync('chmod', ['-R', mode, root]);
    onTestFinished(() => chmod('u+w'));
    // Root gives up its right to write anywhere.
    const through = isRoot ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
    const app = await running(root, { through, env: { PLUMBLINE_TIDY_MS: '50' } });
    await app.draw(1);
    chmod('a-w');
    await expect(app.draw(2)).rejects.toThrow(/\.plumbline has become read-only. Make it writable, or open/);
    chmod('u+w');
    await app.draw(3);
    chmod('a-w');
    await app.call('workspace.open', { path: root });
    await app.draw(4);
    const out = path.join(root, 'out');
    await expect(app.call('export.run', { format: 'voc', saveMedia: true, out })).rejects.toThrow(
      `${out}: It cannot be read or written. Check its permissions`,
    );
    expect([await app.drawn(), (await app.state()).project.storedAt]).toEqual([
      [1, 3, 4],
      expect.stringContaining('projects'),
    ]);
    chmod('u+w');
    expect(await stored(root)).toEqual([1, 3]);
  },
);

test('a media drive that is unplugged is named, and all is as before when it is back', async () => {
  const [media, root] = [await vocDataset(), scratch()];
  await importInto({ root, input: media, as: 'truth' }, new Task());
  const app = await running(root);
  const seen = async () => {
    const { watchFailure, project } = await app.state();
    return [
      watchFailure,
      project.flags.missing,
      project.sources.flatMap(({ changedFiles }: any) => changedFiles),
    ];
  };
  fs.renameSync(media, `${media}-away`);
  await eventually(seen).toEqual([
    expect.stringContaining(`${media} is not there. Connect its drive`),
    3,
    [],
  ]);
  await app.draw(2);
  fs.renameSync(`${media}-away`, media);
  await eventually(seen).toEqual([undefined, 0, []]);
  expect([await stored(root), (await app.item('JPEGImages/a.jpg')).annotations.length]).toEqual([[2], 2]);
});
