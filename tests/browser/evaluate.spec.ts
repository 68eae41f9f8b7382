import type { Page } from '@playwright/test';
import { datasetWithRuns } from '../support/runs.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

async function importRun(app: App, file: string) {
  await app.button('Import predictions…').first().click();
  await app.page.getByLabel('Folder, zip or annotation file').fill(file);
  await app.button('Import').click();
  await app.button('Done').click();
}

const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true });

test('from a confusion cell to an image, to a corrected label, to a higher score', async ({ app, page }) => {
  const { root, good } = await datasetWithRuns();
  await app.start(root, '#/evaluate');
  await importRun(app, good);
  await expect(link(page, 'AP 0.8692')).toBeVisible();

  // Tab stops once in each table, and the arrows move within it.
  await app.button('Class').press('ArrowDown');
  await expect(link(page, 'cat')).toBeFocused();
  await app.press('ArrowRight', 'ArrowDown', 'ArrowLeft');
  await expect(link(page, 'dog')).toBeFocused();
  await app.press('Tab');
  await expect(link(page, 'Background taken for “dog”: 1')).toBeFocused();
  await app.press('Shift+Tab');
  await expect(link(page, 'dog')).toBeFocused();
  await app.press('Tab', 'ArrowDown');
  await link(page, '“cat” taken for “dog”: 1').and(page.locator(':focus')).click();
  await link(page, 'Open images/val/1.jpg').click();
  await app.showing('1.jpg');
  await expect(page.getByRole('img', { name: 'Predictions' })).toContainText('dog 0.59');
  await app.press('2');
  expect(await app.stored('images/val/1.jpg')).toEqual(['cat 20 20 100 100', 'dog 220 120 100 100']);
  await page.goBack();
  await expect(page.getByRole('heading', { name: 'None' })).toBeVisible();
  await page.goBack();
  await expect(link(page, 'AP 1.0000')).toBeVisible();

  await page.getByRole('slider', { name: 'Confidence' }).fill('0.5');
  await expect(link(page, 'Misses 8')).toBeVisible();
  await app.button(/^Undo/).click();
  await expect(link(page, 'AP 0.8692')).toBeVisible();
});

test('two runs are compared, and held to a scenario test', async ({ app, page }) => {
  const { root, good, blind } = await datasetWithRuns();
  await app.start(root, '#/evaluate');
  await importRun(app, good);
  await importRun(app, blind);
  await link(page, 'Compare runs').click();
  await expect(page.getByText('The difference is real.')).toBeVisible();
  await link(page, 'More mistakes on 6 images').click();
  await expect(page.getByRole('list', { name: 'Cases' }).getByRole('link')).toHaveCount(6);

  await link(page, 'Scenario tests').click();
  await app.button('New test…').click();
  await page.getByLabel('Name').fill('<b>Dogs</b>');
  await page.getByRole('combobox', { name: 'Metric' }).selectOption('PolygonRecall');
  await page.getByLabel('Labels to score').fill('label = dog');
  await page.getByLabel('At least').fill('0.9');
  await app.button('Save').click();
  const cells = page.getByRole('row', { name: '<b>Dogs</b>' }).getByRole('cell');
  await expect(cells).toHaveText([/1\.0000\s+≥\s+0\.9000/, /0\.0000\s+<\s+0\.9000/]);

  // A refusal is shown even if it comes after its dialog was closed.
  await page.route('**/api/call', async (route) => {
    if (route.request().postDataJSON().method !== 'scenarios.save') return route.continue();
    await app.press('Escape');
    await route.fulfill({ json: { ok: false, failure: { message: 'The disk is full.', code: 'io' } } });
  });
  await app.button('<b>Dogs</b>').click();
  await app.button('Save').click();
  await expect(page.getByRole('alert')).toHaveText('The disk is full.');
});

test('in the review of label errors, one key takes the model’s version and another leaves it', async ({
  app,
  page,
}) => {
  const { root, good } = await datasetWithRuns();
  await app.start(root, '#/evaluate');
  await importRun(app, good);
  await link(page, 'Label errors').click();
  for (let turn = 2; turn > 0; turn--) {
    await expect(page.getByText(`1 of ${turn}`)).toBeVisible();
    await expect(app.button(/^Leave as it is/)).toBeEnabled();
    await app.press((await app.button(/^Take its label/).isVisible()) ? 'm' : 'z');
  }
  await expect(page.getByRole('heading', { name: 'Nothing to review' })).toBeVisible();
  const stored = async (n: number) =>
    (await app.server.call('items.get', { key: `images/val/${n}.jpg` })).annotations.map(
      ({ labelId }: any) => labelId,
    );
  expect([await stored(1), await stored(8)]).toEqual([[1, 2], [1]]);
});
