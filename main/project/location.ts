// Where a dataset's project is kept. This file loads no SQLite, so any command can afford to ask.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { isWritable, namesIn, realPath, statOf, userFolder } from '../system/disk.ts';

export const PROJECT_FOLDER = '.plumbline';

export const databaseIn = (folder: string): string => path.join(folder, 'project.db');

export const cacheIn = (folder: string): string => path.join(folder, 'cache');

export const inboxIn = (folder: string): string => path.join(folder, 'inbox');

export const backupsIn = (folder: string): string => path.join(folder, 'backups');

/** A short name for a path, stable on this machine. */
export const pathId = (root: string): string => createHash('sha1').update(root).digest('hex').slice(0, 16);

export const folderElsewhere = (root: string): string => path.join(userFolder(), 'projects', pathId(root));

/** The dataset's folder, also when given its `.plumbline`. */
export function projectRoot(given: string): string {
  const real = realPath(given);
  return path.basename(real) === PROJECT_FOLDER ? path.dirname(real) : real;
}

/** One that has lost its database is still a project while a backup can bring that back. */
const holdsProject = (folder: string): boolean =>
  statOf(databaseIn(folder)) !== undefined ||
  namesIn(backupsIn(folder)).some((name) => /^\d.*\.db$/.test(name));

/** One kept elsewhere comes first: it has this user's work from when the folder was read-only. */
export function existingProjectFolder(root: string): string | undefined {
  return [folderElsewhere(root), path.join(root, PROJECT_FOLDER)].find(holdsProject);
}

export const goneFrom = (root: string): UserError =>
  new UserError(
    `${root} is not there any more. Connect its drive or put it back; if you moved it, open it in its new place.`,
    'io',
  );

/** Inside the dataset, unless that is read-only. */
export const newProjectFolder = (root: string): string =>
  isWritable(root) ? path.join(root, PROJECT_FOLDER) : folderElsewhere(root);
