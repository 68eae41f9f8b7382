import { UserError } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import type { BulkResult } from '../../shared/model/explore.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { Step } from '../../shared/model/options.ts';
import { counted, formatCount } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { applyDataset } from '../project/editing/apply-dataset.ts';
import { projectAsDataset } from '../project/browsing/as-dataset.ts';
import { change, lastLoggedRow } from '../project/history/history.ts';
import { requireEditable } from '../project/records/layers.ts';
import type { Project } from '../project/project.ts';
import { itemNoun } from '../project/tallies/kinds.ts';
import { applySteps, transformNamed } from '../transforms/index.ts';

export interface TransformRequest {
  layerId: number;
  filter?: ItemFilter;
  step: Step;
}

export async function transformed(
  project: Project,
  { layerId, filter = {}, step }: TransformRequest,
  task: Task,
): Promise<{ before: Dataset; after: Dataset; filter?: ItemFilter }> {
  const { title, isForExport } = transformNamed(step.transform);
  if (isForExport)
    throw new UserError(
      `"${title}" makes new pictures, so it is applied in an export and not to the project.`,
    );
  const narrowed = Object.values(filter).some((value) => value !== undefined && value !== '')
    ? filter
    : undefined;
  const before = projectAsDataset(project, layerId, narrowed);
  return { before, after: await applySteps(before, [step], task), filter: narrowed };
}

/** As one step of undo. */
export async function transformProject(
  project: Project,
  request: TransformRequest,
  task: Task,
): Promise<BulkResult> {
  requireEditable(project, request.layerId);
  const loggedRow = lastLoggedRow(project);
  const { after, filter } = await transformed(project, request, task);
  return change(project, { title: (result) => result.title }, () => {
    if (lastLoggedRow(project) !== loggedRow)
      throw new UserError('The project changed meanwhile, so nothing was done. Try again.');
    const { count: items, removed } = applyDataset(project, request.layerId, filter, after, task);
    const changed = items || Number(lastLoggedRow(project) > loggedRow);
    return {
      title: `${transformNamed(request.step.transform).title}: ${counted(items, itemNoun(project))}${removed > 0 ? `, ${formatCount(removed)} of them removed from every layer` : ''}`,
      changed,
      left: [],
    };
  });
}
