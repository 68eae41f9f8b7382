import path from 'node:path';
import sharp from 'sharp';
import { unlabelledImages } from '../support/datasets.ts';
import { tree } from '../support/files.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const grey = async (app: App, x: number, y: number) => (await app.colorAt([x, y]))[0]!;

test('brightness, contrast and gamma change the picture', async ({ app, page }) => {
  const background = { r: 64, g: 64, b: 64 };
  await app.edit(
    await tree({
      'a.png': sharp({ create: { width: 400, height: 300, channels: 3, background } })
        .png()
        .toBuffer(),
    }),
    'a.png',
  );
  for (const [slider, value, expected] of [
    ['Brightness', '2', 128],
    ['Contrast', '0.5', 96],
    ['Gamma', '2', 128],
  ] as const) {
    if (slider === 'Brightness') await app.button('Display').click();
    else await app.button('Reset picture').click();
    await page.getByLabel(slider).fill(value);
    await expect.poll(async () => Math.abs((await grey(app, 350, 50)) - expected)).toBeLessThan(3);
  }
});

test('a window onto a 16-bit image parts values that eight bits would merge', async ({ app, page }) => {
  const values = Uint16Array.from(
    { length: 400 * 300 },
    (_, i) => [0, 60_000, 30_000, 30_010][Math.floor((i % 400) / 100)]!,
  );
  await app.edit(
    await tree({
      'a.png': sharp(values, { raw: { width: 400, height: 300, channels: 1 } })
        .toColourspace('grey16')
        .png()
        .toBuffer(),
    }),
    'a.png',
  );
  const pair = async () => [await grey(app, 250, 20), await grey(app, 350, 20)];
  await expect.poll(pair).toEqual([128, 128]);
  await app.button('Display').click();
  await page.getByLabel('Black at').fill('30000');
  await page.getByLabel('White at').fill('30010');
  await expect.poll(pair).toEqual([0, 255]);
});

test.describe('on a HiDPI screen', () => {
  test.use({ deviceScaleFactor: 2 });

  for (const drawing of ['canvas', 'webgl']) {
    test(`pixels are crisp at high zoom, and shapes land where they are drawn, by ${drawing}`, async ({
      app,
      page,
    }) => {
      await page.addInitScript(
        (value) => localStorage.setItem('preferences', JSON.stringify({ drawing: value })),
        drawing,
      );
      const stripes = Buffer.from(Array.from({ length: 20 * 15 }, (_, i) => (i % 2) * 255));
      await app.edit(
        await tree({
          'a.png': sharp(stripes, { raw: { width: 20, height: 15, channels: 1 } })
            .png()
            .toBuffer(),
        }),
        'a.png',
      );
      await expect.poll(async () => [await grey(app, 4.9, 2), await grey(app, 5.1, 2)]).toEqual([0, 255]);
      const ratios = await app.stage
        .locator('canvas')
        .evaluateAll((all: HTMLCanvasElement[]) =>
          all.slice(0, 2).map((canvas) => canvas.width / canvas.clientWidth),
        );
      expect(ratios).toEqual([2, 2]);
      await app.press('w');
      await app.drag([4, 5], [12, 10]);
      expect(await app.stored('a.png')).toEqual(['object 4 5 8 5']);
    });
  }
});

test('an image of 20,000 x 20,000 opens, and shows single pixels through tiles', async ({ app }) => {
  test.setTimeout(240_000);
  const root = await tree({});
  const stripes = Buffer.from(Array.from({ length: 64 * 64 }, (_, i) => (i % 4 < 2 ? 0 : 255)));
  await sharp(stripes, { raw: { width: 64, height: 64, channels: 1 } })
    .extend({ left: 15_000, top: 12_000, right: 4936, bottom: 7936, background: '#808080' })
    .toColourspace('b-w')
    .jpeg({ quality: 100, optimiseCoding: false })
    .toFile(path.join(root, 'huge.jpg'));
  await app.edit(root, 'huge.jpg');
  for (let step = 0; step < 17; step++) {
    await app.hover([15_032, 12_032]);
    await app.press('=');
  }
  await app.page.mouse.move(0, 0);
  const contrast = async () => (await grey(app, 15_035, 12_032)) - (await grey(app, 15_033, 12_032));
  await expect.poll(contrast, { timeout: 180_000 }).toBeGreaterThan(200);
  await app.press('w');
  await app.drag([15_020, 12_020], [15_040, 12_044]);
  expect(await app.stored('huge.jpg')).toEqual(['object 15020 12020 20 24']);
});

test('patching the resting shapes leaves the same picture as drawing them all afresh', async ({
  app,
  page,
}) => {
  await app.edit(await unlabelledImages(), 'a.jpg');
  await app.press('o');
  await app.drag([100, 80], [220, 200]);
  await app.press('w');
  await app.drag([150, 60], [300, 160]);
  await app.press('v');
  await app.drag([120, 170], [150, 200]);
  await app.drag([300, 160], [260, 240]);
  await app.click([380, 280]);
  const resting = async () => {
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const url = await app.stage
      .locator('canvas')
      .nth(1)
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    return sharp(Buffer.from(url.split(',')[1]!, 'base64'))
      .extractChannel('alpha')
      .raw()
      .toBuffer();
  };
  await app.saved();
  const patched = await resting();
  await page.reload();
  await app.showing('a.jpg');
  const fresh = await resting();
  expect(fresh.filter((alpha) => alpha > 200).length).toBeGreaterThan(1000);
  expect(patched.filter((alpha, i) => Math.abs(alpha - fresh[i]!) > 100).length).toBe(0);
});
