import { _electron, expect, test } from '@playwright/test';
import { findElectron, hasDisplay } from '../../main/hosts/cli/find-electron.ts';
import { cli, REPOSITORY } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { removeScratch, scratch } from '../support/files.ts';
import { App } from './app.ts';

const electron = hasDisplay() ? findElectron() : { reason: 'there is no display' };

test('the desktop app opens a dataset, shows it, saves a box and obeys its menu', async () => {
  if ('reason' in electron) return test.skip(true, `Electron cannot run here: ${electron.reason}`);
  const root = await vocDataset();
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const desktop = await _electron.launch({
    executablePath: electron.binary,
    args: [REPOSITORY, root],
    env: { ...env, PLUMBLINE_HOME: scratch(), PLUMBLINE_NODE: process.execPath },
  });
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
  removeScratch();
});
