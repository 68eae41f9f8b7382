// What scripts post to the server: Label Studio's tasks, or a training run's predictions.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { ImportReport } from '../../shared/model/reports.ts';
import type { Task } from '../jobs/task.ts';
import { reading } from '../project/project.ts';
import { remove } from '../system/disk.ts';
import { importInto } from './import-into.ts';
import type { ImportRequest } from './import-into.ts';

export interface Posted extends Pick<ImportRequest, 'root' | 'as' | 'layer' | 'from'> {
  body: Uint8Array;
  extension: string;
}

/** What was posted is kept in the project, as the file of a source like any other. */
export async function importPosted(
  { body, extension, ...request }: Posted,
  task: Task,
): Promise<ImportReport> {
  const name = createHash('sha1').update(body).digest('hex').slice(0, 12);
  const folder = await reading(request.root, (project) => path.join(project.folder, 'media', 'posted', name));
  const input = path.join(folder, name + extension);
  const isNew = fs.mkdirSync(folder, { recursive: true }) !== undefined;
  fs.writeFileSync(input, body);
  try {
    return await importInto(
      { ...request, input, name: `Posted ${request.layer ?? 'tasks'}`, isOpening: false },
      task,
    );
  } catch (error) {
    if (isNew) remove(folder);
    throw error;
  }
}
