import type { Annotation, Size } from '../model/dataset.ts';

/** One item, with both sides in the same labels and the same pixels. */
export interface Sample {
  key: string;
  /** The id that a Nucleus payload would call it by. */
  referenceId: string;
  size?: Size;
  truth: readonly Annotation[];
  predictions: readonly Annotation[];
}

export type Sides = Pick<Sample, 'truth' | 'predictions'>;

/** Both sides for each value, in the order in which the values are met. */
export function sidesBy<Value>(
  { truth, predictions }: Sides,
  valueOf: (annotation: Annotation) => Value,
): Map<Value, Sides> {
  const [wanted, found] = [Map.groupBy(truth, valueOf), Map.groupBy(predictions, valueOf)];
  return new Map(
    [...wanted.keys(), ...found.keys()].map((value) => [
      value,
      { truth: wanted.get(value) ?? [], predictions: found.get(value) ?? [] },
    ]),
  );
}

/** The video's frame, or the PDF's page, that a shape is on. It can only match a shape on the same one. */
export const frameNumberOf = ({ shape, frame = 0 }: Annotation): number => (shape ? frame : 0);

export interface Term {
  value: number;
  weight: number;
}

/** A result for each item, and then one number for them all. Ours and the user's are alike. */
export interface Metric<Result = unknown> {
  name: string;
  /** Says exactly what was measured. */
  protocol?: string;
  evaluate(sample: Sample): Result;
  /** Without it, each result is a number, a term or a list of terms, and their weighted mean is taken. */
  aggregate?(results: Result[]): number;
}

/** Zero if nothing has any weight. */
export function weightedMean(terms: Iterable<Term>): number {
  let [sum, total] = [0, 0];
  for (const { value, weight } of terms) {
    if (weight === 0) continue;
    sum += value * weight;
    total += weight;
  }
  return total === 0 ? 0 : sum / total;
}

const termsIn = (results: unknown[]): Term[] =>
  results
    .flat()
    .flatMap((result) =>
      typeof result === 'number' ? { value: result, weight: 1 } : result ? (result as Term) : [],
    );

/** Whether any item had something that the metric reads. */
export const hasAnything = (results: unknown[]): boolean =>
  termsIn(results).some(({ weight }) => weight !== 0);

export const aggregated = (metric: Metric, results: unknown[]): number =>
  metric.aggregate ? metric.aggregate(results) : weightedMean(termsIn(results));
