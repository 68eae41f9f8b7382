import path from 'node:path';
import { vocDataset, vocXml } from '../support/datasets.ts';
import { faultyDataset } from '../support/faults.ts';
import { filesIn, scratch, tree } from '../support/files.ts';
import { expect, test } from './app.ts';

test('from a finding to its fix, to the finding gone, to undo', async ({ app, page }) => {
  await app.start(await faultyDataset(), '#/audit');
  const outside = page.getByRole('region', { name: 'Outside the image' });
  await expect(outside).toContainText('reaches 30 pixels beyond the edge');
  const leak = page.getByRole('region', { name: 'Leak between subsets' });
  await expect(leak.getByRole('figure')).toHaveCount(2);
  const stored = async () =>
    (await app.server.call('items.get', { key: 'images/train/beyond.jpg' })).annotations[2].shape.w;

  await outside.getByRole('button', { name: 'Clip' }).click();
  await expect(outside).toBeHidden();
  expect(await stored()).toBe(30);
  await app.press('ControlOrMeta+z');
  await expect(outside).toBeVisible();
  expect(await stored()).toBe(60);

  await leak.getByRole('button', { name: 'Dismiss' }).click();
  await expect(leak).toBeHidden();
  await page.reload();
  await outside.getByRole('link', { name: /^Open/ }).click();
  await app.showing('beyond.jpg');
  await app.press('Delete');
  await app.saved();
  await page.goBack();
  await expect(page.getByRole('region', { name: 'Exact copies' })).toBeVisible();
  await expect(outside.or(leak)).toHaveCount(0);
});

test('a query is completed, marked where it is wrong, and written by facets', async ({ app, page }) => {
  await app.start(await vocDataset());
  const bar = page.getByRole('combobox', { name: 'Query' });
  const complete = async (typed: string, option: RegExp) => {
    await bar.pressSequentially(typed);
    await expect(page.getByRole('option').first()).toHaveText(option);
    await app.press('Tab');
  };
  await complete('lab', /^label /);
  await complete('= c', /^cat/);
  await app.press('Enter');
  await expect(app.tiles).toHaveCount(1);
  await expect(page.getByRole('list', { name: 'Subsets' })).toHaveText(/train\s*1\s*val\s*0/);
  await page.getByRole('link', { name: /^dog/ }).click({ modifiers: ['Shift'] });
  await expect(bar).toHaveValue('label in (cat, dog)');
  await expect(app.tiles).toHaveCount(2);
  await bar.fill('aera > 5');
  await app.press('Enter');
  await expect(page.getByRole('alert')).toHaveText(/Did you mean area/);
  await expect(page.locator('mark')).toHaveText('aera');
  await expect(app.tiles).toHaveCount(2);
});

test('a chart leads to its crops, which are relabelled together', async ({ app, page }) => {
  await app.start(await vocDataset(), '#/audit/statistics');
  await page.getByTitle('dog: 67% of train').click();
  const crops = page.getByRole('list', { name: 'Crops' }).getByRole('link');
  await expect(crops).toHaveCount(2);
  await crops.first().click({ modifiers: ['ControlOrMeta'] });
  await crops.last().click({ modifiers: ['Shift'] });
  await expect(page.getByRole('toolbar', { name: 'Selection' })).toContainText('2 objects');
  await app.press('l');
  await page
    .getByRole('dialog', { name: 'Relabel 2 objects as' })
    .getByRole('option', { name: /cat/ })
    .click();
  await expect(page.getByRole('heading', { name: 'No object matches' })).toBeVisible();
  await page.getByRole('button', { name: 'Undo', exact: true }).last().click();
  await expect(crops).toHaveCount(2);
});

test('the charts say how many subsets they leave out', async ({ app, page }) => {
  const files = Array.from({ length: 8 }, (_, n) => [
    [`Annotations/${n}.xml`, vocXml(`${n}.jpg`, [['cat', 1, 1, 9, 9]], [400, 300])],
    [`ImageSets/Main/fold${n}.txt`, `${n}\n`],
  ]);
  await app.start(await tree(Object.fromEntries(files.flat())), '#/audit/statistics');
  await expect(page.getByRole('region', { name: 'Classes by subset' })).toContainText(
    '6 largest of 8 subsets',
  );
});

test('metadata fills a table that sorts, and all but one image are sliced and exported', async ({
  app,
  page,
}) => {
  const folder = await tree({ 'm.csv': 'file,depth\na.jpg,9\nb.jpg,10\nc.jpg,-1\n' });
  await app.start(await vocDataset());
  await expect(app.tiles).toHaveCount(3);
  await app.press('ControlOrMeta+i');
  await app.button(/Import metadata/).click();
  await page.getByLabel(/CSV or JSON file/).fill(path.join(folder, 'm.csv'));
  await app.press('Enter');
  await page.getByRole('link', { name: 'Show the table' }).click();
  await page.getByRole('columnheader', { name: 'depth' }).getByRole('link').click();
  await expect(page.getByRole('rowgroup').getByRole('row')).toHaveText([
    /c\.jpg.*-1/s,
    /a\.jpg.*9/s,
    /b\.jpg.*10/s,
  ]);

  await page.getByRole('checkbox', { name: 'Select all' }).check();
  await page.getByRole('checkbox', { name: /a\.jpg/ }).click();
  await app.button('More actions').click();
  await page.getByRole('toolbar').getByRole('button', { name: 'Save as a slice…' }).click();
  await page.getByLabel('Name').fill('two');
  await app.press('Enter');
  await expect(page.getByRole('list', { name: 'Slices' })).toHaveText(/two\s*2/);

  const out = scratch();
  await app.button('Export…').click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('Pascal VOC');
  await expect(page.getByRole('dialog')).toContainText('2 images, 1 annotation');
  await page.getByLabel('Save to').fill(out);
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Export/ })
    .click();
  await expect(page.getByText(/Exported 2 images/)).toBeVisible();
  expect(filesIn(path.join(out, 'Annotations'))).toEqual(['b.xml', 'c.xml']);
});
