// Zips that are unpacked for good, since a project points into them.
import fs from 'node:fs';
import path from 'node:path';
import { firstFree } from '../../shared/text.ts';
import { withoutExtension } from '../formats/files/paths.ts';
import { unzip } from '../formats/files/zip.ts';
import type { Task } from '../jobs/task.ts';
import { fingerprintOf } from '../media/probe.ts';
import type { Project } from '../project/project.ts';
import { isWritable, realPath, remove, statOf, userFolder } from '../system/disk.ts';
import { partialIn } from '../system/leftovers.ts';

/** Holds the zip's fingerprint. */
const MARK = '.plumbline-unpacked';

/** Unless that was done before. The folder appears whole or not at all. */
async function unpack(zip: string, folder: string, task: Task, mark?: string): Promise<string> {
  if (statOf(folder)) return realPath(folder);
  const partial = partialIn(path.dirname(folder));
  try {
    fs.mkdirSync(partial, { recursive: true });
    await unzip(zip, partial, task);
    if (mark !== undefined) fs.writeFileSync(path.join(partial, MARK), mark);
    // Another process may have been quicker.
    if (!statOf(folder)) fs.renameSync(partial, folder);
    return realPath(folder);
  } finally {
    remove(partial);
  }
}

export const unpackInto = (project: Project, zip: string, task: Task): Promise<string> =>
  unpack(zip, path.join(project.folder, 'media', fingerprintOf(zip)), task);

/** Where its owner will look for the project. */
export function unpackBeside(zip: string, task: Task): Promise<string> {
  const beside = path.dirname(path.resolve(zip));
  const parent = isWritable(beside) ? beside : path.join(userFolder(), 'unpacked');
  const fingerprint = fingerprintOf(zip);
  const isOurs = (mark: string): boolean =>
    statOf(mark) !== undefined && fs.readFileSync(mark, 'utf8') === fingerprint;
  const isTaken = (name: string): boolean =>
    statOf(path.join(parent, name)) !== undefined && !isOurs(path.join(parent, name, MARK));
  const name = firstFree(withoutExtension(path.basename(zip)), isTaken, ' ');
  return unpack(zip, path.join(parent, name), task, fingerprint);
}
