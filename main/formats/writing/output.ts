import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Task } from '../../jobs/task.ts';
import { isWithin, realPath, remove, statOf } from '../../system/disk.ts';
import { PARTIAL, partialIn, removeLeftovers } from '../../system/leftovers.ts';
import { EXPORT_MARKER } from '../files/walk.ts';
import { isZipName, zipFolder } from '../files/zip.ts';
import { isUnfinished, markFinished, markUnfinished, UNFINISHED, unfinishedNames } from './unfinished.ts';
import { manifestIn, updateFrom } from './update.ts';
import type { Manifest } from './update.ts';

export interface Destination {
  /** A folder, or a file that ends in `.zip`. */
  out: string;
  /** Left out where the user is not offered the choice. */
  overwrite?: boolean;
  /** An earlier export that was written this way is brought up to date. */
  updates?: boolean;
}

/** What the export is made from, none of which it may replace. */
export interface Origins {
  /** Dataset folders, which the export may lie inside. */
  folders: readonly string[];
  /** Folders and files that hold the labels and the media. */
  holds: Iterable<string>;
}

const contentsOf = (folder: string): string[] =>
  fs.readdirSync(folder).filter((name) => name !== UNFINISHED && !name.startsWith(PARTIAL));

const isTaken = (target: string): boolean => {
  const stats = statOf(target);
  return stats !== undefined && (stats.isDirectory() ? contentsOf(target).length > 0 : stats.size > 0);
};

function holdsOnlyUnfinished(target: string): boolean {
  const names = new Set(unfinishedNames(target));
  return names.size > 0 && contentsOf(target).every((name) => names.has(name));
}

export function checkDestination(
  { out, overwrite, updates }: Destination,
  { folders, holds }: Origins,
): void {
  const target = realPath(out);
  if (!isTaken(target)) return;
  for (const origins of [folders, holds])
    for (const origin of origins)
      if (isWithin(target, realPath(origin)))
        throw new UserError(`${out}: The data being exported is in here. Choose another place.`);
  if (statOf(path.join(target, '.plumbline'))) {
    throw new UserError(`${out}: This folder holds a Plumbline project. Choose another place.`);
  }
  if (updates && manifestIn(target)) return;
  if (!updates && (overwrite || holdsOnlyUnfinished(target))) return;
  const alternative = overwrite === false && !updates ? ', or replace it with --overwrite' : '';
  throw new UserError(`${out}: This is not empty. Choose a new or empty place${alternative}.`);
}

/** An existing folder is filled where it stands: it may be a mount point, or someone's working directory. */
function replaceContents(target: string, staging: string): void {
  // The marker is the last to go and the first to come, so a dataset around never takes these files for its own.
  const markerFirst = (folder: string): string[] =>
    contentsOf(folder).sort((a, b) => Number(b === EXPORT_MARKER) - Number(a === EXPORT_MARKER));
  const [old, fresh, bin] = [markerFirst(target).reverse(), markerFirst(staging), partialIn(target)];
  const moves = [
    ...old.map((name) => [path.join(target, name), path.join(bin, name)] as const),
    ...fresh.map((name) => [path.join(staging, name), path.join(target, name)] as const),
  ];
  const wasUnfinished = isUnfinished(target);
  markUnfinished(target, staging, [...new Set([...old, ...fresh])]);
  let done = 0;
  try {
    fs.mkdirSync(bin);
    for (const [from, to] of moves) {
      fs.renameSync(from, to);
      done++;
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) fs.renameSync(to, from);
    if (!wasUnfinished) markFinished(target);
    remove(bin);
    throw error;
  }
  markFinished(target);
  remove(bin);
}

/** Staging beside the target leaves it untouched even by a kill, but needs the same disk and permission. */
function makeStaging(target: string): string {
  const parent = path.dirname(target);
  const stats = statOf(target);
  removeLeftovers(target);
  if (!stats?.isDirectory() || stats.dev === statOf(parent)?.dev) {
    try {
      const beside = partialIn(parent);
      fs.mkdirSync(beside, { recursive: true });
      return beside;
    } catch (error) {
      if (!stats?.isDirectory()) throw Object.assign(error as Error, { path: target });
    }
  }
  const inside = partialIn(target);
  fs.mkdirSync(inside);
  return inside;
}

/** Lends `use` a hidden folder. A failure names the destination, since that folder means nothing to the user. */
async function staged<T>(target: string, use: (staging: string) => Promise<T>): Promise<T> {
  let staging: string | undefined;
  try {
    return await use((staging = makeStaging(target)));
  } catch (error) {
    const { path: from, dest, syscall } = error as { path?: string; dest?: string; syscall?: string };
    const isOurs = from === undefined ? syscall === 'write' : from.includes(PARTIAL);
    if (isOurs) Object.assign(error as Error, { path: target });
    if (dest?.includes(PARTIAL)) Object.assign(error as Error, { dest: target });
    throw error;
  } finally {
    if (staging !== undefined) [staging, `${staging}.zip`].forEach(remove);
  }
}

/** Has `fill` write into a hidden folder, and puts that in place only once it is whole. */
export function writeWhole(
  { out }: Destination,
  { folders }: Origins,
  task: Task,
  fill: (folder: string) => Promise<void>,
): Promise<void> {
  const target = realPath(out);
  return staged(target, async (staging) => {
    await fill(staging);
    await task.breathe();
    const isFolder = statOf(target)?.isDirectory();
    if (isZipName(target) && !isFolder) {
      await zipFolder(staging, `${staging}.zip`, task);
      return fs.renameSync(`${staging}.zip`, target);
    }
    if (folders.some((folder) => isWithin(realPath(folder), target))) {
      fs.writeFileSync(path.join(staging, EXPORT_MARKER), '');
    }
    if (isFolder) return replaceContents(target, staging);
    remove(target);
    fs.renameSync(staging, target);
  });
}

/** Like `writeWhole`, but leaves alone what is the same, and what is not its own. Gives how many files changed. */
export function writeChanges(
  out: string,
  task: Task,
  fill: (folder: string) => Promise<Manifest>,
): Promise<number> {
  const target = realPath(out);
  return staged(target, async (staging) => {
    const media = await fill(staging);
    await task.breathe();
    return updateFrom(staging, target, media);
  });
}
