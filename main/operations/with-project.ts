import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { codeOf, UserError } from '../../shared/errors.ts';
import { Task } from '../jobs/task.ts';
import { backUp, isBackupDue } from '../project/backups.ts';
import { hasHeldEdits, takeInHeldEdits } from '../project/editing/inbox.ts';
import { backupsIn, existingProjectFolder, newProjectFolder } from '../project/location.ts';
import { trimLog } from '../project/history/log-bounds.ts';
import { Project, reading } from '../project/project.ts';
import { listSources } from '../project/records/sources.ts';
import { isWritable, namesIn, remove, removeEmptyFolders, statOf } from '../system/disk.ts';
import { failureOf } from '../system/failure.ts';
import { removeLeftovers } from '../system/leftovers.ts';

/** Clears away what a kill left, bounds the log, and makes a backup if one is due. */
export async function tidy(project: Project, task: Task): Promise<void> {
  for (const folder of [project.folder, backupsIn(project.folder)]) removeLeftovers(folder);
  trimLog(project);
  if (isBackupDue(project)) await reading(project.root, (steady) => backUp(steady, task));
}

/** The operation has succeeded by now, so nothing here may make it look as if it had not. */
async function afterWriting(project: Project): Promise<void> {
  try {
    takeInHeldEdits(project);
    // The app tidies on a timer, and shows what fails.
    if (isMainThread) await tidy(project, new Task());
  } catch (error) {
    const { code, message } = failureOf(error);
    if (isMainThread && code !== 'busy') console.error(`warning: No backup was made. ${message}`);
  }
}

/** Runs `use` on a project that exists. */
export async function withProject<T>(root: string, use: (project: Project) => Promise<T>): Promise<T> {
  if (!existingProjectFolder(root))
    throw new UserError(`${root}: There is no project here. Check that its drive is connected.`, 'io');
  return withNewOrOldProject(root, use);
}

/** Another process may have begun to fill it. */
function isAbandoned(project: Project): boolean {
  try {
    return project.claim() && project.isInPlace && listSources(project).length === 0;
  } catch {
    return false;
  }
}

/** Notes what is there, and gives the way to take back a new project and nothing else. */
function makeRoom(root: string): () => void {
  const madeFolder = fs.mkdirSync(root, { recursive: true });
  const folder = newProjectFolder(root);
  const [hadFolder, had] = [statOf(folder) !== undefined, namesIn(folder)];
  return () => {
    for (const name of namesIn(folder)) if (!had.includes(name)) remove(path.join(folder, name));
    if (!hadFolder) removeEmptyFolders(folder, folder);
    if (madeFolder !== undefined) removeEmptyFolders(root, madeFolder);
  };
}

/** If the project is new and `use` fails, no trace of it stays. */
export async function withNewOrOldProject<T>(
  root: string,
  use: (project: Project) => Promise<T>,
): Promise<T> {
  if (statOf(root)?.isFile()) throw new UserError(`${root}: A project needs a folder, and this is a file.`);
  const takeBack = existingProjectFolder(root) === undefined ? makeRoom(root) : undefined;
  let project: Project | undefined;
  try {
    project = Project.open(root);
    takeInHeldEdits(project);
    const result = await use(project);
    await afterWriting(project);
    project.close();
    return result;
  } catch (error) {
    const isBlank = takeBack !== undefined && (project ? isAbandoned(project) : !existingProjectFolder(root));
    project?.close();
    if (isBlank) takeBack();
    throw error;
  }
}

/** Before reading: edits that a crash left in the inbox belong to the project. */
export function takeInLeftEdits(root: string): void {
  const folder = existingProjectFolder(root);
  if (!folder || !hasHeldEdits(folder) || !isWritable(folder)) return;
  let project: Project | undefined;
  try {
    takeInHeldEdits((project = Project.open(root, 0)));
  } catch (error) {
    if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error;
  } finally {
    project?.close();
  }
}
