import { vocDataset, vocXml } from '../support/datasets.ts';
import { readText, scratch, tree } from '../support/files.ts';
import { expect, test } from './app.ts';

test('an import shows its labels, which are mapped to the project’s', async ({ app, page }) => {
  const boxes: any = [
    ['Cat', 1, 1, 9, 9],
    ['hound', 20, 20, 40, 40],
    ['tree', 50, 50, 70, 70],
  ];
  await app.start(await vocDataset());
  await expect(app.tiles).toHaveCount(3);
  await app.press('Control+i');
  await page.keyboard.type(await tree({ 'Annotations/b.xml': vocXml('b.jpg', boxes, [400, 300]) }));
  await expect(page.getByLabel('New name for Cat')).toHaveValue('cat');
  await page.getByLabel('New name for hound').fill('dog');
  await page.getByLabel('Include tree').uncheck();
  await page.getByLabel('Their annotations').selectOption('Are replaced');
  await app.button('Import').click();
  await app.button('Done').click();
  await app.tiles.nth(1).click();
  expect(await app.stored('JPEGImages/b.jpg')).toEqual(['cat 1 1 8 8', 'dog 20 20 20 20']);
});

test('a saved export runs again with one key', async ({ app, page }) => {
  const out = scratch();
  await app.edit(await vocDataset(), 'JPEGImages/c.jpg');
  await app.button('Export').click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('YOLO');
  await page.getByLabel('Save it, to run again').check();
  await page.getByLabel('Save to').fill(out);
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await expect(page.getByText(/Exported 3 images/)).toBeVisible();
  await app.press('w');
  await app.drag([100, 75], [300, 225]);
  await app.press('Control+Shift+E');
  await expect(page.getByText(/Changed 1 file/)).toBeVisible();
  expect(readText(out, 'labels/val/c.txt').split(' ').map(Number)).toEqual([
    0,
    ...Array(4).fill(expect.closeTo(0.5, 2)),
  ]);
});
