import type { IouType } from '../../shared/metrics/detection/objects.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { Task } from '../jobs/task.ts';
import { itemIds } from '../project/query/filters.ts';
import type { Project } from '../project/project.ts';
import { iouTypesOf, requireRun } from '../project/records/runs.ts';
import { LiveRun } from './live-run.ts';
import { withinRuns } from './stored-run.ts';

export interface RunRequest {
  runId: number;
  layerId: number;
  /** By default the one that suits both sides best. */
  type?: IouType;
  query?: string;
}

/** A run that is up to date, and the images that are asked about. */
export interface ScopedRun {
  project: Project;
  run: LiveRun;
  filter: ItemFilter;
  ids: number[];
  scope?: Uint8Array;
}

/** Enough to compare two runs, and to look at a third. */
const RUNS_KEPT = 3;
let kept: LiveRun[] = [];

/** With `alsoRunId`, only where that run has predictions too. */
export function scopedRun(
  project: Project,
  { runId, layerId, type: given, query }: RunRequest,
  task: Task,
  alsoRunId?: number,
): ScopedRun {
  requireRun(project, runId);
  const key = { runId, layerId, type: given ?? iouTypesOf(project, runId, layerId)[0] ?? 'bbox' };
  const run = kept.find((each) => JSON.stringify(each.key) === JSON.stringify(key)) ?? new LiveRun(key);
  kept = [run, ...kept.filter((each) => each !== run)].slice(0, RUNS_KEPT);
  run.catchUp(project, task);
  const filter = withinRuns(project, [...new Set([runId, alsoRunId ?? runId])], { query });
  const ids = itemIds(project, filter, layerId);
  return { project, run, filter, ids, scope: run.scopeOf(ids) };
}
