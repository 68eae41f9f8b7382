import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Task } from '../../jobs/task.ts';
import { isWithin, realPath, remove, statOf } from '../../system/disk.ts';
import { EXPORT_MARKER } from '../files/walk.ts';
import { isZipName, zipFolder } from '../files/zip.ts';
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

const isTaken = (target: string): boolean => {
  const stats = statOf(target);
  return stats !== undefined && (stats.isDirectory() ? fs.readdirSync(target).length > 0 : stats.size > 0);
};

export function checkDestination(
  { out, overwrite, updates }: Destination,
  { folders, holds }: Origins,
): void {
  const target = realPath(out);
  if (!isTaken(target)) return;
  const holdsInput = [...folders, ...holds].some((origin) => isWithin(target, realPath(origin)));
  if (holdsInput) throw new UserError(`${out}: The data being exported is in here. Choose another place.`);
  if (statOf(path.join(target, '.plumbline'))) {
    throw new UserError(`${out}: This folder holds a Plumbline project. Choose another place.`);
  }
  if (updates && manifestIn(target)) return;
  if (overwrite && !updates) return;
  const alternative = overwrite === false && !updates ? ', or replace it with --overwrite' : '';
  throw new UserError(`${out}: This is not empty. Choose a new or empty place${alternative}.`);
}

const hiddenIn = (folder: string): string =>
  path.join(folder, `.plumbline-partial-${randomBytes(4).toString('hex')}`);

/** An existing folder is filled where it stands: it may be a mount point, or someone's working directory. */
function replaceContents(target: string, staging: string): void {
  const old = fs.readdirSync(target).filter((name) => name !== path.basename(staging));
  const bin = hiddenIn(target);
  fs.mkdirSync(bin);
  for (const name of old) fs.renameSync(path.join(target, name), path.join(bin, name));
  for (const name of fs.readdirSync(staging))
    fs.renameSync(path.join(staging, name), path.join(target, name));
  remove(bin);
}

/** Staging beside the target leaves it untouched even by a kill, but needs the same disk and permission. */
function makeStaging(target: string): string {
  const parent = path.dirname(target);
  const stats = statOf(target);
  if (!stats?.isDirectory() || stats.dev === statOf(parent)?.dev) {
    try {
      const beside = hiddenIn(parent);
      fs.mkdirSync(beside, { recursive: true });
      return beside;
    } catch (error) {
      if (!stats?.isDirectory()) throw Object.assign(error as Error, { path: target });
    }
  }
  const inside = hiddenIn(target);
  fs.mkdirSync(inside);
  return inside;
}

/** Has `fill` write into a hidden folder, and puts that in place only once it is whole. */
export async function writeWhole(
  { out }: Destination,
  { folders }: Origins,
  task: Task,
  fill: (folder: string) => Promise<void>,
): Promise<void> {
  const target = realPath(out);
  const staging = makeStaging(target);
  const zipped = `${staging}.zip`;
  try {
    await fill(staging);
    await task.breathe();
    const isFolder = statOf(target)?.isDirectory();
    if (isZipName(target) && !isFolder) {
      await zipFolder(staging, zipped, task);
      fs.renameSync(zipped, target);
      return;
    }
    if (folders.some((folder) => isWithin(realPath(folder), target))) {
      fs.writeFileSync(path.join(staging, EXPORT_MARKER), '');
    }
    if (isFolder) return replaceContents(target, staging);
    remove(target);
    fs.renameSync(staging, target);
  } finally {
    remove(staging);
    remove(zipped);
  }
}

/** Like `writeWhole`, but leaves alone what is the same, and what is not its own. Gives how many files changed. */
export async function writeChanges(
  out: string,
  task: Task,
  fill: (folder: string) => Promise<Manifest>,
): Promise<number> {
  const target = realPath(out);
  const staging = makeStaging(target);
  try {
    const media = await fill(staging);
    await task.breathe();
    return updateFrom(staging, target, media);
  } finally {
    remove(staging);
  }
}
