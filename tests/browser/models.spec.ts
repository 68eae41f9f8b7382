import path from 'node:path';
import sharp from 'sharp';
import { json } from '../support/cli.ts';
import { objectsIn } from '../support/core.ts';
import { scratch, tree } from '../support/files.ts';
import { painted, ultralytics } from '../support/onnx.ts';
import { expect, test } from './app.ts';

const pictures = () =>
  tree({
    'a.jpg': painted(320, 240, [[40, 60, 100, 80]]),
    'b.jpg': painted(320, 240, [[44, 60, 100, 80]]),
    'c.jpg': painted(320, 240, []),
  });

test('a model is added and run, and its accepted pre-labels are exported', async ({ app, page }) => {
  const out = scratch();
  await app.start(await pictures());
  await expect(app.tiles).toHaveCount(3);
  await page.evaluate(() => (location.hash = '#/project/models'));
  await page.getByLabel('Model file').fill(ultralytics('detect', 'v8'));
  await expect(page.getByText("detect (v8) · 320 x 320 · 2 classes: dog, red's")).toBeVisible();
  await app.button('Add the model').click();
  await app.button('Run…').click();
  await app.button('Run').click();
  await expect(page.getByText('Put 2 predictions on 3 images')).toBeVisible();
  await app.button('Explore').click();
  await app.tiles.first().click();
  await expect(app.objects).toContainText(["red's"]);
  await app.press('Shift+Enter');
  await app.button('Export').click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption('COCO');
  await page.getByRole('textbox', { name: 'Save to' }).fill(out);
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await expect
    .poll(() => objectsIn(out).then(Object.values, () => []))
    .toEqual([["red's 40 60 100 80"], [], []]);
});

test('a prediction is explained, in the window and as a PNG, and similar images are found', async ({
  app,
  page,
}) => {
  const [root, out] = [await pictures(), path.join(scratch(), 'heat.png')];
  json('import', root, root);
  json('model', 'add', root, ultralytics('detect', 'v8', { side: 64 }), '--name', 'small');
  const { peak } = json('explain', root, 'a.jpg', '--model', 'small', '--samples', '300', '-o', out);
  expect(Math.hypot(peak.x - 90, peak.y - 100)).toBeLessThan(60);
  expect(await sharp(out).metadata()).toMatchObject({ format: 'png', width: 320, height: 240 });
  await app.edit(root, 'a.jpg');
  await app.button('Explain a prediction…').click();
  await page.getByLabel('Samples').fill('50');
  await expect(page.getByText('50 of 50 samples')).toBeVisible();
  await app.press('Escape');
  await app.press('Shift+Q');
  await expect(page.getByRole('list', { name: 'The most alike first' }).getByRole('link')).toContainText([
    'b.jpg',
    'c.jpg',
  ]);
});
