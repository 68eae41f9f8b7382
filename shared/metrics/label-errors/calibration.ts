// How often the model is right, learnt from the run itself. Only the order of its scores matters, not their size.
import { firstAtLeast, firstWhere } from '../../search.ts';
import type { Evidence } from './evidence.ts';

const BINS = 50;
/** How many observations a class needs before its own record outweighs the whole run's. */
const PRIOR = 2;

const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));

/** The share of the values that lie below one, with ties counted as half. */
function rankAmong(values: Float64Array): (value: number) => number {
  const sorted = values.toSorted();
  return (value) =>
    (firstAtLeast(sorted, value) + firstWhere(sorted.length, (i) => (sorted[i] as number) > value)) /
    (2 * sorted.length || 1);
}

/** A logistic curve through outcomes that were counted in bins from 0 to 1, by Newton's method with a light ridge. */
function fitted(counts: Float64Array, successes: Float64Array): (x: number) => number {
  let [level, slope] = [0, 0];
  for (let step = 0; step < 25; step++) {
    let [g0, g1, h00, h01, h11] = [-0.1 * level, -0.1 * slope, 0.1, 0, 0.1];
    counts.forEach((count, bin) => {
      const x = (bin + 0.5) / BINS - 0.5;
      const p = sigmoid(level + slope * x);
      const [error, weight] = [(successes[bin] as number) - count * p, count * p * (1 - p)];
      [g0, g1, h00, h01, h11] = [
        g0 + error,
        g1 + error * x,
        h00 + weight,
        h01 + weight * x,
        h11 + weight * x * x,
      ];
    });
    const limited = (move: number): number => Math.max(-2, Math.min(2, move / (h00 * h11 - h01 * h01)));
    [level, slope] = [level + limited(h11 * g0 - h01 * g1), slope + limited(h00 * g1 - h01 * g0)];
  }
  return (x) => sigmoid(level + slope * (x - 0.5));
}

/** The chance of a success for a label and a value. It is asked about one of the failures, which is left out. */
export type Chance = (label: string, value: number) => number;

function chanceOf(labels: readonly string[], values: Float64Array, outcomes: ArrayLike<number>): Chance {
  const rank = rankAmong(values);
  const ranks = values.map(rank);
  const [counts, successes] = [new Float64Array(BINS), new Float64Array(BINS)];
  ranks.forEach((each, i) => {
    const bin = Math.min(BINS - 1, Math.floor(each * BINS));
    counts[bin] = (counts[bin] as number) + 1;
    successes[bin] = (successes[bin] as number) + (outcomes[i] as number);
  });
  const curve = fitted(counts, successes);
  const classes = new Map<string, { count: number; expected: number; successes: number }>();
  labels.forEach((label, i) => {
    const own = classes.get(label) ?? { count: 0, expected: 0, successes: 0 };
    if (own.count++ === 0) classes.set(label, own);
    own.expected += curve(ranks[i] as number);
    own.successes += outcomes[i] as number;
  });
  return (label, value) => {
    const p = curve(rank(value));
    const { count = 1, expected = p, successes: got = 0 } = classes.get(label) ?? {};
    const odds = (wins: number): number => (wins + PRIOR) / (Math.max(0, count - 1 - wins) + PRIOR);
    const ratio = odds(got) / odds(Math.max(0, expected - p));
    return (p * ratio) / (p * ratio + 1 - p);
  };
}

/** That a prediction of this label and score agrees with the truth. Unlabelled images say nothing about it. */
export function reliabilityOf(all: readonly Evidence<unknown>[]): Chance {
  const columns = all.flatMap(({ predictions, truths }) => (truths.length > 0 ? predictions : []));
  return chanceOf(
    columns.flatMap(({ labels }) => labels),
    Float64Array.from(columns.flatMap(({ scores }) => [...scores])),
    columns.flatMap(({ agrees }) => [...agrees]),
  );
}

/** That the model notices a true object of this label and area. */
export function attentionOf(all: readonly Evidence<unknown>[]): Chance {
  const truths = all.flatMap((each) => each.truths);
  return chanceOf(
    truths.map(({ label }) => label),
    Float64Array.from(truths, ({ area }) => area),
    truths.map(({ isSeen }) => Number(isSeen)),
  );
}
