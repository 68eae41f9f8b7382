// Weighs each conflict between labels and predictions by the model's record on the rest of the dataset.
import type { Annotation } from '../../model/dataset.ts';
import { attentionOf, reliabilityOf } from './calibration.ts';
import type { Conflict, DoubtKind, Evidence } from './evidence.ts';

export interface Doubt<T = Annotation> extends Conflict<T> {
  /** The place of its image among those given. */
  index: number;
  /** From 0 to 1. Higher is more suspect. */
  score: number;
}

/** Below these, on seeded errors, nearly all doubts were the model's own mistakes. */
const LEAST_SCORES: Record<DoubtKind, number> = {
  'wrong-label': 0.2,
  'missing-label': 0.45,
  'bad-box': 0.4,
  'spurious-label': 0.25,
};
const INVENTED = 0.1;

/** The most suspect first. */
export function doubtsAmong<T extends Annotation>(all: readonly Evidence<T>[]): Doubt<T>[] {
  const [reliability, attention] = [reliabilityOf(all), attentionOf(all)];
  const conflicts = all.flatMap((each, index) => each.conflicts.map((conflict) => ({ ...conflict, index })));
  const truths = Map.groupBy(
    all.flatMap((each) => each.truths),
    ({ label }) => label,
  );
  const pairOf = ({ kind, truth, prediction }: Conflict<T>): string =>
    `${kind}\0${truth?.label}\0${prediction?.label}`;
  const repeats = Map.groupBy(conflicts, pairOf);

  function scoreOf(conflict: Conflict<T>): number {
    const { truth, prediction, fit, area = 0 } = conflict;
    // Silence is weak evidence: the model overlooks far more objects than people invent.
    if (!prediction) return (fit * INVENTED) / (INVENTED + 1 - attention(truth?.label ?? '', area));
    // A class that was never labelled is none of the dataset's.
    if (!truths.has(prediction.label ?? '')) return 0;
    // What the model does to a class again and again is its habit, and no slip of the labeller's.
    const others = (repeats.get(pairOf(conflict))?.length ?? 1) - 1;
    const habit = truth ? others / ((truths.get(truth.label ?? '')?.length ?? 0) + 2) : 0;
    return fit * (1 - habit) * reliability(prediction.label ?? '', prediction.score ?? 1);
  }

  return conflicts
    .map((conflict) => ({ ...conflict, score: scoreOf(conflict) }))
    .filter(({ kind, score }) => score >= LEAST_SCORES[kind])
    .sort((a, b) => b.score - a.score);
}
