// Installs Plumbline outside the checkout, as a user would, on the Node that the user has.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { REPOSITORY, started } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { scratch } from '../support/files.ts';

const PATH = process.env
  .PATH!.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name))),
  PATH,
};
const run = (command: string, cwd: string) =>
  execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

let copy: string;

// A copy of the working tree, since packing builds afresh, and other tests are running from this build.
beforeAll(() => {
  copy = scratch();
  for (const file of run('git ls-files -z --cached --others --exclude-standard', REPOSITORY).split('\0')) {
    if (file && fs.existsSync(path.join(REPOSITORY, file)))
      fs.cpSync(path.join(REPOSITORY, file), path.join(copy, file));
  }
  run(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm copy',
    copy,
  );
});

const sources = {
  'a tarball': () => {
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(copy, 'node_modules'));
    return path.join(copy, run('npm pack --silent', copy).trim().split('\n').at(-1)!);
  },
  'a git URL': () => `git+file://${copy}`,
};

// From a git URL, npm first installs every development tool, which takes minutes.
const tried = Object.entries(sources).slice(0, process.env.PLUMBLINE_EVERY_TEST ? undefined : 1);

test.skipIf(process.platform === 'win32').each(tried)(
  'installed from %s, plumbline imports and serves',
  { timeout: 420_000 },
  async (_, source) => {
    const [home, data] = [scratch(), await vocDataset()];
    fs.writeFileSync(path.join(home, 'package.json'), '{}');
    run(`npm install --prefer-offline "${source()}"`, home);
    const plumbline = path.join(home, 'node_modules/.bin/plumbline');
    expect(JSON.parse(run(`"${plumbline}" import "${data}" "${data}" --json`, home))).toMatchObject({
      items: 3,
    });

    const served = await started(plumbline, ['serve', data, '--port', '0'], { PATH });
    await vi.waitUntil(async () => (await served.call('workspace.state')).project, 30_000);
    const script = /src="\.(\/assets\/[^"]+)"/.exec(await (await fetch(served.address)).text())![1];
    for (const [address, type] of [
      [script, 'text/javascript'],
      ['/media/thumbnail/1', 'image/jpeg'],
    ]) {
      expect(
        (await fetch(`${served.origin}${address}?token=${served.token}`)).headers.get('Content-Type'),
      ).toBe(type);
    }
    // Where the launcher had to start a newer Node, that one must not outlive it.
    await served.stop('SIGKILL');
    await expect
      .poll(
        () =>
          fetch(served.address).then(
            () => 'answers',
            () => 'gone',
          ),
        { timeout: 10_000 },
      )
      .toBe('gone');
  },
);
