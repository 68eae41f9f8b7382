import fs from 'node:fs';
import { decode as decodeBmp } from 'bmp-ts';
import sharp from 'sharp';
import type { Sharp } from 'sharp';
import { readHead } from '../../system/disk.ts';
import { sniffEncoding } from '../encoding.ts';
import type { ImageFacts } from '../probe.ts';

const MAX_PIXELS = 1_000_000_000;

// The cache would hold files open, and serve old pixels after one is replaced.
sharp.cache(false);

function openBmp(file: string): Sharp {
  const { data, width, height } = decodeBmp(fs.readFileSync(file), { toRGBA: true });
  const opaque = Buffer.allocUnsafe(width * height * 3);
  // Most BMP files leave the fourth byte zero, which is not transparency.
  for (let i = 0; i < width * height; i++) data.copy(opaque, 3 * i, 4 * i, 4 * i + 3);
  return sharp(opaque, { raw: { width, height, channels: 3 } });
}

function open(file: string): Sharp {
  const encoding = sniffEncoding(readHead(file, 48));
  if (!encoding) throw new Error('it is not an image of a known type');
  if (encoding === 'bmp') return openBmp(file);
  // A truncated photo still shows as far as it goes.
  return sharp(file, { failOn: 'none', autoOrient: true, limitInputPixels: MAX_PIXELS });
}

async function measure({ file }: { file: string }): Promise<Omit<ImageFacts, 'encoding'>> {
  const { autoOrient, orientation = 1, depth } = await open(file).metadata();
  return { size: autoOrient, orientation, deep: depth !== 'uchar' };
}

/** Spreads the values in use over eight bits. Sensors fill only part of sixteen, and would show as black. */
async function stretched(image: Sharp): Promise<Sharp> {
  const { channels, depth } = await image.metadata();
  const [grey, colour] = depth === 'ushort' ? ['grey16', 'rgb16'] : ['b-w', 'srgb'];
  const { data, info } = await image
    .removeAlpha()
    .toColourspace(channels < 3 ? grey : colour)
    .raw({ depth: 'float' })
    .toBuffer({ resolveWithObject: true });
  const values = new Float32Array(data.buffer, data.byteOffset, data.length / 4);
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (low === high) [low, high] = [0, Math.max(high, 65535)];
  const bytes = new Uint8ClampedArray(values.length);
  values.forEach((value, i) => (bytes[i] = ((value - low) * 255) / (high - low)));
  return sharp(bytes, { raw: { width: info.width, height: info.height, channels: info.channels } });
}

interface Rendering {
  file: string;
  longestSide: number;
  as: 'jpeg' | 'png';
}

/** The upright image in eight bits, no larger than asked. */
async function render({ file, longestSide, as }: Rendering): Promise<Uint8Array> {
  const fitted = open(file).resize(longestSide, longestSide, { fit: 'inside', withoutEnlargement: true });
  const image = (await fitted.metadata()).depth === 'uchar' ? fitted : await stretched(fitted);
  if (as === 'png') return image.png({ compressionLevel: 1 }).toBuffer();
  return image.flatten({ background: '#808080' }).jpeg({ quality: 82 }).toBuffer();
}

/** Only for drawings that Plumbline makes itself. */
const rasterise = ({ svg }: { svg: string }): Promise<Uint8Array> =>
  sharp(Buffer.from(svg)).jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer();

export const operations = { measure, render, rasterise };
