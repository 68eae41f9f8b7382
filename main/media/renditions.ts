import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { messageOf, UserError } from '../../shared/errors.ts';
import { clamp } from '../../shared/geometry/point.ts';
import type { Rect } from '../../shared/geometry/point.ts';
import type { MediaKind } from '../../shared/model/dataset.ts';
import { needsTiles, OVERVIEW_SIDE } from '../../shared/model/pictures.ts';
import type { TilePlace, ValueRange } from '../../shared/model/pictures.ts';
import { statOf } from '../system/disk.ts';
import { markUsed } from './cache-bounds.ts';
import { decode } from './decoder/client.ts';
import type { OtherKind } from './decoder/kinds/index.ts';
import { textDetails } from './text-files.ts';
import { IMAGE_TYPES } from './encoding.ts';
import { itemKindOf, mediaKindOf } from './kinds.ts';
import { probeImage } from './probe.ts';
import type { ImageFacts } from './probe.ts';

export type Rendition = { type: string; range?: ValueRange } & ({ file: string } | { bytes: Uint8Array });

const THUMBNAIL_SIDE = 480;

/** Whether a browser is sure to show the file itself the way we measured it. */
function showsAsItIs({ encoding, size, orientation, deep }: ImageFacts): boolean {
  if (deep || encoding === 'tiff' || needsTiles(size)) return false;
  return encoding === 'jpeg' || orientation === 1;
}

async function factsToShow(file: string): Promise<ImageFacts> {
  const probe = await probeImage(file);
  if ('problem' in probe) throw new UserError(`${file} cannot be shown: ${probe.problem}.`);
  return probe;
}

/** The image for the editor: the file itself where possible, and else an upright copy in eight bits. */
export async function displayImage(file: string, window?: ValueRange): Promise<Rendition> {
  const probe = await factsToShow(file);
  if (showsAsItIs(probe)) return { type: IMAGE_TYPES[probe.encoding], file };
  const longestSide = needsTiles(probe.size) ? OVERVIEW_SIDE : Math.max(probe.size.width, probe.size.height);
  return {
    type: IMAGE_TYPES.png,
    ...(await decode('render', { file, longestSide, window, as: 'png' }, true)),
  };
}

const making = new Map<string, Promise<void>>();

/** The path of something made from a file, which is made first unless it is there from before. */
async function cached(file: string, folder: string, make: (into: string) => Promise<void>): Promise<string> {
  const { size, mtimeMs } = await fs.stat(file);
  const name = createHash('sha1')
    .update(`${path.relative(folder, file)} ${size} ${mtimeMs}`)
    .digest('hex');
  const target = path.join(folder, name.slice(0, 2), name.slice(2));
  const makeWhole = async (): Promise<void> => {
    const partial = `${target}.${process.pid}`;
    try {
      await fs.mkdir(path.dirname(target), { recursive: true });
      await make(partial);
      await fs.rename(partial, target);
    } finally {
      making.delete(target);
      await fs.rm(partial, { force: true });
    }
  };
  const kept = statOf(target);
  if (kept) markUsed(target, kept);
  else if (!making.has(target)) making.set(target, makeWhole());
  await making.get(target);
  return target;
}

export async function thumbnail(
  file: string,
  cache: string | undefined,
  kind: MediaKind = 'image',
): Promise<Rendition> {
  let rendering: Promise<{ bytes: Uint8Array }> | undefined;
  const render = (): Promise<{ bytes: Uint8Array }> =>
    (rendering ??=
      kind === 'image'
        ? decode('render', { file, longestSide: THUMBNAIL_SIDE, as: 'jpeg' })
        : decode('renderMedia', { file, kind, longestSide: THUMBNAIL_SIDE }));
  const keep = async (into: string): Promise<void> => fs.writeFile(into, (await render()).bytes);
  // A cache that cannot be written costs only time.
  const kept = cache && (await cached(file, path.join(cache, 'thumbnails'), keep).catch(() => undefined));
  return kept
    ? { type: IMAGE_TYPES.jpeg, file: kept }
    : { type: IMAGE_TYPES.jpeg, bytes: (await render()).bytes };
}

async function served(what: string, file: string, kind: OtherKind, frame: number): Promise<Rendition> {
  // A project may come from anyone, and name any file. A text's details are its content.
  const isOfKind = itemKindOf(file) === kind;
  const isFolderOfFrames = kind === 'video' && mediaKindOf(file) === 'image';
  if (what === 'details' && (isOfKind || isFolderOfFrames))
    return {
      type: 'application/json',
      bytes: Buffer.from(
        JSON.stringify(await (kind === 'text' ? textDetails(file) : decode('details', { file, kind }, true))),
      ),
    };
  if (what === 'frame' && (kind === 'video' || kind === 'pdf'))
    return {
      type: IMAGE_TYPES.jpeg,
      bytes: await decode('transcode', { file, as: 'jpeg', of: { kind, frame } }, true),
    };
  if (what !== 'file' || !isOfKind) throw new Error('it is not that kind of media');
  // Never a type that a browser would run.
  return { type: 'application/octet-stream', file };
}

/** Of media that is no image: the `file`, its `details` or one `frame`. */
export const otherRendition = (
  what: string,
  file: string,
  kind: OtherKind,
  frame: number,
): Promise<Rendition> =>
  served(what, file, kind, frame).catch((error: unknown) => {
    throw new UserError(
      `${path.basename(file)} cannot be read: ${messageOf(error)}. Its annotations are kept.`,
    );
  });

/** Part of an image, at thumbnail size. Whatever of `area` lies outside the image is left out. */
export async function cropOf(file: string, area: Rect): Promise<Rendition> {
  const probe = await factsToShow(file);
  const [x, y] = [Math.min(area.x, probe.size.width - 1), Math.min(area.y, probe.size.height - 1)];
  const within = {
    x,
    y,
    w: clamp(area.w, 1, probe.size.width - x),
    h: clamp(area.h, 1, probe.size.height - y),
  };
  const { bytes } = await decode('crop', { file, area: within, longestSide: THUMBNAIL_SIDE, as: 'jpeg' });
  return { type: IMAGE_TYPES.jpeg, bytes };
}

export async function tileOf(
  file: string,
  cache: string,
  place: TilePlace,
  window?: ValueRange,
): Promise<Rendition> {
  const pyramid = await cached(file, path.join(cache, 'pyramids'), (into) =>
    decode('buildPyramid', { file, into }, true),
  );
  return {
    type: IMAGE_TYPES.png,
    bytes: (await decode('tile', { file: pyramid, ...place, window, as: 'png' }, true)).bytes,
  };
}
