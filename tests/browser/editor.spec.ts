import type { Route } from '@playwright/test';
import { vocDataset } from '../support/datasets.ts';
import { encodings } from '../support/encodings.ts';
import { picture, tree } from '../support/files.ts';
import { expect, test } from './app.ts';

const [A, B] = ['JPEGImages/a.jpg', 'JPEGImages/b.jpg'];

test('in a plain folder, W and a drag is a finished box; labels are created, renamed and recoloured', async ({
  app,
  page,
}) => {
  await app.edit(await tree({ 'café 100%.jpg': picture(400, 300) }), 'café 100%.jpg');
  await app.press('w');
  await app.drag([10, 10], [60, 60]);
  await app.button('Rename object').click();
  await page.getByLabel('Label name').fill('<b>wad</b>');
  await app.press('Enter');
  await expect(app.objects).toContainText(['<b>wad</b>']);
  await app.press('n');
  await page.keyboard.type('dap');
  await app.press('Enter');
  await expect(app.button('dap')).toHaveAttribute('aria-pressed', 'true');
  await app.drag([100, 100], [160, 160]);
  await app.button('Colour of dap').click();
  await app.button('#ee3377').click();
  expect(await app.stored('café 100%.jpg')).toEqual(['<b>wad</b> 10 10 50 50', 'dap 100 100 60 60']);
  await expect
    .poll(async () => (await app.server.call('workspace.state')).project.labels[1].color)
    .toBe('#ee3377');
});

test('previous and next walk the filtered set, with neighbours loaded ahead, and Back returns', async ({
  app,
  page,
}) => {
  const pictures: string[] = [];
  page.on('request', (request) => request.url().includes('/media/image/') && pictures.push(request.url()));
  await app.start(await vocDataset());
  await page.getByRole('link', { name: /^train/ }).click();
  await expect(app.tiles).toHaveCount(2);
  await app.tiles.first().click();
  await app.showing(A);
  await expect.poll(() => pictures.length).toBe(2);
  await app.press('d', 'd');
  await app.showing(B);
  await expect(page.getByRole('link', { name: /^2 of 2/ })).toBeVisible();
  expect(pictures).toHaveLength(2);
  await page.goBack();
  await expect(app.tiles).toHaveCount(2);
});

test('the palette runs commands, and the object list selects and hides', async ({ app, page }) => {
  await app.edit(await vocDataset(), A);
  await app.objects.last().getByRole('button', { name: /dog/ }).click();
  await app.press('Control+k');
  await page.keyboard.type('dele');
  await app.press('Enter');
  await expect(app.objects).toHaveCount(1);
  await app.button('Hide object 1').click();
  await app.drag([90, 80], [120, 80]);
  expect(await app.stored(A)).toEqual(['cat 40 40 100 80']);
});

test('typing, keys and late answers stay with the item that they were meant for', async ({ app, page }) => {
  await app.edit(await vocDataset(), A);
  const go = (hash: string) => page.evaluate((hash) => (location.hash = hash), hash);
  await page.getByRole('tab', { name: 'Image' }).click();
  await page.getByLabel('New caption').fill('two pets');
  await go(`#/label/${B}`);
  await app.showing(B);
  expect((await app.records(A)).at(-1).text).toBe('two pets');

  await page.getByRole('tab', { name: 'Image' }).click();
  await page.getByLabel('New caption').fill('a dog');
  page.once('dialog', (leaving) => leaving.accept());
  await page.reload();
  await app.showing(B);
  await expect.poll(async () => (await app.records(B)).at(-1).text).toBe('a dog');
  await app.server.call('history.undo');

  await app.stage.focus();
  await app.press('Control+a');
  await go('#/label/gone.jpg');
  await expect(page.getByText('This image cannot be opened')).toBeVisible();
  await app.press('Delete', 's');
  await page.goBack();
  await expect(app.stage).toBeVisible();
  expect(await app.stored(B)).toEqual(['dog 10 20 50 70']);
  expect((await app.server.call('items.get', { key: B })).status).toBe('todo');

  const asked = Promise.withResolvers<Route>();
  await page.route('**/api/call', (route) =>
    route.request().postDataJSON().method === 'items.page' ? asked.resolve(route) : route.continue(),
  );
  await go('#/label?subset=val');
  const late = await asked.promise;
  await go('#/project/labels');
  await app.button('dog').waitFor();
  await late.continue();
  await (await late.request().response())!.finished();
  await app.button('cat').click();
  await expect(page).toHaveURL(/project\/labels/);
});

for (const drawing of ['canvas', 'webgl']) {
  test(`every encoding is shown upright, with shapes over it, drawn by ${drawing}`, async ({ app, page }) => {
    await page.addInitScript(
      (value) => localStorage.setItem('preferences', JSON.stringify({ drawing: value })),
      drawing,
    );
    const files = encodings();
    const names = Object.keys(files).sort();
    await app.edit(await tree(files), names[0]!);
    await expect(app.stage.locator('canvas').first()).toHaveAttribute('data-renderer', drawing);
    const brightness = async (x: number, y: number) => Math.round((await app.colorAt([x, y]))[0]! / 255);
    for (const name of names) {
      await app.showing(name);
      await expect
        .poll(async () => [await brightness(25, 15), await brightness(35, 15), await brightness(25, 25)], {
          message: name,
        })
        .toEqual([1, 0, 0]);
      await app.press('d');
    }
    await app.press('w');
    await app.drag([40, 25], [55, 35]);
    await app.press('Escape', 'Escape');
    for (const side of [
      [40, 30],
      [55, 30],
      [50, 25],
      [50, 35],
    ] as [number, number][]) {
      await expect.poll(async () => (await app.colorAt(side))[2]).toBeGreaterThan(150);
    }
  });
}
