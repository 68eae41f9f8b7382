import { UserError } from '../../shared/errors.ts';
import type { ScenarioOutcome, ScenarioTest } from '../../shared/model/evaluation.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { formatQuery, test } from '../../shared/query/syntax.ts';
import type { Task } from '../jobs/task.ts';
import { countItems } from '../project/query/filters.ts';
import { layerById } from '../project/records/layers.ts';
import type { Project } from '../project/project.ts';
import { listSlices } from '../project/browsing/slices.ts';
import { metricsOn } from './live-metrics.ts';
import { withinRuns } from './stored-run.ts';

/** Sums of the same numbers in another order must not fail a test. */
const ROUNDING = 1e-9;

function filterOf(project: Project, { sliceId, baselineId }: ScenarioTest): ItemFilter {
  const slice = listSlices(project).find(({ id }) => id === sliceId);
  if (sliceId !== undefined && !slice) throw new UserError('Its slice was deleted. Choose another.');
  if (baselineId !== undefined && !layerById(project, baselineId))
    throw new UserError('Its baseline run was deleted. Choose another.');
  return { query: slice && formatQuery(test({ name: 'slice' }, '=', slice.name)) };
}

/** A test that cannot be run has failed, and says why. */
export function runScenario(
  project: Project,
  scenario: ScenarioTest,
  runId: number,
  layerId: number,
  task: Task,
): ScenarioOutcome {
  const { name, metrics, baselineId } = scenario;
  try {
    const whole = filterOf(project, scenario);
    const filter = withinRuns(project, [runId, baselineId ?? []].flat(), whole);
    const [all, images] = [countItems(project, whole, layerId), countItems(project, filter, layerId)];
    if (all === 0) throw new UserError('Its slice is empty.');
    const specs = metrics.map(({ metric, args }) => ({ metric, args }));
    const valuesOf = (id: number): ReturnType<typeof metricsOn> =>
      metricsOn(project, specs, { runId: id, layerId }, filter, task);
    const baseline = baselineId === undefined ? undefined : valuesOf(baselineId);
    const results = valuesOf(runId).map((result, index) => {
      if (result.remark) throw new UserError(result.remark);
      const [threshold, base] = [metrics[index]?.threshold, baseline?.[index]?.value];
      const passed = result.value >= Math.max(threshold ?? 0, base ?? 0) - ROUNDING;
      return { ...result, threshold, baseline: base, passed };
    });
    return {
      name,
      runId,
      query: filter.query,
      images,
      unscored: all - images,
      passed: results.every(({ passed }) => passed),
      results,
    };
  } catch (error) {
    if (!(error instanceof UserError) || error.code === 'cancelled') throw error;
    return { name, runId, images: 0, unscored: 0, passed: false, results: [], problem: error.message };
  }
}
