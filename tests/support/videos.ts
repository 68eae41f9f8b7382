// Videos whose frames carry their own number: sixteen cells along the top, over a row of their opposites.
import fs from 'node:fs';
import path from 'node:path';

export interface VideoOptions {
  /** Upright, even, and at least 64 by 48. */
  width?: number;
  height?: number;
  frames?: number;
  /** 29.97 is 30000/1001. */
  rate?: number | 'variable';
  /** H.264 and H.265 only. Slower to make. */
  bFrames?: boolean;
  /** The frames are stored turned, so that they are upright only if this is honoured. */
  rotation?: 0 | 90 | 180 | 270;
  /** By default, the file's extension. */
  container?: 'mp4' | 'mov' | 'webm' | 'mkv';
  /** By default VP9 in WebM, and else H.264. */
  codec?: 'avc' | 'hevc' | 'vp8' | 'vp9' | 'av1';
  keyFrameEvery?: number;
}

/** The number in an upright frame at any scale, or -1. It needs nothing outside itself, so a page can run it. */
export function frameNumberOf(rgba: ArrayLike<number>, width: number, height: number): number {
  const green = (cell: number, row: number) =>
    rgba[4 * (Math.floor(((row + 0.5) * height) / 8) * width + Math.floor(((cell + 0.5) * width) / 16)) + 1];
  let number = 0;
  for (let cell = 0; cell < 16; cell++) {
    const contrast = green(cell, 0) - green(cell, 1);
    if (!(Math.abs(contrast) > 80)) return -1;
    if (contrast > 0) number += 2 ** cell;
  }
  return number;
}

/** Of an image's path or bytes. */
export async function frameNumberIn(image: string | Uint8Array) {
  const { default: sharp } = await import('sharp');
  const { data, info } = await sharp(image).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return frameNumberOf(data, info.width, info.height);
}

/** The bright square that crosses the picture, two pixels a frame. */
export function squareAt(frame: number, width = 320, height = 180) {
  const side = Math.round(height / 4);
  return { x: (2 * frame) % (width - side), y: Math.round(height / 2), w: side, h: side };
}

function paint(grey: Uint8Array, frame: number, width: number, height: number, rotation = 0) {
  const stride = rotation % 180 ? height : width;
  const fill = (level: number, ...edges: number[]) => {
    const [x0, y0, x1, y1] = edges.map(Math.round);
    const [left, top, right, bottom] = [
      [x0, y0, x1, y1],
      [y0, width - x1, y1, width - x0],
      [width - x1, height - y1, width - x0, height - y0],
      [height - y1, x0, height - y0, x1],
    ][rotation / 90];
    for (let y = top; y < bottom; y++) grey.fill(level, y * stride + left, y * stride + right);
  };
  grey.fill(90, 0, width * height);
  for (let cell = 0; cell < 16; cell++) {
    for (const row of [0, 1]) {
      const level = ((frame >> cell) & 1) === row ? 30 : 220;
      fill(
        level,
        (cell * width) / 16,
        (row * height) / 8,
        ((cell + 1) * width) / 16,
        ((row + 1) * height) / 8,
      );
    }
  }
  const { x, y, w, h } = squareAt(frame, width, height);
  fill(190, x, y, x + w, y + h);
}

const VARIABLE_MS = [33, 17, 50, 100, 20, 33, 250, 41, 16, 67, 33];

/** Writes a video, and gives each frame's time in seconds, which the container may round. */
export async function makeVideo(file: string, options: VideoOptions = {}) {
  const { width = 320, height = 180, frames = 60, rate = 29.97, bFrames = false, rotation = 0 } = options;
  const { container = path.extname(file).slice(1).toLowerCase(), keyFrameEvery = 30 } = options;
  const bunny = await import('mediabunny');
  (await import('@mediabunny/server')).registerMediabunnyServer({ hardwareContext: null });
  const formats = { mov: bunny.MovOutputFormat, webm: bunny.WebMOutputFormat, mkv: bunny.MkvOutputFormat };
  const Format = formats[container as keyof typeof formats] ?? bunny.Mp4OutputFormat;
  const output = new bunny.Output({ format: new Format(), target: new bunny.BufferTarget() });
  const source = new bunny.VideoSampleSource({
    codec: options.codec ?? (container === 'webm' ? 'vp9' : 'avc'),
    bitrate: Math.max(400_000, 2 * width * height),
    latencyMode: bFrames ? 'quality' : 'realtime',
    keyFrameInterval: 1e6,
  });
  output.addVideoTrack(source, { rotation });
  await output.start();
  const [codedWidth, codedHeight] = rotation % 180 ? [height, width] : [width, height];
  const planes = new Uint8Array(1.5 * width * height).fill(128);
  const times: number[] = [];
  for (let frame = 0, timestamp = 0; frame < frames; frame++) {
    const duration =
      rate === 'variable'
        ? VARIABLE_MS[frame % VARIABLE_MS.length] / 1000
        : rate === 29.97
          ? 1001 / 30000
          : 1 / rate;
    paint(planes, frame, width, height, rotation);
    const sample = new bunny.VideoSample(planes, {
      format: 'I420',
      codedWidth,
      codedHeight,
      timestamp,
      duration,
    });
    await source.add(sample, { keyFrame: frame % keyFrameEvery === 0 });
    sample.close();
    times.push(timestamp);
    timestamp += duration;
  }
  await output.finalize();
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, new Uint8Array(output.target.buffer as ArrayBuffer));
  return { file, times };
}

/** A folder of frames. Their names have no leading zeros, so that only natural order gets them right. */
export async function makeFrames(
  folder: string,
  { width = 320, height = 180, frames = 12 }: VideoOptions = {},
) {
  const { default: sharp } = await import('sharp');
  fs.mkdirSync(folder, { recursive: true });
  for (let frame = 0; frame < frames; frame++) {
    const grey = new Uint8Array(width * height);
    paint(grey, frame, width, height);
    await sharp(grey, { raw: { width, height, channels: 1 } }).toFile(
      path.join(folder, `shot${frame + 1}.png`),
    );
  }
  return folder;
}
