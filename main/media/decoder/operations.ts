import sharp from 'sharp';
import type { Region, Sharp } from 'sharp';
import type { Rect } from '../../../shared/geometry/point.ts';
import type { FrameSource, Item, Size } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { TILE_SIDE } from '../../../shared/model/pictures.ts';
import type { TilePlace, ValueRange } from '../../../shared/model/pictures.ts';
import type { Word } from '../../../shared/pdf/words.ts';
import type { ImageFacts } from '../probe.ts';
import { channels, look, lookAtParts } from './inspect.ts';
import { decoderOf } from './kinds/index.ts';
import type { OtherKind } from './kinds/index.ts';
import { colourspaceOf, fitted, MAX_PIXELS, open, windowed } from './open.ts';

const regionOf = ({ x, y, w, h }: Rect): Region => ({ left: x, top: y, width: w, height: h });

async function measure({ file }: { file: string }): Promise<Omit<ImageFacts, 'encoding'>> {
  const { autoOrient, orientation = 1, depth } = await open(file).metadata();
  return { size: autoOrient, orientation, deep: depth !== 'uchar' };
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
  return encode(fitted(open(rendering.file), longestSide), rendering);
}

/** Part of the upright image, in whole pixels within it. */
function crop({
  area,
  longestSide,
  ...rendering
}: Rendering & { area: Rect; longestSide: number }): ReturnType<typeof encode> {
  const part = open(rendering.file).extract(regionOf(area));
  return encode(fitted(part, longestSide), rendering);
}

async function frameOf(file: string, { kind, frame, size }: FrameSource): Promise<Sharp> {
  const picture = await (await decoderOf(kind)).frame?.(file, frame, size);
  if (picture) return picture;
  throw new Error('it has no frames');
}

interface OtherMedia {
  file: string;
  kind: OtherKind;
}

const measureMedia = async ({ file, kind }: OtherMedia): Promise<{ size?: Size }> =>
  (await decoderOf(kind)).measure(file);

const details = async ({ file, kind }: OtherMedia): Promise<Json> =>
  (await (await decoderOf(kind)).details?.(file)) ?? null;

const pdfSizes = async ({ file }: { file: string }): Promise<(Size | null)[]> =>
  (await import('./kinds/pdf.ts')).pageSizes(file);

const pdfWords = async ({ file, pages }: { file: string; pages: number[] }): Promise<Word[][]> =>
  (await import('./kinds/pdf.ts')).wordsOn(file, pages);

const renderMedia = async ({
  file,
  kind,
  longestSide,
}: OtherMedia & { longestSide: number }): ReturnType<typeof encode> =>
  encode(await (await decoderOf(kind)).thumbnail(file, longestSide), { file, as: 'jpeg' });

/** For an export: upright, and as faithful as the encoding allows. */
async function transcode({
  file,
  as,
  area,
  size,
  of,
}: Pick<Rendering, 'file' | 'as'> & NonNullable<Item['derived']>): Promise<Uint8Array> {
  const image = of ? await frameOf(file, of) : open(file);
  const metadata = await image.metadata();
  if (area) image.extract(regionOf(area));
  if (size) image.resize(size.width, size.height, { fit: 'fill' });
  if (as === 'png') return image.toColourspace(colourspaceOf(metadata)).png().toBuffer();
  return (metadata.depth === 'uchar' ? image : (await windowed(image, undefined)).image)
    .flatten({ background: '#fff' })
    .jpeg({ quality: 95 })
    .toBuffer();
}

/** For a model, which was trained on bilinear scaling. */
async function pixels({ file, size, area }: { file: string; size: Size; area?: Rect }): Promise<Uint8Array> {
  const image = open(file);
  const isDeep = !/\.jpe?g$/i.test(file) && (await image.metadata()).depth !== 'uchar';
  if (area) image.extract(regionOf(area));
  image.resize(size.width, size.height, { fit: 'fill', kernel: 'linear', fastShrinkOnLoad: false });
  return (isDeep ? (await windowed(image, undefined)).image : image)
    .removeAlpha()
    .toColourspace('srgb')
    .raw()
    .toBuffer();
}

/** The saliency is RGBA, and is stretched over the image. */
async function overlay({
  file,
  size,
  heat,
  side,
}: {
  file: string;
  size: Size;
  heat: Uint8ClampedArray;
  side: number;
}): Promise<Uint8Array> {
  const input = await sharp(heat, { raw: { width: side, height: side, channels: 4 } })
    .resize({ ...size, fit: 'fill', kernel: 'cubic' })
    .png()
    .toBuffer();
  return sharp(await pixels({ file, size }), { raw: { ...size, channels: 3 } })
    .composite([{ input }])
    .png()
    .toBuffer();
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

export const operations = {
  measure,
  measureMedia,
  details,
  pdfSizes,
  pdfWords,
  render,
  renderMedia,
  crop,
  transcode,
  pixels,
  overlay,
  lookAtParts,
  buildPyramid,
  tile,
  rasterise,
  look,
  channels,
};
