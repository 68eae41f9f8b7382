import { filtered } from '../filters.ts';
import type { FilterArguments } from '../filters.ts';
import type { Metric, Sample } from '../metric.ts';
import { Evaluation } from './evaluation.ts';
import { matchItem } from './match.ts';
import type { MatchedItem } from './match.ts';
import { canvasFor, objectsOf } from './objects.ts';
import type { IouType, Reading } from './objects.ts';
import type { PairOptions } from './pairs.ts';
import { BACKGROUND_OVERLAP } from './verdicts.ts';

export type MatchOptions = PairOptions & { byVoc: boolean };

/** All that COCO's scores need. */
export const forScores = (type: IouType, byVoc = false): MatchOptions => ({
  type,
  least: 0.5,
  acrossLabels: false,
  byVoc,
});

/** With the pairs that telling errors apart needs too. */
export const forAnalysis = (type: IouType): MatchOptions => ({
  type,
  least: BACKGROUND_OVERLAP,
  acrossLabels: true,
  byVoc: type === 'bbox',
});

export function matchSample(
  { size, truth, predictions }: Pick<Sample, 'size' | 'truth' | 'predictions'>,
  labelOf: Reading['labelOf'],
  options: MatchOptions,
): MatchedItem {
  const reading = { type: options.type, canvas: canvasFor(size, truth, predictions), labelOf };
  return matchItem(
    objectsOf(truth, { ...reading, isTruth: true }),
    objectsOf(predictions, { ...reading, isTruth: false }),
    options,
  );
}

/** Numbers labels as they are met. */
export function labelNumbering(): { labelOf: Reading['labelOf']; names: Map<string, number> } {
  const names = new Map<string, number>();
  return {
    names,
    labelOf: ({ label }) =>
      label === undefined ? undefined : (names.get(label) ?? names.set(label, names.size).get(label)),
  };
}

/** An item's result is its matches, and the aggregate ranks them all. */
export function detectionMetric(
  args: FilterArguments,
  options: MatchOptions,
  read: (evaluation: Evaluation) => number,
): Omit<Metric<MatchedItem>, 'name'> {
  const { labelOf, names } = labelNumbering();
  return {
    evaluate: (sample) => matchSample(filtered(sample, args), labelOf, options),
    aggregate: (items) => read(new Evaluation(options.type, names.size, items)),
  };
}
