// The tools that read the image's pixels, with real pointer events and the real worker.
import sharp from 'sharp';
import { SEGMENT_ANYTHING } from '../../shared/model/models.ts';
import { areaOf, boundsOf } from '../../shared/shapes/index.ts';
import { toMask } from '../../shared/shapes/regions.ts';
import { tree } from '../support/files.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const SIZE = { width: 400, height: 300 };
const DISC = Math.PI * 60 ** 2;

/** A disc whose lower half has another colour, and a square. */
const scene = (ground: string) =>
  sharp(
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300">
      <rect width="400" height="300" fill="${ground}"/><circle cx="130" cy="150" r="60" fill="#c33"/>
      <path d="M70 150a60 60 0 0 0 120 0z" fill="#35c"/><rect x="270" y="60" width="80" height="80" fill="#eb2"/></svg>`),
  )
    .png()
    .toBuffer();

const open = async (app: App) =>
  app.edit(await tree({ 'a.png': scene('#898'), 'b.png': scene('#abb') }), 'a.png');
const shapes = async (app: App, key = 'a.png') => (await app.records(key)).map(({ shape }) => shape);
const outcome = (app: App) => app.page.getByRole('status', { name: 'Outline' });
const answered = (app: App) => expect(outcome(app)).toHaveText('Keep');
const rightClick = async (app: App, at: [number, number]) =>
  app.page.mouse.click(...(await app.onScreen(at)), { button: 'right' });

test('a box, strokes, the wand and the scissors outline what is painted', async ({ app }) => {
  await open(app);
  const tools = app.page.getByRole('toolbar', { name: 'Tools' });
  expect(await tools.evaluate((bar) => bar.scrollHeight - bar.clientHeight)).toBe(0);

  await app.press('Shift+W');
  await app.drag([55, 75], [205, 225]);
  await app.holding('Alt', () => app.drag([110, 180], [150, 180]));
  await app.holding('Alt', () => app.drag([110, 120], [150, 120]));
  await app.press('ControlOrMeta+z', 'Enter');
  await expect(app.objects).toHaveCount(1);
  await app.click([300, 100]);
  await answered(app);
  await app.press('Escape');
  await app.page.getByRole('radio', { name: 'Polygon' }).check();
  await app.click([300, 100]);
  await answered(app);

  // Changing the tool keeps the square.
  await app.press('Alt+W');
  await app.click([130, 120], [130, 180], [300, 100]);
  await rightClick(app, [310, 110]);
  await app.press('Enter');
  await expect(app.objects).toHaveCount(3);

  await app.press('Alt+P');
  await app.click([70, 150], [130, 90], [190, 150], [130, 210], [70, 150]);
  await expect(app.objects).toHaveCount(4);

  const made = await shapes(app);
  expect(made.map(({ kind }) => kind)).toEqual(['mask', 'polygon', 'polygon', 'polygon']);
  for (const [index, area] of [DISC / 2, 6400, DISC, DISC].entries())
    expect(Math.abs(areaOf(made[index]) / area - 1)).toBeLessThan(0.05);
  expect(boundsOf(made[1])).toEqual({ x: 270, y: 60, w: 80, h: 80 });
});

test('a model gets the clicks, and its late answers and failures do no harm', async ({ app, page }) => {
  const prepared: number[] = [];
  const asked: { input: any; reply(json: object): Promise<void> }[] = [];
  await page.route('**/api/call', (route) => {
    const { method, input } = route.request().postDataJSON();
    const reply = (json: object) => route.fulfill({ json });
    if (method === 'assist.outline') return void asked.push({ input, reply });
    if (method === 'assist.prepare') return reply({ ok: true, value: prepared.push(input.itemId) });
    const value = [SEGMENT_ANYTHING, 'other'].map((launcher) => ({ name: `my ${launcher}`, launcher }));
    return method === 'models.list' ? reply({ ok: true, value }) : route.continue();
  });
  const call = async (n: number) => {
    await expect.poll(() => asked.length).toBeGreaterThan(n);
    return asked[n]!;
  };
  const answer = async (n: number, w: number) =>
    (await call(n)).reply({ ok: true, value: toMask({ kind: 'box', x: 10, y: 10, w, h: 50 }, SIZE) });

  await open(app);
  await app.press('Shift+W');
  await expect(page.getByLabel('Model').getByRole('option')).toHaveText(['No model', 'my segment-anything']);
  await page.getByLabel('Model').selectOption('my segment-anything');
  const ids = await Promise.all(
    ['a.png', 'b.png'].map(async (key) => (await app.server.call('items.get', { key })).id),
  );
  await expect.poll(() => prepared).toEqual(ids);

  await app.drag([50, 60], [200, 220]);
  await app.click([130, 120]);
  await (await call(1)).reply({ ok: false, failure: { code: 'io', message: 'The model stopped.' } });
  await expect(page.getByText('The model stopped.')).toBeVisible();
  await app.button('Try again').click();
  await rightClick(app, [130, 180]);
  const near = (value: number) => expect.closeTo(value, -0.3);
  expect((await call(3)).input).toMatchObject({
    model: 'my segment-anything',
    itemId: ids[0],
    box: { x: near(50), y: near(60), w: near(150), h: near(160) },
    points: [
      { x: near(130), y: near(120), isInside: true },
      { x: near(130), y: near(180), isInside: false },
    ],
  });
  await answer(3, 30);
  await answered(app);
  await answer(2, 20);

  // The first call is still out when the next image gets a click of its own.
  await app.press('d');
  await app.showing('b.png');
  await app.click([300, 100]);
  await app.press('Enter');
  await answer(0, 10);
  await answer(4, 40);
  await expect(app.objects).toHaveCount(1);
  expect((await shapes(app)).map(areaOf)).toEqual([30 * 50]);
  expect((await shapes(app, 'b.png')).map(areaOf)).toEqual([40 * 50]);
});
