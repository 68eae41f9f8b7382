// Paths that someone types or picks in the window.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { FolderListing } from '../../shared/model/workspace.ts';
import { compareNatural, firstFree } from '../../shared/text.ts';
import { isLitter } from '../formats/files/walk.ts';
import { isImageName } from '../media/encoding.ts';
import { databaseIn, PROJECT_FOLDER } from '../project/location.ts';
import { isWritable, statOf } from '../system/disk.ts';

const MOST_ENTRIES = 1000;

/** No shell has seen it, so `~` and the quotes of a copied path are dealt with here. */
export function typedPath(typed: string): string {
  if (statOf(typed)) return path.resolve(typed);
  const bare = typed.trim().replace(/^(["'])(.*)\1$/, '$2');
  return path.resolve(bare.replace(/^~(?=$|[\\/])/, () => os.homedir()));
}

export function listFolder(typed: string | undefined): FolderListing {
  const folder = typed === undefined ? process.cwd() : typedPath(typed);
  const found = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isLitter(name));
  const entries = found.flatMap((entry): FolderListing['entries'] => {
    const { name } = entry;
    const full = path.join(folder, name);
    if ((entry.isSymbolicLink() ? statOf(full) : entry)?.isDirectory()) {
      return [
        {
          name,
          path: full,
          kind: statOf(databaseIn(path.join(full, PROJECT_FOLDER))) ? 'project' : 'folder',
        },
      ];
    }
    return /\.(zip|json|ndjson|jsonl|csv|tsv|ya?ml|data|xml|tfrecords?|record)$/i.test(name)
      ? [{ name, path: full, kind: 'file' }]
      : [];
  });
  entries.sort(
    (a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || compareNatural(a.name, b.name),
  );
  const parent = path.dirname(folder);
  return {
    path: folder,
    parent: parent === folder ? undefined : parent,
    entries: entries.slice(0, MOST_ENTRIES),
    more: Math.max(0, entries.length - MOST_ENTRIES),
    images: found.filter(({ name }) => isImageName(name)).length,
  };
}

/** A free name beside the dataset or, where that cannot be written, in the home folder. */
export function suggestExportPath(root: string, format: string, isHidden: boolean): string {
  const parent = !isHidden && isWritable(path.dirname(root)) ? path.dirname(root) : os.homedir();
  const isTaken = (name: string): boolean =>
    [name, `${name}.zip`].some((each) => statOf(path.join(parent, each)));
  return path.join(parent, firstFree(`${path.basename(root)}-${format}`, isTaken, '-'));
}
