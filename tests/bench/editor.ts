import type { Browser } from '@playwright/test';
import sharp from 'sharp';
import type { App } from '../browser/app.ts';
import { tree } from '../support/files.ts';
import { browserMegabytes, inBrowser, withApp } from './browser.ts';
import { median } from './measure.ts';
import type { Result } from './measure.ts';

type At = [number, number];

const [WIDTH, HEIGHT] = [1920, 1280];
const MOVES = 40;
const GESTURES = 5;

const photo = (width = WIDTH, height = HEIGHT) =>
  sharp({
    create: {
      width,
      height,
      channels: 3,
      background: '#888',
      noise: { type: 'gaussian', mean: 128, sigma: 20 },
    },
  })
    .jpeg()
    .toBuffer();

/** Boxes and eight-sided polygons in turn, all over the image. The first is the one that gets dragged. */
function scattered(count: number) {
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = i === 0 ? [900, 600] : [(i * 397) % (WIDTH - 60), (i * 0.618034 * HEIGHT) % (HEIGHT - 60)];
    return { bbox: [x, y, 50, 50], segmentation: i % 2 ? [ring(x + 25, y + 25, 25, 8)] : [] };
  });
}

const ring = (x: number, y: number, radius: number, count: number) =>
  Array.from({ length: count }, (_, i) => [
    x + radius * Math.cos((2 * Math.PI * i) / count),
    y + radius * Math.sin((2 * Math.PI * i) / count),
  ]).flat();

const nextFrame = (app: App) => app.page.evaluate(() => new Promise(requestAnimationFrame));

/** The mean frame of a whole gesture: the press, every move, the release, and the save that follows. */
async function frameTime(app: App, from: At, by: At) {
  const [[x0, y0], [x1, y1]] = [
    await app.onScreen(from),
    await app.onScreen([from[0] + by[0], from[1] + by[1]]),
  ];
  await app.page.mouse.move(x0, y0);
  await app.page.waitForTimeout(300);
  const start = performance.now();
  await app.page.mouse.down();
  // The browser hands a page one move for each frame, and answers when that frame has taken it.
  for (let move = 1; move <= MOVES; move++)
    await app.page.mouse.move(x0 + ((x1 - x0) * move) / MOVES, y0 + ((y1 - y0) * move) / MOVES);
  await app.page.mouse.up();
  for (let frame = 0; frame < 4; frame++) await nextFrame(app);
  return (performance.now() - start) / (MOVES + 4);
}

/** There and back, so that each gesture starts where the last one ended. */
async function draggingTime(app: App, from: At, by: At) {
  const times = [];
  for (let n = 0; n < GESTURES; n++)
    times.push(
      await (n % 2
        ? frameTime(app, [from[0] + by[0], from[1] + by[1]], [-by[0], -by[1]])
        : frameTime(app, from, by)),
    );
  return median(times);
}

async function sceneTimes(browser: Browser, objects: object[], grip: At, draws: boolean) {
  const annotations = objects.map((object) => ({ ...object, image_id: 1, category_id: 1 }));
  const root = await tree({
    'a.jpg': photo(),
    'set.json': {
      images: [{ id: 1, file_name: 'a.jpg' }],
      categories: [{ id: 1, name: 'thing' }],
      annotations,
    },
  });
  return withApp(browser, async (app) => {
    await app.edit(root, 'a.jpg');
    await app.objects.first().getByRole('button').first().click();
    const before = (await app.stored('a.jpg'))[0];
    const drag = await draggingTime(app, grip, [200, 120]);
    if ((await app.stored('a.jpg'))[0] === before) throw new Error('the drag missed its shape');
    await app.press('w');
    const draw = draws ? await draggingTime(app, [500, 400], [300, 200]) : NaN;
    if (draws && (await app.stored('a.jpg')).length !== objects.length + GESTURES)
      throw new Error('a box was not drawn');
    return { drag, draw };
  });
}

async function frameResults(browser: Browser): Promise<Result[]> {
  const few = await sceneTimes(browser, scattered(10), [950, 650], true);
  const many = await sceneTimes(browser, scattered(10_000), [950, 650], true);
  const long = await sceneTimes(
    browser,
    [{ segmentation: [ring(900, 640, 560, 6000)] }, ...scattered(10).slice(1)],
    [1460, 640],
    false,
  );
  const result = (name: string, time: number, baseline: number) => ({
    name,
    value: time / baseline,
    limit: 1.5,
    unit: 'x',
    detail: `${time.toFixed(1)} ms against ${baseline.toFixed(1)} ms`,
  });
  return [
    result('Drawing among 10,000 shapes, against 10', many.draw, few.draw),
    result('Dragging among 10,000 shapes, against 10', many.drag, few.drag),
    result('Moving a vertex of 6,000, against dragging among 10', long.drag, few.drag),
  ];
}

/** Frames from the key press until the next image has been drawn. */
const stepFrames = (app: App) =>
  app.page.evaluate(async () => {
    const canvas = document.querySelector('canvas')!;
    const before = canvas.dataset.shows;
    const afterFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    await afterFrame();
    const start = performance.now();
    dispatchEvent(new KeyboardEvent('keydown', { key: 'd' }));
    let frames = 0;
    for (; !canvas.dataset.shows || canvas.dataset.shows === before; frames++) await afterFrame();
    // A slow frame counts for as many as it displaced at 60 a second.
    return Math.max(frames, (performance.now() - start) / (1000 / 60));
  });

async function walkResults(browser: Browser): Promise<Result[]> {
  const bytes = await photo();
  const files = Array.from({ length: 640 }, (_, n) => [
    [`${n}.jpg`, bytes],
    [`${n}.txt`, '0 0.5 0.5 0.2 0.2\n'.repeat(7)],
  ]);
  return withApp(browser, async (app) => {
    await app.edit(await tree(Object.fromEntries(files.flat())), '0.jpg');
    const frames = [];
    for (let n = 0; n < 20; n++) {
      await app.page.waitForTimeout(600);
      frames.push(await stepFrames(app));
    }
    const walk = async (count: number) => {
      for (let n = 0; n < count; n++) await stepFrames(app);
      return browserMegabytes(browser, app, ['renderer', 'GPU']);
    };
    const step = {
      name: 'Stepping to a preloaded image',
      value: median(frames),
      limit: 3,
      unit: ' frames',
      detail: `the slowest of 20 took ${Math.max(...frames).toFixed(1)}`,
    };
    if (process.platform !== 'linux') return [step];
    const [early, late] = [await walk(80), await walk(500)];
    return [
      step,
      {
        name: 'Memory after 500 more images, against the first 100',
        value: late / early,
        limit: 1.15,
        unit: 'x',
        detail: `${late.toFixed(0)} MB against ${early.toFixed(0)} MB`,
      },
    ];
  });
}

export const frames = () => inBrowser(frameResults);
export const walk = () => inBrowser(walkResults);
