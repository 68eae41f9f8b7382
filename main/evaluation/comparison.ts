import { pairedBootstrap } from '../../shared/metrics/detection/bootstrap.ts';
import type { Interval } from '../../shared/metrics/detection/bootstrap.ts';
import { tallyOf } from '../../shared/metrics/detection/verdicts.ts';
import type { Comparison, Thresholds } from '../../shared/model/evaluation.ts';
import type { Task } from '../jobs/task.ts';
import { caseOf } from './cases.ts';
import type { RunItem } from './live-run.ts';
import type { ScopedRun } from './scoped-run.ts';

const WORST_SHOWN = 24;

/** Both are of the same images, so an item has the same place in each. */
export function comparisonOf(ours: ScopedRun, baseline: ScopedRun, thresholds: Thresholds): Comparison {
  const scoresOf = ({ run, scope }: ScopedRun): { ap: number; classes: Map<number, number | null> } => {
    const { stats, perClass } = run.evaluation.coco(scope);
    return {
      ap: stats[0] ?? -1,
      classes: new Map(run.labelIds.map((id, label) => [id, perClass[label] ?? null])),
    };
  };
  const mistakesOn = ({ run }: ScopedRun, index: number): number => {
    const { matched } = run.items[index] as RunItem;
    const { falseAlarms, misses } = tallyOf(
      matched,
      run.analysisAt(thresholds.iou).verdictsOn(matched),
      thresholds.confidence,
    );
    return falseAlarms + misses;
  };
  const [now, before] = [scoresOf(ours), scoresOf(baseline)];
  const changes = ours.run.items.flatMap((_, index) =>
    ours.scope?.[index] === 0
      ? []
      : { index, mistakes: mistakesOn(ours, index), baselineMistakes: mistakesOn(baseline, index) },
  );
  const harm = ({ mistakes, baselineMistakes }: (typeof changes)[number]): number =>
    mistakes - baselineMistakes;
  const worse = changes.filter((each) => harm(each) > 0).sort((a, b) => harm(b) - harm(a));
  const whole = (scoped: ScopedRun, index: number): Comparison['worst'][number]['now'] =>
    caseOf(scoped, { item: scoped.run.items[index] as RunItem, truth: -1, detection: -1 }, thresholds);
  return {
    images: ours.ids.length,
    ap: now.ap,
    baselineAp: before.ap,
    classes: [...now.classes].flatMap(([labelId, ap]) =>
      ap === null ? [] : { labelId, ap, baselineAp: before.classes.get(labelId) ?? 0 },
    ),
    better: changes.filter((each) => harm(each) < 0).length,
    worse: worse.length,
    worst: worse.slice(0, WORST_SHOWN).map(({ index, ...counts }) => ({
      ...counts,
      now: whole(ours, index),
      before: whole(baseline, index),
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
