import fs from 'node:fs';
import { decode as decodeBmp } from 'bmp-ts';
import sharp from 'sharp';
import type { Metadata, Sharp, SharpOptions } from 'sharp';
import type { ValueRange } from '../../../shared/model/pictures.ts';
import { readHead } from '../../system/disk.ts';
import { sniffEncoding } from '../encoding.ts';

export const MAX_PIXELS = 1_000_000_000;

// The cache would hold files open, and serve old pixels after one is replaced.
sharp.cache(false);

function openBmp(file: string): Sharp {
  const { data, width, height } = decodeBmp(fs.readFileSync(file), { toRGBA: true });
  const opaque = Buffer.allocUnsafe(width * height * 3);
  // Most BMP files leave the fourth byte zero, which is not transparency.
  for (let i = 0; i < width * height; i++) data.copy(opaque, 3 * i, 4 * i, 4 * i + 3);
  return sharp(opaque, { raw: { width, height, channels: 3 } });
}

export function open(file: string, failOn: SharpOptions['failOn'] = 'none'): Sharp {
  const encoding = sniffEncoding(readHead(file, 48));
  if (!encoding) throw new Error('it is not an image of a known type');
  if (encoding === 'bmp') return openBmp(file);
  // By default, a truncated photo still shows as far as it goes.
  return sharp(file, { failOn, autoOrient: true, limitInputPixels: MAX_PIXELS });
}

export const colourspaceOf = ({ channels, depth }: Metadata): string =>
  depth === 'ushort' ? (channels < 3 ? 'grey16' : 'rgb16') : channels < 3 ? 'b-w' : 'srgb';

/** Spreads a window of deep values over eight bits: by default those in use, or a sensor's would show as black. */
export async function windowed(
  image: Sharp,
  wanted: ValueRange | undefined,
): Promise<{ image: Sharp; range: ValueRange }> {
  const { data, info } = await image
    .removeAlpha()
    .toColourspace(colourspaceOf(await image.metadata()))
    .raw({ depth: 'float' })
    .toBuffer({ resolveWithObject: true });
  const values = new Float32Array(data.buffer, data.byteOffset, data.length / 4);
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const range: ValueRange = least < most ? [least, most] : [0, Math.max(most, 65535)];
  const [low, high] = wanted ?? range;
  const bytes = new Uint8ClampedArray(values.length);
  values.forEach((value, i) => (bytes[i] = ((value - low) * 255) / (high - low)));
  return {
    image: sharp(bytes, { raw: { width: info.width, height: info.height, channels: info.channels } }),
    range,
  };
}

/** At most this long on either side. */
export const fitted = (image: Sharp, longestSide: number): Sharp =>
  image.resize(longestSide, longestSide, { fit: 'inside', withoutEnlargement: true });
