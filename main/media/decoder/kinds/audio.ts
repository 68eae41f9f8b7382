import fs from 'node:fs/promises';
import sharp from 'sharp';
import { checkSound, openSound } from '../../../../shared/audio/open.ts';
import { Peaks, rangeOf } from '../../../../shared/audio/peaks.ts';
import type { Bytes, Sound } from '../../../../shared/audio/sound.ts';
import type { MediaDecoder } from './index.ts';

const BARS = 80;
/** Of a long sound, each bar hears only its first so many frames. */
const FRAMES_A_BAR = 2 ** 16;

async function withBytes<T>(file: string, use: (bytes: Bytes) => Promise<T>): Promise<T> {
  const handle = await fs.open(file);
  const read = async (start: number, end: number): Promise<Uint8Array> =>
    (await handle.read(new Uint8Array(end - start), 0, end - start, start)).buffer;
  try {
    return await use({ size: (await handle.stat()).size, read });
  } finally {
    await handle.close();
  }
}

/** They are optional. Without them a compressed file has no thumbnail, and the window decodes it all the same. */
const loadCodecs = (): Promise<void> =>
  import('@mediabunny/server')
    .then(({ registerMediabunnyServer }) => registerMediabunnyServer())
    .catch(() => {});

/** From 0 to 1. */
async function barsOf(sound: Sound): Promise<number[]> {
  const [peaks, share] = [new Peaks(sound), sound.frames / BARS];
  const starts = Array.from({ length: BARS }, (_, bar) => Math.floor(bar * share));
  const [heard, length] = share > FRAMES_A_BAR ? [starts, FRAMES_A_BAR] : [[0], sound.frames];
  try {
    for (const start of heard)
      for await (const piece of sound.pieces(start, start + length)) peaks.add(piece);
  } catch (error) {
    // The editor, too, shows what lies before the damage.
    if (peaks.end === 0) throw error;
  }
  return starts.map((start) => {
    const ranges = peaks.fine.lows.map((_, channel) => rangeOf(peaks.fine, channel, start, start + share));
    return Math.max(0, ...ranges.flatMap(([low, high]) => [-low, high])) / Math.max(peaks.loudest, 0.01);
  });
}

export const decoder: MediaDecoder = {
  measure: (file) => withBytes(file, checkSound).then(() => ({})),

  async thumbnail(file, longestSide) {
    const bars = await withBytes(file, async (bytes) => {
      const sound = await openSound(bytes, loadCodecs);
      return barsOf(sound).finally(() => sound.close());
    });
    const path = bars.map((size, bar) => `M${4.5 + bar} ${33 - 24 * size}v${48 * size + 0.01}`).join('');
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${longestSide}" height="${Math.round(longestSide * 0.75)}" viewBox="0 0 88 66">
      <rect width="88" height="66" fill="#1d2733"/>
      <path d="${path}" stroke="#7db8e8" stroke-width="0.7" stroke-linecap="round"/></svg>`;
    return sharp(Buffer.from(svg));
  },
};
