// Gets a fresh clone ready for `npm start` or `npm test`. Each step is skipped when it is already done.
// It runs before anything is installed, on whatever Node the user has.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findChromium } from './browser.mjs';

const purpose = process.argv[2];

const succeeds = (command, stdio = 'inherit') => spawnSync(command, { shell: true, stdio }).status === 0;

function must(command) {
  if (succeeds(command)) return;
  console.error(`Setting up failed at: ${command}`);
  process.exit(1);
}

function lastChange(file) {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...fs.readdirSync(file).map((name) => lastChange(path.join(file, name))));
}

if (lastChange('node_modules/.package-lock.json') < lastChange('package-lock.json')) {
  must(fs.existsSync('node_modules') ? 'npm install --include=dev' : 'npm ci --include=dev');
}

// An older Node makes npm leave Electron out, so it is asked again on the Node that has just been installed.
process.env.PATH = path.resolve('node_modules/.bin') + path.delimiter + process.env.PATH;
if (!fs.existsSync('node_modules/electron')) {
  const npm = process.env.npm_execpath ? `node "${process.env.npm_execpath}"` : 'npm';
  succeeds(`${npm} install --include=dev --ignore-scripts --no-save`);
}

const sources = ['main', 'renderer', 'shared', 'resources', 'vite.config.ts', 'package-lock.json'];
if (lastChange('out/preload/preload.cjs') < Math.max(...sources.map(lastChange)))
  must('npm run --silent build');

const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
if (hasDisplay && !process.env.CI && !fs.existsSync('node_modules/electron/path.txt')) {
  console.error('Downloading Electron…');
  // If this fails, `plumbline` says so and serves the app to a browser.
  succeeds('node node_modules/electron/install.js', 'ignore');
}

if (purpose === 'test' && !(await findChromium())) {
  const canUseApt = process.getuid?.() === 0 && succeeds('apt-get --version', 'ignore');
  const fromApt =
    canUseApt &&
    succeeds('apt-get update -qq') &&
    ['chromium-headless-shell', 'chromium'].some((name) =>
      succeeds(`DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${name}`),
    );
  if (!fromApt) must('npx playwright install chromium');
}
