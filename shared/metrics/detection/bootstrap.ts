import type { Evaluation, Weights } from './evaluation.ts';

export interface Interval {
  /** The middle 95% of the resampled differences. */
  low: number;
  high: number;
  resamples: number;
  /** The interval leaves out zero. */
  isReal: boolean;
}

/** Fewer for a large run, so that comparing takes seconds. */
const resamplesFor = (detections: number): number => (detections > 100_000 ? 200 : 1000);

/**
 * How far AP of `run` less AP of `baseline` could be from what it is, had other images been drawn. Both are
 * scored on the same draws, so what the images have in common cancels out. It yields after each draw.
 */
export function* pairedBootstrap(
  run: Evaluation,
  baseline: Evaluation,
  scope?: Weights,
): Generator<number, Interval | undefined> {
  const members = run.items.flatMap((_, index) => (scope?.[index] === 0 ? [] : index));
  const resamples = resamplesFor(run.ranking.length + baseline.ranking.length);
  const differences: number[] = [];
  // Seeded, so that the same runs always get the same verdict.
  let state = 1;
  const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let draw = 0; draw < resamples && members.length > 1; draw++) {
    const weights = new Float64Array(run.items.length);
    for (let left = members.length; left > 0; left--)
      (weights[members[Math.floor(random() * members.length)] as number] as number)++;
    const [[ap], [baseAp]] = [run.averagePrecision(weights), baseline.averagePrecision(weights)];
    if (ap >= 0) differences.push(ap - baseAp);
    yield resamples;
  }
  if (differences.length === 0) return undefined;
  differences.sort((a, b) => a - b);
  const [low = 0, high = 0] = [0.025, 0.975].map(
    (share) => differences[Math.round(share * (differences.length - 1))],
  );
  return { low, high, resamples, isReal: low > 0 || high < 0 };
}
