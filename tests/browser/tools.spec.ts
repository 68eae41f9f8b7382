// Each tool with real pointer events, once with the image fitted and once zoomed and panned.
import { areaOf, boundsOf } from '../../shared/shapes/index.ts';
import { unlabelledImages } from '../support/datasets.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const A = 'a.jpg';
const shapes = async (app: App) => (await app.records(A)).map(({ shape }) => shape);
const near = (value: number, within = 1) => expect.closeTo(value, -Math.log10(2 * within));

const TOOLS: Record<string, (app: App) => Promise<void>> = {
  async box(app) {
    await app.press('w');
    await app.drag([150, 110], [220, 170]);
    await app.click([160, 180], [200, 200]);
    await app.press('v');
    await app.drag([180, 140], [190, 135]);
    await app.drag([230, 165], [250, 175]);
    expect(await app.stored(A)).toEqual(['object 160 105 90 70', 'object 160 180 40 20']);
  },

  async 'rotated box'(app) {
    await app.press('r');
    await app.drag([160, 120], [220, 180]);
    await app.click([150, 130]);
    expect(await shapes(app)).toMatchObject([
      { kind: 'rotated-box', w: near(84.9), h: near(14.1), angle: near(45) },
    ]);
    await app.press('v');
    await app.drag([210, 190], [200, 200]);
    expect(await shapes(app)).toMatchObject([{ w: near(84.9), h: near(28.3), angle: near(45) }]);
  },

  async ellipse(app) {
    await app.press('o');
    await app.drag([150, 120], [250, 180]);
    await app.press('v');
    const [, , scale] = await app.view();
    await app.drag([200, 120 - 24 / scale], [260, 150]);
    expect(await shapes(app)).toMatchObject([
      { kind: 'ellipse', x: near(150), y: near(120), w: near(100), h: near(60), angle: near(90) },
    ]);
  },

  async point(app) {
    await app.press('i');
    await app.click([170, 130], [210, 160]);
    await app.press('v');
    await app.drag([170, 130], [180, 120]);
    expect(await app.stored(A)).toEqual(['object 180 120', 'object 210 160']);
  },

  async polyline(app) {
    await app.press('y');
    await app.click([150, 110], [200, 150], [250, 110]);
    await app.press('Enter', 'v');
    await app.drag([175, 130], [165, 150]);
    expect(await app.stored(A)).toEqual(['object 150 110 165 150 200 150 250 110']);
  },

  async cuboid(app) {
    await app.press('u');
    await app.drag([150, 140], [210, 190]);
    await app.click([230, 170]);
    expect(await app.stored(A)).toEqual([
      'object 150 140 210 140 210 190 150 190 170 120 230 120 230 170 170 170',
    ]);
  },

  async polygon(app) {
    await app.press('p');
    await app.click([150, 100], [250, 100], [250, 200], [170, 150]);
    await app.press('Backspace');
    await app.click([150, 200], [150, 100]);
    await app.press('v');
    await app.drag([250, 200], [270, 210]);
    await app.drag([200, 100], [200, 90]);
    await app.holding('Alt', () => app.click([150, 200]));
    expect(await app.stored(A)).toEqual(['object 150 100 200 90 250 100 270 210']);
  },

  async 'polygon traced, with a hole, a part and a neighbour that snaps'(app) {
    await app.press('p');
    await app.drag([150, 110], [220, 110], [220, 190], [150, 190], [150, 111]);
    await app.holding('Alt', () => app.click([170, 130]));
    await app.click([190, 130], [190, 150], [170, 150], [170, 130]);
    await app.holding('Shift', () => app.click([130, 110]));
    await app.click([140, 110], [140, 130], [130, 110]);
    await app.click([221.5, 111], [260, 150], [221, 188.5]);
    await app.press('Enter');
    const [first, second] = await shapes(app);
    expect([first.parts.map((rings: any) => rings.length).sort(), areaOf(first)]).toEqual([
      [1, 2],
      near(5600 - 400 + 100, 60),
    ]);
    expect(first.parts.flat(2).join()).toContain(second.parts[0][0].slice(0, 2).join());
  },

  async 'brush and eraser'(app) {
    await app.press('b', ']');
    await app.drag([160, 120], [240, 120]);
    await app.press('e');
    await app.drag([200, 100], [200, 140]);
    const [stroke] = await shapes(app);
    expect(boundsOf(stroke)).toMatchObject({
      x: near(147.5),
      y: near(107.5),
      w: near(105, 2),
      h: near(25, 1.5),
    });
    expect(areaOf(stroke)).toEqual(near(55 * 25 + Math.PI * 12.5 ** 2, 80));
    await app.press('b', 'Enter');
    await app.page.getByLabel('Don’t paint over other objects').check();
    await app.drag([170, 120], [170, 170]);
    expect(boundsOf((await shapes(app))[1]).y).toEqual(near(132.5));
  },

  async skeleton(app) {
    await app.press('k');
    await app.button('Use COCO’s person').click();
    await expect(app.page.getByText('Click nose (1 of 17)').first()).toBeVisible();
    await app.click([200, 110]);
    await app.press('x');
    await app.holding('Alt', () => app.click([190, 105]));
    await app.press('Enter');
    await app.drag([220, 110], [260, 200]);
    await app.press('v');
    await app.holding('Alt', () => app.click([260, 156.8]));
    const [clicked, posed] = await shapes(app);
    expect([clicked.points.slice(0, 6).map(Math.round), clicked.visibility.join('')]).toEqual([
      [200, 110, 0, 0, 190, 105],
      '20100000000000000',
    ]);
    expect([boundsOf(posed), posed.visibility.join('')]).toEqual([
      { x: near(220), y: near(110), w: near(40), h: near(90) },
      '22222222212222222',
    ]);
    // It is held anywhere among its points.
    await app.press('Escape');
    await app.drag([240, 185], [250, 185]);
    expect(boundsOf((await shapes(app))[1]).x).toEqual(near(230));
  },

  async relation(app) {
    await app.press('w');
    await app.drag([150, 110], [180, 140]);
    await app.drag([220, 160], [250, 190]);
    await app.press('j');
    await app.page.getByLabel('Relation name').fill('next to');
    await app.page.getByRole('checkbox', { name: 'Two-way' }).check();
    await app.drag([165, 125], [235, 175]);
    const [from, to] = await app.records(A);
    expect([from.relations, to.relations]).toEqual([
      [{ to: to.id, name: 'next to', twoWay: true }],
      undefined,
    ]);
  },
};

