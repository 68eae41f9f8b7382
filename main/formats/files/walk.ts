import fs from 'node:fs';
import path from 'node:path';
import { compareNatural } from '../../../shared/text.ts';
import type { Task } from '../../jobs/task.ts';
import { isWithin, statOf } from '../../system/disk.ts';
import { collectEagerly } from '../../system/memory.ts';
import { joinPath, looksLikeSubset } from './paths.ts';

/** Left in an export that lies inside its own dataset, so that it is not read as part of it. */
export const EXPORT_MARKER = '.plumbline-export';

/** Hidden files, and what archivers and package managers leave behind. */
export const isLitter = (name: string): boolean =>
  name.startsWith('.') || name === '__MACOSX' || name === 'node_modules';

export const isDatasetFolderName = (name: string): boolean =>
  /^(images?|imgs?|jpegimages|data|labels|annotations|imagesets|point_clouds)$/i.test(name) ||
  looksLikeSubset(name);

const isNearby = (name: string): boolean =>
  isDatasetFolderName(name) ||
  /^(gt|det|img1|(image|label)_2|instances_txt|wider_.*|bb_landmark)$/i.test(name);

const MANY_FILES = 50_000;

export interface Listing {
  files: string[];
  /** Folders that could not be listed. */
  closed: string[];
}

/**
 * Lists the files under a root, in natural order. With `nearby`, only top folders named like parts of a
 * dataset are entered: one annotation file may sit in a home folder full of unrelated pictures.
 */
export function walk(root: string, task: Task, nearby = false): Listing {
  const listing: Listing = { files: [], closed: [] };

  function visit(folder: string, realAncestors: string[]): void {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
    } catch {
      listing.closed.push(folder);
      return;
    }
    if (folder !== '' && entries.some(({ name }) => name === EXPORT_MARKER)) return;
    for (const entry of entries.sort((a, b) => compareNatural(a.name, b.name))) {
      if (isLitter(entry.name)) continue;
      task.advance();
      const child = joinPath(folder, entry.name);
      const target = entry.isSymbolicLink() ? statOf(path.join(root, child)) : entry;
      if (target?.isFile() && listing.files.push(child) === MANY_FILES) collectEagerly();
      if (!target?.isDirectory() || (nearby && folder === '' && !isNearby(entry.name))) continue;
      const real = fs.realpathSync(path.join(root, child));
      const loops = realAncestors.some((ancestor) => isWithin(real, ancestor));
      if (!loops) visit(child, [...realAncestors, real]);
    }
  }

  visit('', statOf(root) ? [fs.realpathSync(root)] : []);
  return listing;
}
