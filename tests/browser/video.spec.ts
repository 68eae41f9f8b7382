import fs from 'node:fs';
import path from 'node:path';
import { json } from '../support/cli.ts';
import { read } from '../support/core.ts';
import { readText, scratch } from '../support/files.ts';
import { frameNumberIn, makeFrames, makeVideo, squareAt } from '../support/videos.ts';
import type { VideoOptions } from '../support/videos.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const frameField = (app: App) => app.page.getByRole('textbox', { name: 'Frame', exact: true });
const picture = (app: App, frame: number) => app.page.locator(`canvas[data-frame="${frame}"]`);

async function goTo(app: App, frame: number) {
  await app.page.keyboard.type(`\`${frame}\n`);
  await picture(app, frame).waitFor();
}

/** The number in the pixels of the picture, once the editor says that it shows this frame. */
async function numberShown(app: App, frame: number, width: number, height: number) {
  const png = await picture(app, frame).evaluate(
    (canvas: HTMLCanvasElement, [width, height]) => {
      const [x, y, scale] = canvas.closest<HTMLElement>('[data-view]')!.dataset.view!.split(' ').map(Number);
      const small = Object.assign(document.createElement('canvas'), { width: 128, height: 64 });
      small.getContext('2d')!.drawImage(canvas, x, y, width * scale, height * scale, 0, 0, 128, 64);
      return small.toDataURL();
    },
    [width, height],
  );
  return frameNumberIn(Buffer.from(png.split(',')[1], 'base64'));
}

test('every seek and step shows the right frame', async ({ app }) => {
  const videos: Record<string, VideoOptions> = {
    'ntsc.mp4': { rate: 29.97, bFrames: true },
    'variable.webm': { rate: 'variable' },
    'turned.mov': { rate: 'variable', bFrames: true, rotation: 90, width: 96, height: 160 },
  };
  const root = scratch();
  for (const [name, options] of Object.entries(videos))
    await makeVideo(path.join(root, name), { frames: 120, width: 160, height: 96, ...options });
  const askedOfCore: string[] = [];
  app.page.on(
    'request',
    (request) => request.url().includes('/media/frame/') && askedOfCore.push(request.url()),
  );
  await app.start(root);
  let seed = 8;
  for (const [name, { width = 160, height = 96 }] of Object.entries(videos)) {
    await app.page.goto(`${app.server.address}#/label/${name}`);
    await app.showing(name);
    const random = Array.from({ length: 10 }, () => (seed = (seed * 48271) % 2147483647) % 120);
    for (const frame of [...random, 119, 0, 31]) {
      await app.page.keyboard.type(`\`${frame}\n`);
      expect(await numberShown(app, frame, width, height), name).toBe(frame);
    }
    for (const [key, frame] of [
      [',', 30],
      [',', 29],
      ['.', 30],
      ['PageDown', 40],
      ['.', 41],
    ] as const) {
      await app.press(key);
      expect(await numberShown(app, frame, width, height), name).toBe(frame);
    }
  }
  expect(askedOfCore).toEqual([]);
});

