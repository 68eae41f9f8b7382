// What the commands that change a project have in common.
import { UserError } from '../../../shared/errors.ts';
import type { BulkResult } from '../../../shared/model/explore.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { formatCount } from '../../../shared/text.ts';
import type { Task } from '../../jobs/task.ts';
import { catchUp } from '../../operations/catch-up.ts';
import { withProject } from '../../operations/with-project.ts';
import { filterFor, requireNoDoubt } from '../../operations/narrow.ts';
import type { Narrowing } from '../../operations/open-input.ts';
import { layerNamed } from '../../project/records/layers.ts';
import { existingProjectFolder, projectRoot } from '../../project/location.ts';
import type { Project } from '../../project/project.ts';
import { printJson, remark, remarkOn, say, terminalTask } from './terminal.ts';

export interface ProjectFlags extends Narrowing {
  layer?: string;
  json?: boolean;
  /** A mistyped name in the query stops the command, since `label != caat` is every object. */
  isStrict?: boolean;
}

export interface OpenedProject {
  project: Project;
  layerId: number;
  filter: ItemFilter;
  task: Task;
}

export function requireProject(given: string): string {
  const root = projectRoot(given);
  if (existingProjectFolder(root)) return root;
  throw new UserError(
    `${given}: There is no project here. Make one with: plumbline import FOLDER FOLDER`,
    'not-found',
  );
}

export function inProject<T>(
  given: string,
  flags: ProjectFlags,
  use: (opened: OpenedProject) => T | Promise<T>,
): Promise<T> {
  const task = terminalTask();
  return withProject(requireProject(given), async (project) => {
    await catchUp(project, task);
    const layerId = layerNamed(project, flags.layer).id;
    const { filter = {}, warnings } = filterFor(project, layerId, flags);
    if (flags.isStrict) requireNoDoubt(warnings);
    remarkOn({ listed: warnings });
    return use({ project, layerId, filter, task });
  });
}

export function printChange(result: BulkResult, json = false): void {
  for (const { count, reason } of result.left)
    remark(`warning: ${formatCount(count)} left unchanged: ${reason}.`);
  if (json) printJson(result);
  else
    say(
      result.changed > 0 ? `Done: ${result.title}. "plumbline undo" takes it back.` : 'Nothing was changed.',
    );
}
