import path from 'node:path';
import { cli } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { readJson, scratch } from '../support/files.ts';
import { expect, test } from './app.ts';

const C = 'JPEGImages/c.jpg';

test('a box drawn just before a SIGKILL is in the export', async ({ app }) => {
  const root = await vocDataset();
  await app.start(root);
  await app.tiles.last().click();
  await app.showing(C);
  await app.press('w');
  await app.drag([50, 60], [210, 160]);
  await app.saved();
  await app.server.stop('SIGKILL');

  const out = path.join(scratch(), 'out');
  expect(cli('convert', root, '-f', 'coco', '-o', out).status).toBe(0);
  const { annotations } = readJson(out, 'annotations/instances_val.json');
  expect(annotations.map(({ bbox }) => bbox.map(Math.round))).toEqual([[50, 60, 160, 100]]);
});

test('undo and redo survive a restart, and go to the image that they change', async ({ app }) => {
  const root = await vocDataset();
  await app.edit(root, C);
  await app.press('w');
  await app.drag([10, 10], [50, 50]);
  await app.drag([100, 100], [150, 150]);
  await app.press('Control+z');
  await expect(app.objects).toHaveCount(1);
  await app.server.stop('SIGKILL');

  await app.edit(root, 'JPEGImages/a.jpg');
  await app.press('Control+Shift+z');
  await app.showing(C);
  await expect.poll(() => app.stored(C)).toEqual(['cat 10 10 40 40', 'cat 100 100 50 50']);
  await app.press('Control+z', 'Control+z');
  await expect(app.objects).toHaveCount(0);
  expect(await app.stored(C)).toEqual([]);
});

test('a failed save is loud, and its edits are saved in order once it works', async ({ app, page }) => {
  await app.edit(await vocDataset(), C);
  // The first call gets through but its answer is lost, which is the case that could save an edit twice.
  await page.route('**/api/call', async (route) => {
    if (route.request().postData()?.includes('annotations.edit')) await route.fetch();
    await route.abort();
  });
  await app.press('w');
  await app.drag([10, 10], [50, 50]);
  await expect(page.getByRole('alert').filter({ hasText: '1 edit is not saved' })).toBeVisible();
  await app.press('v');
  await app.drag([30, 30], [130, 30]);
  await expect(page.getByText('2 edits are not saved')).toBeVisible();
  await page.unrouteAll({ behavior: 'wait' });
  expect(await app.stored(C)).toEqual(['cat 110 10 40 40']);
});

test('an edit made while the server was down is saved after it restarts', async ({ app, page }) => {
  const root = await vocDataset();
  await app.edit(root, C);
  await app.server.stop('SIGKILL');
  await expect(page.getByText('Plumbline is not answering.', { exact: true })).toBeVisible();
  await app.press('w');
  await app.drag([10, 10], [50, 50]);
  await expect(page.getByText('1 edit is not saved')).toBeVisible();

  page.on('dialog', (dialog) => dialog.accept());
  await app.start(root, `#/label/${C}`, new URL(app.server.origin).port);
  await expect(app.objects).toHaveCount(1);
  expect(await app.stored(C)).toEqual(['cat 10 10 40 40']);
});
