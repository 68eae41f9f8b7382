import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from '@playwright/test';
import * as bunny from 'mediabunny';
import type { App } from '../browser/app.ts';
import { scratch } from '../support/files.ts';
import { makeVideo } from '../support/videos.ts';
import { browserMegabytes, inBrowser, withApp } from './browser.ts';
import { median } from './measure.ts';
import type { Result } from './measure.ts';

const [WIDTH, HEIGHT, RATE] = [1920, 1080, 30];
const FRAMES = 10 * 60 * RATE;
const [ROUNDS, STEPS] = [3, 120];
/** Memory is taken after stepping about at a fifth of this many places, and again after all. */
const PLACES = 30;

/** Ten minutes, of four seconds' packets over and over, since encoding them all would take as long. */
async function longVideo(file: string) {
  const short = await makeVideo(path.join(scratch(), 'short.mp4'), {
    width: WIDTH,
    height: HEIGHT,
    rate: RATE,
    frames: STEPS,
    keyFrameEvery: 60,
  });
  const input = new bunny.Input({
    source: new bunny.BufferSource(fs.readFileSync(short.file)),
    formats: [bunny.MP4],
  });
  const track = (await input.getPrimaryVideoTrack())!;
  const decoderConfig = (await track.getDecoderConfig())!;
  const packets = await Array.fromAsync(new bunny.EncodedPacketSink(track).packets());
  const output = new bunny.Output({
    format: new bunny.Mp4OutputFormat(),
    target: new bunny.FilePathTarget(file),
  });
  const source = new bunny.EncodedVideoPacketSource('avc');
  output.addVideoTrack(source);
  await output.start();
  for (let frame = 0; frame < FRAMES; frame++)
    await source.add(packets[frame % STEPS].clone({ timestamp: frame / RATE }), { decoderConfig });
  await output.finalize();
  return {
    codec: decoderConfig.codec,
    description: [...(decoderConfig.description as Uint8Array)],
    chunks: packets.map(({ type, data }) => ({ type, data: Buffer.from(data).toString('base64') })),
  };
}

/** WebCodecs and a canvas, with the packets already in memory. Every frame reaches the screen. */
const bareStep = (page: Page, stream: Awaited<ReturnType<typeof longVideo>>) =>
  page.evaluate(async ({ codec, description, chunks }) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 720 });
    document.body.replaceChildren(canvas);
    const context = canvas.getContext('2d')!;
    const waiting = chunks.map(
      ({ type, data }, timestamp) =>
        new EncodedVideoChunk({ type, timestamp, data: Uint8Array.from(atob(data), (c) => c.charCodeAt(0)) }),
    );
    const decoded: VideoFrame[] = [];
    let wake = () => {};
    const decoder = new VideoDecoder({
      output: (frame) => (decoded.push(frame), wake()),
      error: reportError,
    });
    decoder.addEventListener('dequeue', () => wake());
    decoder.configure({ codec, description: Uint8Array.from(description) });
    const feed = () => {
      while (waiting.length > 0 && decoded.length + decoder.decodeQueueSize < 4) {
        decoder.decode(waiting.shift()!);
        if (waiting.length === 0) void decoder.flush();
      }
    };
    const start = performance.now();
    for (let step = 0; step < chunks.length; step++) {
      for (feed(); decoded.length === 0; feed()) await new Promise<void>((done) => (wake = done));
      const frame = decoded.shift()!;
      context.drawImage(frame, 0, 0, canvas.width, canvas.height);
      frame.close();
      await new Promise(requestAnimationFrame);
    }
    return (performance.now() - start) / chunks.length;
  }, stream);

/** The mean time from a key until its frame is on the screen. */
const stepping = (app: App, keys: string[]) =>
  app.page.evaluate(async (keys) => {
    const canvas = document.querySelector('canvas[data-frame]')!;
    const start = performance.now();
    for (const key of keys) {
      await new Promise<void>((done) => {
        const observer = new MutationObserver(() => done(observer.disconnect()));
        observer.observe(canvas, { attributeFilter: ['data-frame'] });
        dispatchEvent(new KeyboardEvent('keydown', { key }));
      });
      await new Promise(requestAnimationFrame);
    }
    return (performance.now() - start) / keys.length;
  }, keys);

async function goTo(app: App, frame: number) {
  await app.page.keyboard.type(`\`${frame}\n`);
  await app.page.locator(`canvas[data-frame="${frame}"]`).waitFor();
}

async function results(browser: Browser, app: App): Promise<Result[]> {
  const root = scratch();
  const stream = await longVideo(path.join(root, 'long.mp4'));
  await app.start(root, '#/label/long.mp4');
  await app.page.locator('[aria-busy="false"] canvas[data-frame]').waitFor({ timeout: 120_000 });
  // A track that moves all along, so that every step has a shape to draw.
  await app.press('w');
  await app.drag([200, 400], [500, 700]);
  await app.press('v');
  await goTo(app, FRAMES - 1);
  await app.drag([350, 550], [1500, 600]);
  if ((await app.records('long.mp4')).length !== 2) throw new Error('the track was not drawn');
  await goTo(app, 0);

  // WebCodecs needs a secure origin, which the server's address is.
  const bare = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await bare.goto(`${app.server.origin}/assets/none`);
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    theirs.push(await bareStep(bare, stream));
    ours.push(await stepping(app, Array(STEPS).fill('.')));
  }
  await bare.close();
  const step = {
    name: 'Stepping through 1080p video, against bare decoding and drawing',
    value: median(ours) / median(theirs),
    limit: 2,
    unit: 'x',
    detail: `${median(ours).toFixed(1)} ms against ${median(theirs).toFixed(1)} ms`,
  };
  if (process.platform !== 'linux') return [step];

  const visit = async (from: number, to: number) => {
    for (let place = from; place < to; place++) {
      await goTo(app, (place * FRAMES) / PLACES);
      await stepping(app, [...'.'.repeat(12), ...','.repeat(3)]);
    }
    // With the processes that decode, which hold frames outside any heap.
    return browserMegabytes(browser, app);
  };
  const [early, late] = [await visit(0, PLACES / 5), await visit(PLACES / 5, PLACES)];
  return [
    step,
    {
      name: 'Memory at the end of a ten-minute clip, against its second minute',
      value: late / early,
      limit: 1.15,
      unit: 'x',
      detail: `${late.toFixed(0)} MB against ${early.toFixed(0)} MB`,
    },
  ];
}

/** Otherwise both sides would only measure the wait for the next sixtieth of a second. */
const UNTHROTTLED = ['--disable-frame-rate-limit', '--disable-gpu-vsync'];

export const video = () =>
  inBrowser((browser) => withApp(browser, (app) => results(browser, app)), UNTHROTTLED);
