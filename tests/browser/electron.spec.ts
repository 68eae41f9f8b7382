import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { _electron, chromium, expect, test } from '@playwright/test';
import type { Page } from '@playwright/test';
import { findElectron, hasDisplay } from '../../main/hosts/cli/find-electron.ts';
import { cli, REPOSITORY } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { readText, removeScratch, scratch, tree } from '../support/files.ts';
import { painted, ultralytics } from '../support/onnx.ts';
import { pdfOf, REPORT } from '../support/pdfs.ts';
import { makeVideo } from '../support/videos.ts';
import { App } from './app.ts';

const { ELECTRON_RUN_AS_NODE, PLUMBLINE_NEEDS_ELECTRON, PLUMBLINE_PACKAGED, ...env } = process.env;

const newHome = () => tree({ 'plugins/empty.mjs': 'export default {};' });

function launch(home: string, ...args: string[]) {
  const electron: any = hasDisplay() ? findElectron() : { reason: 'there is no display' };
  const why = `Electron cannot run here: ${electron.reason}`;
  if (electron.reason && PLUMBLINE_NEEDS_ELECTRON) throw new Error(why);
  test.skip(Boolean(electron.reason), why);
  return _electron.launch({
    executablePath: electron.binary,
    args: [REPOSITORY, ...args],
    env: { ...env, PLUMBLINE_HOME: home, PLUMBLINE_NODE: process.execPath },
  });
}

/** Needs every thread, process and native module, and the page's own workers under the app's scheme. */
async function useEveryPart(page: Page) {
  const [app, faults] = [new App(page), [] as string[]];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (said) => /Content Security Policy/.test(said.text()) && faults.push(said.text()));
  const call = async (method: string, input = {}) => {
    const reply = await page.evaluate((sent) => (window as any).plumbline.call(sent), { method, input });
    expect(reply.failure).toBeUndefined();
    return reply.value;
  };
  const show = async (key: string) => {
    await page.evaluate((hash) => (location.hash = hash), `#/label/${key}`);
    await app.showing(key);
  };
  const root = await tree({ 'a.png': painted(320, 240, [[40, 60, 100, 80]]), 'b.pdf': pdfOf(REPORT) });
  await makeVideo(path.join(root, 'c.mp4'));
  await page.waitForFunction('window.plumbline');
  await call('workspace.open', { path: root });
  await expect
    .poll(() => page.locator('a img').evaluateAll((all: any[]) => all.map((each) => each.naturalWidth > 0)))
    .toEqual([true, true, true]);

  await show('b.pdf');
  await app.press('w');
  await app.drag([90, 270], [165, 315]);
  await expect(page.getByRole('status', { name: 'Page text' })).toHaveText('Total');
  await show('c.mp4');
  await page.keyboard.type('`45\n');
  await page.locator('canvas[data-frame="45"]').waitFor();

  await call('models.add', { name: 'red', file: ultralytics('detect', 'v8', { side: 64 }) });
  expect((await call('models.run', { model: 'red', layer: 'run', as: 'predictions' })).predictions).toBe(1);
  const out = path.join(scratch(), 'audit.html');
  await call('audit.report', { out });
  expect(readText(out)).toContain('data:image/jpeg');
  expect((await call('plugins.list')).plugins).toMatchObject([{ name: 'empty', state: 'loaded' }]);
  expect(faults).toEqual([]);
}

test.afterEach(() => removeScratch());

test('the desktop app opens a dataset, shows it, saves a box and obeys its menu', async () => {
  const root = await vocDataset();
  const desktop = await launch(scratch(), root);
  const app = new App(await desktop.firstWindow());
  await expect(app.tiles.last().locator('img')).toHaveJSProperty('naturalWidth', 400);
  expect(await app.page.evaluate('typeof require + typeof process')).toBe('undefinedundefined');
  await app.tiles.last().click();
  await app.showing('JPEGImages/c.jpg');
  await desktop.evaluate(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('tool.box')!.click());
  await expect(app.button('Box tool')).toHaveAttribute('aria-pressed', 'true');
  await app.drag([50, 60], [210, 160]);
  await desktop.close();
  expect(JSON.parse(cli('info', root, '--json').stdout).annotations).toBe(4);
});

test('the desktop app shows a PDF and a video, runs a model, audits and loads a plugin', async () => {
  const desktop = await launch(await newHome());
  await useEveryPart(await desktop.firstWindow()).finally(() => desktop.close());
});

// Its fuses turn off the inspector that Playwright launches Electron with, so it is driven as a browser.
test('the packaged app does the same from its archive', async () => {
  test.skip(!PLUMBLINE_PACKAGED, 'PLUMBLINE_PACKAGED names no packaged program');
  const program = spawn(path.resolve(PLUMBLINE_PACKAGED!), ['--remote-debugging-port=0'], {
    env: { ...env, PLUMBLINE_HOME: await newHome() },
  });
  const exited = once(program, 'exit');
  let said = '';
  program.stderr.on('data', (data) => (said += data));
  try {
    await expect.poll(() => said).toMatch(/ws:\S+\s/);
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(said)![0])).contexts();
    await useEveryPart(context!.pages()[0] ?? (await context!.waitForEvent('page')));
  } finally {
    program.kill();
    await exited;
  }
});
