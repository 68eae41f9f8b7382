import type { Locator } from '@playwright/test';
import { block, scanOf } from '../support/clouds.ts';
import type { Place } from '../support/clouds.ts';
import { json } from '../support/cli.ts';
import { picture, readJson, scratch, tree } from '../support/files.ts';
import { expect, test } from './app.ts';

const GROUND = Array.from({ length: 41 ** 2 }, (_, i): Place => [
  (i % 41) / 2,
  Math.floor(i / 41) / 2 - 10,
  -1.7,
]);
const CAR = block([10, 0, -0.9], [2, 1, 1.4], 6);

test('a cuboid is drawn, fitted, reshaped in every view and exported', async ({ app, page }) => {
  const root = await tree({
    'velodyne/a.bin': scanOf([...GROUND, ...CAR]),
    'velodyne/b.pcd': 'FIELDS x y z\nPOINTS 9\nDATA binary\n',
    'velodyne/c.jpg': picture(),
  });
  await page.addInitScript(() => {
    const original: any = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (this: any, type: string, ...rest: any[]) {
      if (type === 'webgl2' && (window as any).isCardGone) return null;
      const context = original.call(this, type, ...rest);
      if (type === 'webgl2') (window as any).latestContext = context;
      return context;
    } as any;
  });
  await app.start(root, `#/label/${encodeURIComponent('velodyne/a.bin')}`);
  const view = (name: string) => page.getByRole('application', { name: `${name} view` });
  const count = page.getByRole('status', { name: 'Points' });
  const shape = async () => (await app.records('velodyne/a.bin'))[0].shape;
  async function drag(on: Locator, by: [number, number], offset = [0, 0], isCancelled = false) {
    const { x, y, width, height } = (await on.boundingBox())!;
    const [left, top] = [x + width / 2 + offset[0]!, y + height / 2 + offset[1]!];
    await page.mouse.move(left, top);
    await page.mouse.down();
    await page.mouse.move(left + by[0], top + by[1], { steps: 3 });
    if (isCancelled) await app.press('Escape');
    await page.mouse.up();
  }
  await expect(count).toHaveText('1,897 points', { timeout: 40_000 });

  await expect(page.getByLabel('Snap')).toBeChecked();
  await app.press('t');
  await expect(page.getByRole('group', { name: 'Tool options' })).toContainText(
    "this point cloud's only tag",
  );
  await app.button('From above').click();
  await app.press('u');
  await drag(view('3D'), [50, 90], [-25, -45], true);
  await expect(app.objects).toHaveCount(0);
  await drag(view('3D'), [50, 90], [-25, -45]);
  const drawn = await shape();
  expect([...drawn.position, drawn.scale[2]]).toEqual([10, 0, -0.95, 1.5].map((n) => expect.closeTo(n, 1)));
  expect(Number.parseInt(await count.innerText())).toBeGreaterThan(CAR.length);

  await drag(view('Side').locator('[data-grip="1 0"]'), [20, 0]);
  const longer = await shape();
  expect(longer.scale[0]).toBeGreaterThan(drawn.scale[0] + 0.2);
  expect(longer.position[0] - longer.scale[0] / 2).toBeCloseTo(drawn.position[0] - drawn.scale[0] / 2);
  // Lifted off the ground, it holds the car alone.
  await drag(view('Front'), [0, -5]);
  await expect(count).toContainText(`${CAR.length} points inside`);
  await drag(view('Top').locator('[data-grip="turn"]'), [0, -30]);
  expect((await shape()).rotation).toEqual([0, 0, expect.closeTo(0.28, 0.7)]);
  await page.getByRole('textbox', { name: 'Yaw' }).fill('90');
  await app.press('Enter');
  await expect.poll(async () => (await shape()).rotation[2]).toBeCloseTo(Math.PI / 2);

  const pixels = () =>
    view('3D')
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await pixels();
  const loseContext = () =>
    page.evaluate(() => (window as any).latestContext.getExtension('WEBGL_lose_context').loseContext());
  await loseContext();
  await page.getByRole('radio', { name: 'Intensity' }).check();
  await expect.poll(pixels).not.toBe(before);
  await page.evaluate(() => ((window as any).isCardGone = true));
  await loseContext();
  await page.getByRole('radio', { name: 'Height' }).check();
  await expect(page.getByText('The graphics card is not drawing. Your work is safe.')).toBeVisible();
  await page.evaluate(() => ((window as any).isCardGone = false));
  await app.button('Try again').click();
  await expect.poll(async () => (await pixels()) === before).toBe(true);

  const [out, { position, rotation, scale }] = [`${scratch()}/out`, await shape()];
  json('export', root, '--out', out, '--format', 'datumaro');
  expect(readJson(out, 'annotations/default.json').items[0].annotations).toMatchObject([
    { type: 'cuboid_3d', position, rotation, scale },
  ]);

  await view('3D').focus();
  await app.press('Control+c', 'd');
  await expect(page.getByText(/b\.pcd cannot be read: it ends before/)).toBeVisible();
  await app.press('d');
  await app.showing('c.jpg');
  await app.press('Control+v');
  expect(await app.records('velodyne/c.jpg')).toEqual([]);
});
