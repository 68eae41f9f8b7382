import fs from 'node:fs';
import { decode as decodeBmp } from 'bmp-ts';
import sharp from 'sharp';
import type { Metadata, Sharp } from 'sharp';
import { TILE_SIDE } from '../../../shared/model/pictures.ts';
import type { TilePlace, ValueRange } from '../../../shared/model/pictures.ts';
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

const colourspaceOf = ({ channels, depth }: Metadata): string =>
  depth === 'ushort' ? (channels < 3 ? 'grey16' : 'rgb16') : channels < 3 ? 'b-w' : 'srgb';

/** Spreads a window of deep values over eight bits: by default those in use, or a sensor's would show as black. */
async function windowed(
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

interface Rendering {
  file: string;
  as: 'jpeg' | 'png';
  window?: ValueRange;
}

/** `range` is the lowest and highest value of an image with more than eight bits. */
async function encode(
  source: Sharp,
  { as, window }: Rendering,
): Promise<{ bytes: Uint8Array; range?: ValueRange }> {
  const { image, range } =
    (await source.metadata()).depth === 'uchar'
      ? { image: source, range: undefined }
      : await windowed(source, window);
  const encoded =
    as === 'png'
      ? image.png({ compressionLevel: 1 })
      : image.flatten({ background: '#808080' }).jpeg({ quality: 85 });
  return { bytes: await encoded.toBuffer(), range };
}

/** The upright image in eight bits, no larger than asked. */
function render({
  longestSide,
  ...rendering
}: Rendering & { longestSide: number }): ReturnType<typeof encode> {
  return encode(
    open(rendering.file).resize(longestSide, longestSide, { fit: 'inside', withoutEnlargement: true }),
    rendering,
  );
}

/** Copies an image, upright, into a tiled TIFF with halved levels, from which any part reads quickly. */
async function buildPyramid({ file, into }: { file: string; into: string }): Promise<void> {
  const image = open(file);
  const metadata = await image.metadata();
  // A photo that is JPEG already would grow tenfold without it.
  const compression = metadata.format === 'jpeg' ? 'jpeg' : 'deflate';
  await image
    .toColourspace(colourspaceOf(metadata))
    .tiff({ tile: true, pyramid: true, bigtiff: true, compression, quality: 95 })
    .toFile(into);
}

async function tile({ level, column, row, ...rendering }: Rendering & TilePlace): ReturnType<typeof encode> {
  const image = sharp(rendering.file, { page: level, limitInputPixels: MAX_PIXELS });
  const { width, height } = await image.metadata();
  const [left, top] = [column * TILE_SIDE, row * TILE_SIDE];
  const area = {
    left,
    top,
    width: Math.min(TILE_SIDE, width - left),
    height: Math.min(TILE_SIDE, height - top),
  };
  return encode(image.extract(area), rendering);
}

/** Only for drawings that Plumbline makes itself. */
const rasterise = ({ svg }: { svg: string }): Promise<Uint8Array> =>
  sharp(Buffer.from(svg)).jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer();

export const operations = { measure, render, buildPyramid, tile, rasterise };
