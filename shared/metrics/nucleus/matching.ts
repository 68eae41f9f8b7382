// What the Polygon and Cuboid metrics share: match one to one, and then count.
import type { Annotation } from '../../model/dataset.ts';
import { bestMatches } from '../assignment.ts';
import type { Match } from '../assignment.ts';
import type { Sample, Term } from '../metric.ts';

/** For each truth, its IoU with each prediction. */
export type Overlaps = (truth: readonly Annotation[], predictions: readonly Annotation[]) => number[][];

type Group = Pick<Sample, 'truth' | 'predictions'>;

export function byLabel({ truth, predictions }: Group): Group[] {
  const [truths, guesses] = [
    Map.groupBy(truth, ({ label }) => label),
    Map.groupBy(predictions, ({ label }) => label),
  ];
  return [...new Set([...truths.keys(), ...guesses.keys()])].map((label) => ({
    truth: truths.get(label) ?? [],
    predictions: guesses.get(label) ?? [],
  }));
}

export const COUNTS = {
  IOU: (matches: Match[], truths: number, predictions: number) => [
    matches.reduce((sum, { value }) => sum + value, 0),
    Math.max(truths, predictions),
  ],
  Precision: (matches: Match[], _: number, predictions: number) => [matches.length, predictions],
  Recall: (matches: Match[], truths: number) => [matches.length, truths],
} satisfies Record<string, (matches: Match[], truths: number, predictions: number) => [number, number]>;

export function countedTerms(
  sample: Group,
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
export function averagePrecision({ truth, predictions }: Group, overlaps: Overlaps, threshold: number): Term {
  const ranked = predictions.toSorted((a, b) => (b.score ?? 1) - (a.score ?? 1));
  const ranks = bestMatches(overlaps(truth, ranked), threshold).map(({ column }) => column + 1);
  let [sum, best] = [0, 0];
  ranks
    .sort((a, b) => b - a)
    .forEach((rank, fromLast) => (sum += best = Math.max(best, (ranks.length - fromLast) / rank)));
  return { value: truth.length && sum / truth.length, weight: 1 };
}
