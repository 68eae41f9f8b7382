import fs from 'node:fs';
import path from 'node:path';
import { cocoDataset, vocDataset, vocXml } from '../support/datasets.ts';
import { filesIn, picture, scratch, tree } from '../support/files.ts';
import { expect, test } from './app.ts';

test('a folder is opened from Welcome, says what was wrong with it, and becomes a recent project', async ({
  app,
  page,
}) => {
  const root = await tree({ 'Annotations/c.xml': '<annotation>\n<oops>' }, await vocDataset());
  await app.start();
  await app.button('Open a folder').click();
  await expect(page.getByLabel('Path')).not.toHaveValue('');
  await page.getByLabel('Path').fill(root);
  await app.press('Enter');
  await expect(app.tiles).toHaveCount(3);
  await expect(app.tiles.first().locator('path')).toHaveCount(2);
  await app.button('Pascal VOC · 1 skipped').click();
  await expect(page.getByRole('dialog')).toContainText('Annotations/c.xml:2');
  await app.press('Escape');
  await app.button('Close project').click();
  await page.getByRole('button', { name: root }).click();
  await expect(app.tiles).toHaveCount(3);
});

test('a project’s dialog and banner go when it is closed from elsewhere', async ({ app, page }) => {
  await app.start(await tree({ '.plumbline/plugins/own.mjs': '' }, await vocDataset()));
  const banner = page.getByText('1 plugin is not loaded');
  await expect(banner).toBeVisible();
  await app.button('Add to queue…').click();
  await app.server.call('workspace.close');
  await expect(page.getByText('Open a dataset as it lies on disk')).toBeVisible();
  await expect(banner.or(page.getByRole('dialog'))).toHaveCount(0);
});

test('a folder that cannot be opened says why', async ({ app, page }) => {
  await app.start(await tree({ 'annotations/instances_val.json': '{\n"images": [' }));
  await expect(page.getByRole('alert')).toContainText(/instances_val.json:2: This is not valid JSON/);
});

test('thumbnails appear before a long scan ends, and the grid draws only what is in view', async ({
  app,
  page,
}) => {
  const root = await tree({ '0.webp': picture() });
  const bytes = fs.readFileSync(path.join(root, '0.webp'));
  for (let n = 1; n < 20_000; n++) fs.writeFileSync(path.join(root, `${n}.jpg`), bytes);
  await app.start();
  const early = page.waitForFunction(
    () =>
      [...document.querySelectorAll<HTMLImageElement>('[aria-label="The first images"] img')].some(
        (img) => img.naturalWidth > 0,
      ) && document.body.innerText,
  );
  await expect(app.button('Open a folder')).toBeVisible();
  void app.server.call('workspace.open', { path: root });
  expect(await (await early).jsonValue()).toContain('Media folder · 20,000 images');

  await expect(page.getByRole('status').filter({ hasText: '20,000 images' })).toBeVisible({
    timeout: 60_000,
  });
  await app.tiles.first().hover();
  await page.mouse.wheel(0, 10_000_000);
  await expect(app.tiles.last()).toContainText('19999.jpg');
  expect(await app.tiles.count()).toBeLessThan(80);
  await app.tiles.last().click();
  await app.showing('19999.jpg');
  await page.goBack();
  await expect(app.tiles.filter({ hasText: '19999.jpg' })).toBeInViewport();
});

test('the editor follows its file through a rename and a removal', async ({ app, page }) => {
  const root = await vocDataset();
  await app.edit(root, 'JPEGImages/a.jpg');
  fs.renameSync(path.join(root, 'JPEGImages/a.jpg'), path.join(root, 'JPEGImages/z.jpg'));
  await app.showing('JPEGImages/z.jpg');
  fs.rmSync(path.join(root, 'JPEGImages/z.jpg'));
  await expect(page.getByText('The image file is missing')).toBeVisible();
  await expect(app.objects).toHaveCount(2);
});

test('a label file changed from outside is offered, and importing it keeps the user’s edits', async ({
  app,
  page,
}) => {
  const [root, A, B] = [await vocDataset(), 'JPEGImages/a.jpg', 'JPEGImages/b.jpg'];
  await app.edit(root, B);
  await app.drag([35, 55], [135, 55]);
  await app.saved();
  const xml = (name: string) => vocXml(name, [['cat', 1, 1, 9, 9]], [400, 300]);
  await tree({ 'Annotations/a.xml': xml('a.jpg'), 'Annotations/b.xml': xml('b.jpg') }, root);
  await expect(page.getByText('2 label files changed outside Plumbline')).toBeVisible();
  expect(await app.stored(A)).toHaveLength(2);
  await app.button('Import again').click();
  await expect(page.getByRole('dialog')).toContainText('Your edits were kept on 1 image');
  await app.press('Escape');
  expect([await app.stored(A), await app.stored(B)]).toEqual([['cat 1 1 8 8'], ['dog 110 20 50 70']]);
  await expect(page.getByText('changed outside Plumbline')).toBeHidden();
});

test('an export shows its losses before it writes', async ({ app, page }) => {
  const out = path.join(scratch(), 'out');
  await app.start(await cocoDataset());
  await app.button('Export').click();
  await expect(page.getByText('This format holds all of your labelling.')).toBeVisible();
  await page.getByLabel('Split anew').check();
  await page.getByLabel('Share of test').fill('90');
  await app.press('Tab');
  await expect(page.getByLabel('Share of test')).toHaveValue('80');
  await page.getByLabel('Split anew').uncheck();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('Pascal VOC');
  await expect(page.getByText('1 polygon becomes a box')).toBeVisible();
  await page.getByLabel('Save to').fill(out);
  expect(fs.existsSync(out)).toBe(false);
  await app.button('Export anyway').click();
  await expect(page.getByText(`Exported 2 images to ${out}`)).toBeVisible();
  expect(filesIn(out)).toEqual(expect.arrayContaining(['Annotations/empty.xml', 'JPEGImages/a.jpg']));
});

test('an import in the window is one undo step', async ({ app, page }) => {
  await app.start(await vocDataset());
  await expect(app.tiles).toHaveCount(3);
  await app.press('Control+i');
  await page.keyboard.type(await cocoDataset());
  await app.press('Enter');
  await app.button('Done').click();
  await expect(app.tiles).toHaveCount(5);
  await app.press('Control+z');
  await expect(app.tiles).toHaveCount(3);
});

test('the sample is marked as synthetic and has a model run', async ({ app, page }) => {
  await app.start();
  await app.button('Try the sample').click();
  await expect(page.getByText('Synthetic')).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('link', { name: 'Unlabelled 1' })).toBeVisible();
  await app.button('Project').click();
  await expect(page.getByRole('region', { name: 'Layers' })).toContainText(
    /Sample model\s*Model run\s*\d{3} annotations/,
  );
});

test('allowing a label one more shape keeps those that it had', async ({ app, page }) => {
  await app.start(await vocDataset(), '#/project/labels');
  const shapes = page.getByRole('group', { name: 'Allowed shapes' });
  await expect(shapes).toBeVisible();
  const label = async () => (await app.server.call('workspace.state')).project.labels[0];
  await app.server.call('labels.update', { id: (await label()).id, allowedKinds: ['cuboid-3d'] });
  await expect(shapes).not.toContainText('anything goes');
  await app.button('box').click();
  await expect.poll(async () => (await label()).allowedKinds).toEqual(['box', 'cuboid-3d']);
});
