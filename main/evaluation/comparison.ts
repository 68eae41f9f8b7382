import { pairedBootstrap } from '../../shared/metrics/detection/bootstrap.ts';
import type { Interval } from '../../shared/metrics/detection/bootstrap.ts';
import type { Comparison, Thresholds } from '../../shared/model/evaluation.ts';
import type { Task } from '../jobs/task.ts';
import { caseOf, findImages } from './cases.ts';
import type { RunItem } from './live-run.ts';
import type { ScopedRun } from './scoped-run.ts';

const WORST_SHOWN = 8;

export function comparisonOf(ours: ScopedRun, baseline: ScopedRun, thresholds: Thresholds): Comparison {
  const scoresOf = ({ run, scope }: ScopedRun): { ap: number; classes: Map<number, number | null> } => {
    const { stats, perClass } = run.evaluation.coco(scope);
    return {
      ap: stats[0] ?? -1,
      classes: new Map(run.labelIds.map((id, label) => [id, perClass[label] ?? null])),
    };
  };
  const [now, before] = [scoresOf(ours), scoresOf(baseline)];
  const [better = [], worse = []] = (['better', 'worse'] as const).map((change) =>
    findImages(
      ours,
      { by: 'image', against: { baselineId: baseline.run.key.runId, change } },
      thresholds,
      baseline,
    ),
  );
  return {
    images: ours.ids.length,
    ap: now.ap,
    baselineAp: before.ap,
    classes: [...now.classes].flatMap(([labelId, ap]) =>
      ap === null ? [] : { labelId, ap, baselineAp: before.classes.get(labelId) ?? 0 },
    ),
    better: better.length,
    worse: worse.length,
    worst: worse.slice(0, WORST_SHOWN).map((found) => ({
      now: caseOf(ours, found, thresholds),
      before: caseOf(
        baseline,
        { ...found, item: baseline.run.items[ours.run.items.indexOf(found.item)] as RunItem },
        thresholds,
      ),
    })),
  };
}

export async function intervalOf(ours: ScopedRun, baseline: ScopedRun, task: Task): Promise<Interval | null> {
  const draws = pairedBootstrap(ours.run.evaluation, baseline.run.evaluation, ours.scope);
  let step = draws.next();
  if (!step.done) task.begin('Resampling', step.value);
  for (; !step.done; step = draws.next()) if (task.advance()) await task.breathe();
  return step.value ?? null;
}
