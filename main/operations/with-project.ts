import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { codeOf, UserError } from '../../shared/errors.ts';
import { Task } from '../jobs/task.ts';
import { backUp, isBackupDue } from '../project/backups.ts';
import { hasHeldEdits, takeInHeldEdits } from '../project/inbox.ts';
import { existingProjectFolder } from '../project/location.ts';
import { trimLog } from '../project/log-bounds.ts';
import { Project, reading } from '../project/project.ts';
import { listSources } from '../project/sources.ts';
import { isWritable, remove, statOf } from '../system/disk.ts';
import { failureOf } from '../system/failure.ts';

/** Bounds the log, and makes a backup if one is due. */
export async function tidy(project: Project, task: Task): Promise<void> {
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

/** If the project is new and `use` fails, no trace of it stays. */
export async function withNewOrOldProject<T>(
  root: string,
  use: (project: Project) => Promise<T>,
): Promise<T> {
  if (statOf(root)?.isFile()) throw new UserError(`${root}: A project needs a folder, and this is a file.`);
  const isNew = existingProjectFolder(root) === undefined;
  const madeFolder = fs.mkdirSync(root, { recursive: true });
  const project = Project.open(root);
  try {
    takeInHeldEdits(project);
    const result = await use(project);
    await afterWriting(project);
    project.close();
    return result;
  } catch (error) {
    const isBlank = isNew && listSources(project).length === 0;
    project.close();
    if (isBlank) remove(madeFolder ?? project.folder);
    throw error;
  }
}

/** Before reading: edits that a crash left in the inbox belong to the project. */
export function takeInLeftEdits(root: string): void {
  const folder = existingProjectFolder(root);
  if (!folder || !hasHeldEdits(folder) || !isWritable(folder)) return;
  const project = Project.open(root, 0);
  try {
    takeInHeldEdits(project);
  } catch (error) {
    if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error;
  } finally {
    project.close();
  }
}
