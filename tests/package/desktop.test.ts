import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { extractAll } from '@electron/asar';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { REPOSITORY, started } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { filesIn, readText, scratch, tree } from '../support/files.ts';

// Electron's own program is stood in for by an empty file, so this proves the contents and not the start-up.
test.runIf(process.platform === 'linux')(
  'the Linux package holds a core that runs, on wasm sharp',
  { timeout: 300_000 },
  async () => {
    const work = await tree({ 'electron/electron': '', 'electron/resources/.keep': '' });
    const { electronFuses, ...config } = parse(readText(REPOSITORY, 'electron-builder.yml'));
    await tree(
      {
        'config.json': {
          ...config,
          electronDist: path.join(work, 'electron'),
          directories: { ...config.directories, output: work },
        },
      },
      work,
    );
    execFileSync(
      path.join(REPOSITORY, 'node_modules/.bin/electron-builder'),
      ['--dir', '-c', path.join(work, 'config.json')],
      { cwd: REPOSITORY },
    );

    const resources = path.join(
      work,
      fs.readdirSync(work).find((name) => name.endsWith('-unpacked'))!,
      'resources',
    );
    const app = scratch();
    extractAll(path.join(resources, 'app.asar'), app);
    const files = filesIn(app);
    expect(files).toEqual(
      expect.arrayContaining([
        'out/main/electron.js',
        'out/preload/preload.cjs',
        'out/renderer/index.html',
        'resources/icons/icon.png',
      ]),
    );
    expect(
      files.filter((file) =>
        /^(main|tests|renderer|docs)\/|^node_modules\/(node|electron|@img\/sharp-(linux|libvips)[^/]*)\//.test(
          file,
        ),
      ),
    ).toEqual([]);
    expect(filesIn(path.join(resources, 'app.asar.unpacked'))).toEqual(
      expect.arrayContaining(files.filter((file) => /\.(node|wasm)$/.test(file))),
    );

    const served = await started(process.execPath, [
      path.join(app, 'out/main/plumbline.js'),
      'serve',
      '--port',
      '0',
    ]);
    await served.call('workspace.open', { path: await vocDataset() });
    expect((await fetch(`${served.origin}/media/thumbnail/1?token=${served.token}`)).status).toBe(200);
    await served.stop();
  },
);
