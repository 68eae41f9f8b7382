// An export that is run again. Its marker lists what was written, so that nothing else in the folder is ever touched.
import fs from 'node:fs';
import path from 'node:path';
import { isJsonObject } from '../../../shared/model/json.ts';
import type { Json } from '../../../shared/model/json.ts';
import { isWithin, realPath, removeEmptyFolders, statOf } from '../../system/disk.ts';
import { EXPORT_MARKER } from '../files/walk.ts';
import { markFinished, markUnfinished } from './unfinished.ts';

/** For each file: what it was made from if it is media, and else nothing. */
export type Manifest = Map<string, string>;

export function manifestIn(folder: string): Manifest | undefined {
  try {
    const files = JSON.parse(fs.readFileSync(path.join(folder, EXPORT_MARKER), 'utf8')) as Json;
    return isJsonObject(files)
      ? new Map(Object.entries(files).map(([file, stamp]) => [file, String(stamp)]))
      : undefined;
  } catch {
    return undefined;
  }
}

function isSameContent(a: string, b: string): boolean {
  const size = statOf(a)?.size ?? 0;
  return size === statOf(b)?.size && size < 2 ** 30 && fs.readFileSync(a).equals(fs.readFileSync(b));
}

/** Moves in what differs and removes what is no longer part of it. Gives how many files that was. */
export function updateFrom(staging: string, target: string, media: Manifest): number {
  const [before, now] = [manifestIn(target) ?? new Map<string, string>(), new Map(media)];
  const saveManifest = (files: Manifest): void => {
    fs.writeFileSync(path.join(staging, EXPORT_MARKER), JSON.stringify(Object.fromEntries(files)));
    fs.renameSync(path.join(staging, EXPORT_MARKER), path.join(target, EXPORT_MARKER));
  };
  const staged = fs.readdirSync(staging, { recursive: true, withFileTypes: true }).map((entry) => ({
    isFolder: entry.isDirectory(),
    file: path.relative(staging, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'),
  }));
  for (const { file, isFolder } of staged) if (!isFolder) now.set(file, media.get(file) ?? '');
  fs.mkdirSync(target, { recursive: true });
  markUnfinished(target, staging);
  // If this is cut short, the next run knows every file that may be there, and trusts none that was to be replaced.
  saveManifest(
    new Map([...before, ...staged.flatMap(({ file, isFolder }) => (isFolder ? [] : [[file, ''] as const]))]),
  );
  let changes = 0;
  for (const file of before.keys()) {
    const old = path.join(target, file);
    if (now.has(file) || !isWithin(target, realPath(path.dirname(old))) || statOf(old)?.isDirectory())
      continue;
    fs.rmSync(old, { force: true });
    // A trainer would take an emptied folder for a class. Those that are still wanted are made again below.
    const [top = '', ...rest] = path.relative(target, old).split(path.sep);
    if (rest.length > 0) removeEmptyFolders(path.dirname(old), path.join(target, top));
    changes++;
  }
  for (const { file, isFolder } of staged) {
    const [from, to] = [path.join(staging, file), path.join(target, file)];
    fs.mkdirSync(isFolder ? to : path.dirname(to), { recursive: true });
    if (isFolder || (!media.has(file) && isSameContent(from, to))) continue;
    fs.renameSync(from, to);
    changes++;
  }
  saveManifest(now);
  markFinished(target);
  return changes;
}
