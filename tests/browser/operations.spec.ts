import { json } from '../support/cli.ts';
import { objectsIn } from '../support/core.ts';
import { unlabelledImages, vocDataset, vocXml } from '../support/datasets.ts';
import { tree } from '../support/files.ts';
import { expect, test } from './app.ts';

test('three annotators’ layers are merged, and a key settles their conflict', async ({ app, page }) => {
  const root = await unlabelledImages();
  json('import', root, root);
  const agreed = ['cat', 10, 10, 60, 60];
  const versions = {
    first: [agreed, ['cat', 200, 100, 300, 200]],
    second: [agreed, ['dog', 204, 100, 304, 200]],
    third: [agreed],
  };
  for (const [layer, boxes] of Object.entries(versions))
    json(
      'import',
      root,
      await tree({ 'Annotations/a.xml': vocXml('a.jpg', boxes as any, [400, 300]) }),
      '--layer',
      layer,
    );
  await app.start(root);
  await page.evaluate(() => (location.hash = '#/project'));
  await page.getByRole('link', { name: 'Consensus' }).click();
  await expect(page.getByRole('row', { name: /^third/ })).toContainText('0.667');
  await app.button('Merge').click();
  await expect(page.getByText('1 of 1')).toBeVisible();
  await expect(page.getByRole('button', { name: /^third Nothing here/ })).toBeVisible();
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  await page.keyboard.press('2');
  await expect(page.getByText('Whose version is right?')).toBeHidden();
  expect((await objectsIn(root))['a.jpg']).toEqual(['cat 10 10 50 50', 'dog 204 100 100 100']);
  await page.keyboard.press('Control+z');
  await expect(page.getByText('Whose version is right?')).toBeVisible();
});

test('a transform is previewed and applied, and a snapshot takes it back', async ({ app, page }) => {
  const root = await vocDataset();
  await app.start(root);
  await expect(app.tiles).toHaveCount(3);
  await page.evaluate(() => (location.hash = '#/project'));
  await page.getByRole('link', { name: 'History' }).click();
  await page.getByRole('textbox').fill('boxes');
  await page.keyboard.press('Enter');
  await expect.poll(() => json('log', root).snapshots.length).toBe(1);
  await page.getByRole('link', { name: 'Transform' }).click();
  const transform = page.getByRole('combobox', { name: 'Transform', exact: true });
  await transform.selectOption('map_subsets');
  await page.getByTitle('train', { exact: true }).click();
  await expect(page.getByLabel('New name for train')).toHaveValue('train');
  await transform.selectOption('boxes_to_masks');
  await expect(page.getByText('Of 3 images: 2 changed.')).toBeVisible();
  expect((await objectsIn(root))['JPEGImages/b.jpg']).toEqual(['dog 10 20 50 70']);
  await app.button('Apply').click();
  await expect.poll(async () => (await objectsIn(root))['JPEGImages/b.jpg']).toEqual(['dog mask']);
  await page.getByRole('link', { name: 'History' }).click();
  await app.button('Check out').click();
  await expect(page.getByText('before boxes').first()).toBeVisible();
  expect((await objectsIn(root))['JPEGImages/b.jpg']).toEqual(['dog 10 20 50 70']);
});

test('a comparison stays on a page that exists, and names what it compares', async ({ app, page }) => {
  const files = Array.from({ length: 9 }, (_, n) => [
    `Annotations/${n}.xml`,
    vocXml(`${n}.jpg`, [['cat', 1, 1, 9, 9]], [400, 300]),
  ]);
  await app.start(await tree(Object.fromEntries(files)), '#/project/compare');
  await expect(page.getByText('Compare two layers')).toBeVisible();
  await app.server.call('snapshots.commit', { name: 'cats' });
  await app.server.call('items.change', { filter: {}, action: { type: 'delete-objects' } });
  await app.button('Next').click();
  await app.button(/^Roll back .*8/).click();
  await expect(page.getByText('1 to 8 of 8')).toBeVisible();

  const before = page.getByRole('combobox', { name: 'Before' });
  await before.selectOption('Another dataset…');
  await app.button('Cancel').click();
  await expect(before.locator('option:checked')).toHaveText('cats');
});

test('the window shows what the command line does to its project', async ({ app }) => {
  const root = await vocDataset();
  await app.start(root);
  await expect(app.tiles).toHaveCount(3);
  await expect.poll(() => json('info', root).format).toBe('plumbline');
  json('filter', root, '-e', '/item[subset="val"]', '--in-place');
  await expect(app.tiles).toHaveCount(1);
});