for (const [name, use] of Object.entries(TOOLS)) {
  test(`${name}, fitted and then zoomed and panned`, async ({ app }) => {
    await app.edit(await unlabelledImages(), A);
    await use(app);
    await app.server.call('workspace.open', { path: await unlabelledImages() });
    await app.page.evaluate(() => localStorage.clear());
    await app.page.goto('about:blank');
    await app.page.goto(`${app.server.address}#/label/${A}`);
    await app.showing(A);
    await app.zoomAndPan([200, 150]);
    await use(app);
  });
}

test('tags, captions, and classifying with one key an image, however fast', async ({ app, page }) => {
  await app.start(await unlabelledImages());
  await expect(app.tiles).toHaveCount(4);
  for (const name of ['day', 'night']) await app.server.call('labels.create', { name });
  await app.tiles.first().click();
  await app.showing(A);
  await app.press('t', '2', '1', '2');
  await app.showing('d.jpg');
  await app.button('Add tag').click();
  await page.keyboard.type('rain');
  await app.press('Enter');
  await expect(app.button('Remove the tag rain')).toBeVisible();
  await page.getByLabel('New caption').fill('A wet <street>');
  await app.press('Enter');
  await expect(page.getByLabel('Caption', { exact: true })).toHaveValue('A wet <street>');
  const said = async (name: string) =>
    (await app.records(`${name}.jpg`)).map(({ label, text }) => label ?? text).join();
  expect(await Promise.all([...'abcd'].map(said))).toEqual(['night', 'day', 'night', 'rain,A wet <street>']);
  await expect(page.getByText('3 of 4 done')).toBeVisible();
});

test('a pen draws, two fingers on a trackpad pan, and a pinch spares a half-drawn line', async ({
  app,
  page,
}) => {
  await app.edit(await unlabelledImages(), A);
  await app.press('b');
  const session = await page.context().newCDPSession(page);
  for (const [type, along] of [
    ['mousePressed', 100],
    ['mouseMoved', 200],
    ['mouseReleased', 200],
  ] as const) {
    const [x, y] = await app.onScreen([along, 150]);
    await session.send('Input.dispatchMouseEvent', {
      type,
      x,
      y,
      pointerType: 'pen',
      button: 'left',
      buttons: type === 'mouseReleased' ? 0 : 1,
      clickCount: 1,
    });
  }
  expect(boundsOf((await shapes(app))[0])).toEqual({ x: 90, y: 140, w: 120, h: 20 });
  const [x, y, scale] = await app.view();
  await app.hover([200, 150]);
  await page.mouse.wheel(30, 20);
  await expect.poll(() => app.view()).toEqual([x - 30, y - 20, scale]);

  await app.press('y');
  await app.click([50, 50], [100, 50]);
  const fingers = await Promise.all([app.onScreen([200, 200]), app.onScreen([250, 200])]);
  // Late enough not to be taken for the hand that held the pen.
  const timestamp = Date.now() / 1000 + 2;
  for (const count of [1, 2, 0]) {
    const touchPoints = fingers.slice(0, count).map(([x, y], id) => ({ x, y, id }));
    const type = count ? 'touchStart' : 'touchEnd';
    await session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
  }
  await app.press('Enter');
  expect((await app.stored(A))[1]).toBe('object 50 50 100 50');
});
