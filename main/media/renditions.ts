import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { decode } from './decoder/client.ts';
import { IMAGE_TYPES } from './encoding.ts';
import { probeImage } from './probe.ts';
import type { ImageFacts } from './probe.ts';

export type Rendition = { type: string } & ({ file: string } | { bytes: Uint8Array });

const THUMBNAIL_SIDE = 480;
/** Every GPU still in use takes a texture this large. */
const DISPLAY_SIDE = 8192;

/** Whether a browser is sure to show the file itself the way we measured it. */
function showsAsItIs({ encoding, size, orientation, deep }: ImageFacts): boolean {
  if (deep || encoding === 'tiff' || Math.max(size.width, size.height) > DISPLAY_SIDE) return false;
  return encoding === 'jpeg' || orientation === 1;
}

/** The image for the editor: the file itself where possible, and else an upright copy in eight bits. */
export async function displayImage(file: string): Promise<Rendition> {
  const probe = await probeImage(file);
  if ('problem' in probe) throw new UserError(`${file} cannot be shown: ${probe.problem}.`);
  if (showsAsItIs(probe)) return { type: IMAGE_TYPES[probe.encoding], file };
  return {
    type: IMAGE_TYPES.png,
    bytes: await decode('render', { file, longestSide: DISPLAY_SIDE, as: 'png' }, true),
  };
}

async function keep(cached: string, bytes: Uint8Array): Promise<void> {
  const partial = `${cached}.${Math.random().toString(36).slice(2)}`;
  await fs.mkdir(path.dirname(cached), { recursive: true });
  await fs.writeFile(partial, bytes);
  await fs.rename(partial, cached);
}

export async function thumbnail(file: string, cacheFolder: string | undefined): Promise<Rendition> {
  const { size, mtimeMs } = await fs.stat(file);
  const name = createHash('sha1')
    .update(`${path.relative(cacheFolder ?? '', file)} ${size} ${mtimeMs}`)
    .digest('hex');
  const cached =
    cacheFolder && path.join(cacheFolder, 'thumbnails', name.slice(0, 2), `${name.slice(2)}.jpg`);
  let bytes: Uint8Array | undefined = cached ? await fs.readFile(cached).catch(() => undefined) : undefined;
  if (!bytes) {
    bytes = await decode('render', { file, longestSide: THUMBNAIL_SIDE, as: 'jpeg' });
    // A cache that cannot be written costs only time.
    if (cached) await keep(cached, bytes).catch(() => {});
  }
  return { type: IMAGE_TYPES.jpeg, bytes };
}
