// What the Polygon and Cuboid metrics share: match one to one, and then count.
import type { Annotation } from '../../model/dataset.ts';
import { bestMatches } from '../assignment.ts';
import type { Match } from '../assignment.ts';
import { sidesBy } from '../metric.ts';
import type { Sides, Term } from '../metric.ts';

/** For each truth, its IoU with each prediction. */
export type Overlaps = (truth: readonly Annotation[], predictions: readonly Annotation[]) => number[][];

export const byLabel = (sides: Sides): Sides[] => [...sidesBy(sides, ({ label }) => label).values()];

export const COUNTS = {
  IOU: (matches: Match[], truths: number, predictions: number) => [
    matches.reduce((sum, { value }) => sum + value, 0),
    Math.max(truths, predictions),
  ],
  Precision: (matches: Match[], _: number, predictions: number) => [matches.length, predictions],
  Recall: (matches: Match[], truths: number) => [matches.length, truths],
} satisfies Record<string, (matches: Match[], truths: number, predictions: number) => [number, number]>;

export function countedTerms(
  sample: Sides,
  measure: keyof typeof COUNTS,
  overlaps: Overlaps,
  threshold: number,
  labelsMustAgree: boolean,
): Term[] {
  return (labelsMustAgree ? byLabel(sample) : [sample]).map(({ truth, predictions }) => {
    const [amount, weight] = COUNTS[measure](
      bestMatches(overlaps(truth, predictions), threshold),
      truth.length,
      predictions.length,
    );
    return { value: weight && amount / weight, weight };
  });
}

/** Within one item and one label. */
export function averagePrecision({ truth, predictions }: Sides, overlaps: Overlaps, threshold: number): Term {
  const ranked = predictions.toSorted((a, b) => (b.score ?? 1) - (a.score ?? 1));
  const ranks = bestMatches(overlaps(truth, ranked), threshold).map(({ column }) => column + 1);
  let [sum, best] = [0, 0];
  ranks
    .sort((a, b) => b - a)
    .forEach((rank, fromLast) => (sum += best = Math.max(best, (ranks.length - fromLast) / rank)));
  return { value: truth.length && sum / truth.length, weight: 1 };
}
