// These share a thread, which keeps each run's matches between them.
import { breakdownOf } from '../evaluation/breakdown.ts';
import { pageOfCases } from '../evaluation/cases.ts';
import { comparisonOf, intervalOf } from '../evaluation/comparison.ts';
import { metricsOn } from '../evaluation/live-metrics.ts';
import { runScenario } from '../evaluation/scenarios.ts';
import { scopedRun } from '../evaluation/scoped-run.ts';
import type { RunRequest, ScopedRun } from '../evaluation/scoped-run.ts';
import { analysisOf, scoresOf } from '../evaluation/scores.ts';
import { withinRuns } from '../evaluation/stored-run.ts';
import { importMetrics } from '../operations/import-metrics.ts';
import type { Project } from '../project/project.ts';
import { deleteRun } from '../project/records/runs.ts';
import { listScenarios } from '../project/documents/scenario-tests.ts';
import { uploadedMetrics } from '../project/records/uploaded-metrics.ts';
import { reads, writes } from './project-job.ts';
import type { Task } from './task.ts';

/** The same kind of overlap and the same images for both. */
function bothRuns(
  project: Project,
  request: RunRequest,
  baselineId: number,
  task: Task,
): [ScopedRun, ScopedRun] {
  const ours = scopedRun(project, request, task, baselineId);
  return [
    ours,
    scopedRun(project, { ...request, runId: baselineId, type: ours.run.key.type }, task, request.runId),
  ];
}

export const evaluationJobs = {
  scores: reads<'evaluation.scores'>((project, input, task) => scoresOf(scopedRun(project, input, task))),
  analysis: reads<'evaluation.analysis'>((project, input, task) =>
    analysisOf(scopedRun(project, input, task), input, input.labelId),
  ),
  cases: reads<'evaluation.cases'>((project, { pick, ...input }, task) => {
    const [ours, baseline] =
      pick.by === 'image' && pick.against
        ? bothRuns(project, input, pick.against.baselineId, task)
        : [scopedRun(project, input, task)];
    return pageOfCases(ours, pick, input, input.offset, input.limit, baseline);
  }),
  breakdown: reads<'evaluation.breakdown'>((project, { baselineId, ...input }, task) => {
    const [ours, baseline] =
      baselineId === undefined
        ? [scopedRun(project, input, task)]
        : bothRuns(project, input, baselineId, task);
    return breakdownOf(ours, input.field, input, baseline);
  }),
  comparison: reads<'evaluation.compare'>((project, input, task) =>
    comparisonOf(...bothRuns(project, input, input.baselineId, task), input),
  ),
  interval: reads<'evaluation.interval'>((project, input, task) =>
    intervalOf(...bothRuns(project, input, input.baselineId, task), task),
  ),
  metrics: reads<'evaluation.metrics'>((project, input, task) =>
    metricsOn(
      project,
      input.metrics,
      input,
      withinRuns(project, [input.runId], { query: input.query }),
      task,
    ),
  ),
  uploaded: reads<'evaluation.uploaded'>((project, { runId, query, layerId }) =>
    uploadedMetrics(project, runId, { query }, layerId),
  ),
  scenarios: reads<'scenarios.run'>((project, { runIds, layerId }, task) =>
    listScenarios(project).map((test) => ({
      test,
      outcomes: runIds.map((runId) => runScenario(project, test, runId, layerId, task)),
    })),
  ),
  upload: writes<'runs.importMetrics'>((project, { path, runId }, task) =>
    importMetrics(project, path, runId, task),
  ),
  deleteRun: writes<'runs.delete'>((project, { id }) => deleteRun(project, id)),
};
