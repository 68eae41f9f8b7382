import type { Status } from '../../../shared/model/workflow.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';

/** The name of our own files of tasks, each of which lies in its subset's folder. */
export const TASKS_FILE = 'datagym.json';
export const CONFIGURATION_FILE = 'configuration.json';

export const STATUSES = new Map<string, Status>([
  ['completed', 'done'],
  ['reviewed', 'approved'],
  ['skipped', 'skipped'],
  ['reviewed_skip', 'skipped'],
  ['waiting', 'todo'],
  ['waiting_changed', 'rejected'],
]);

export function roleOf(files: DatasetFiles, file: string): 'schema' | 'tasks' | 'configuration' | undefined {
  const text = files.glimpse(file);
  if (/"(internal_(media|image)_ID|label_classes|labelIteration)"\s*:/.test(text))
    return /^\s*\{\s*"\$schema"/.test(text) ? 'schema' : 'tasks';
  return /"entryKey"\s*:/.test(text) && /"entryValue"\s*:/.test(text) ? 'configuration' : undefined;
}
