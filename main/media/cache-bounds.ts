import fs from 'node:fs';
import path from 'node:path';
import { namesIn, remove, statOf } from '../system/disk.ts';

const MEGABYTES = 2000;
/** Trimming goes this far below the bound, so that it is seldom. */
export const SHARE_LEFT = 0.8;
/** What was used this recently may be on screen. */
const IN_USE_MS = 60_000;

export const boundInBytes = (): number => 1e6 * (Number(process.env.PLUMBLINE_CACHE_MB) || MEGABYTES);

const childrenOf = (folder: string): string[] => namesIn(folder).map((name) => path.join(folder, name));

const bytesIn = (entry: string, stats = statOf(entry)): number =>
  stats?.isDirectory() ? childrenOf(entry).reduce((sum, each) => sum + bytesIn(each), 0) : (stats?.size ?? 0);

/** An entry's time is that of its last use. */
export function markUsed(entry: string, { mtimeMs }: fs.Stats): void {
  if (Date.now() - mtimeMs > IN_USE_MS / 2) fs.utimes(entry, new Date(), new Date(), () => {});
}

/** Removes the thumbnails and pyramids that were used longest ago, if the cache is over its bound. */
export function trimCache(cache: string, bound = boundInBytes()): void {
  const entries = childrenOf(cache)
    .flatMap(childrenOf)
    .flatMap(childrenOf)
    .map((entry) => {
      const stats = statOf(entry);
      return { entry, used: stats?.mtimeMs ?? 0, bytes: bytesIn(entry, stats) };
    });
  let bytes = entries.reduce((sum, each) => sum + each.bytes, 0);
  if (bytes <= bound) return;
  for (const oldest of entries.sort((a, b) => a.used - b.used)) {
    if (bytes <= bound * SHARE_LEFT || Date.now() - oldest.used < IN_USE_MS) return;
    remove(oldest.entry);
    bytes -= oldest.bytes;
  }
}