test('a track is drawn, keyed, split, joined and exported', async ({ app }) => {
  const root = scratch();
  await makeVideo(path.join(root, 'a.mp4'), { frames: 40 });
  await app.edit(root, 'a.mp4');
  const rows = app.page.getByRole('list', { name: 'Tracks' }).getByRole('listitem');
  const keyframes = async () =>
    (await app.records('a.mp4'))
      .filter(({ shape }) => shape)
      .sort((a, b) => a.track - b.track || a.frame - b.frame)
      .map(({ track, frame, shape, attributes = {} }) =>
        [`#${track}`, frame, Math.round(shape.x), ...Object.keys(attributes)].join(' '),
      );

  await app.press('w');
  await app.drag([20, 60], [80, 120]);
  await app.press('v');
  await goTo(app, 20);
  await app.drag([50, 90], [150, 90]);
  // Without waiting for the picture: each key is for the frame that was asked for before it.
  await app.press('PageUp', 'Shift+C', 'PageDown', 'PageDown', 'Shift+O', 'End');
  await expect(app.objects).toHaveText([/#1 · not here/]);
  const ground = await app.colorAt([150, 90]);
  await app.objects.hover();
  expect(await app.colorAt([150, 90]), 'a track that is away is not drawn').toEqual(ground);
  const drawn = ['#1 0 20', '#1 10 70 occluded', '#1 20 120', '#1 30 120 outside'];
  expect(await keyframes()).toEqual(drawn);

  await goTo(app, 5);
  await app.press('Alt+M');
  await expect(rows).toHaveCount(2);
  await rows
    .first()
    .getByRole('button')
    .click({ modifiers: ['Shift'] });
  await app.button('Join tracks').click();
  expect(await keyframes()).toEqual(drawn.toSpliced(1, 0, '#1 5 45'));
  await app.press('Shift+I');
  expect(await keyframes()).toEqual(drawn);
  await app.drag([75, 90], [75, 120]);
  await app.saved();
  await app.press('Control+z');
  await expect.poll(keyframes).toEqual(drawn);
  await expect(app.objects.getByRole('button', { pressed: true })).toHaveText('object #1');

  await app.press('Shift+T', 'Shift+D', 'Shift+T');
  await app.page.getByPlaceholder('Tag frames 5 to 10').fill('rain');
  await app.press('Enter');
  await expect(rows).toHaveText([/rain/, /#1/]);
  expect((await app.records('a.mp4')).at(-1)).toMatchObject({ label: 'rain', frame: 5, lastFrame: 10 });

  await app.press(';');
  await expect(frameField(app)).toHaveValue('39');
  const out = scratch();
  json('export', root, '-f', 'cvat', '--variant', 'video', '-o', out, '--no-save-media');
  const file = fs.readdirSync(out, { recursive: true }).find((name) => String(name).endsWith('.xml'));
  const boxes = readText(out, String(file)).match(/<box [^>]*/g)!;
  const boxAt = (frame: number) => boxes.find((box) => box.includes(` frame="${frame}"`))!;
  expect(Number(/xtl="([\d.]+)/.exec(boxAt(20))![1])).toBeCloseTo(120, 0);
  expect(boxAt(10)).toContain('occluded="1"');
  expect(boxAt(30)).toContain('outside="1"');
});

test('the core decodes what the window cannot, and a damaged file says so', async ({ app }) => {
  const root = scratch();
  await makeVideo(path.join(root, 'a.mp4'), { frames: 10 });
  fs.writeFileSync(path.join(root, 'b.mp4'), fs.readFileSync(path.join(root, 'a.mp4')).subarray(0, 40));
  await app.page.addInitScript(() => Reflect.deleteProperty(window, 'VideoDecoder'));
  await app.edit(root, 'a.mp4');
  await app.press('End');
  expect(await numberShown(app, 9, 320, 180)).toBe(9);
  await app.press('d');
  await expect(app.page.getByRole('heading', { name: 'This video cannot be shown' })).toBeVisible();
  await app.press('a');
  expect(await numberShown(app, 9, 320, 180)).toBe(9);
});

test('a box is carried forward by the tracker', async ({ app }) => {
  const root = scratch();
  await makeVideo(path.join(root, 'clip.mp4'), { frames: 20 });
  await app.edit(root, 'clip.mp4');
  await goTo(app, 5);
  const [start, end] = [squareAt(5), squareAt(19)];
  await app.press('w');
  await app.drag([start.x, start.y], [start.x + start.w, start.y + start.h]);
  await app.press('Alt+t');
  await picture(app, 19).waitFor();
  const last = async (): Promise<any> => (await read(root)).items[0].annotations.at(-1);
  await expect.poll(last).toMatchObject({ frame: 19 });
  const { x, y } = (await last()).shape;
  expect(Math.hypot(x - end.x, y - end.y)).toBeLessThan(3);
  await expect(app.button('Next video')).toBeVisible();
  await app.press('g');
  await expect(app.page.getByRole('link', { name: 'All videos 1' })).toBeVisible();
});

test('a folder of frames plays as a video', async ({ app }) => {
  const root = scratch();
  await makeFrames(path.join(root, 'clip'));
  json('import', root, root, '--from', 'frames');
  await app.edit(root, json('list', root).items[0].key);
  await goTo(app, 10);
  expect(await numberShown(app, 10, 320, 180)).toBe(10);
});
