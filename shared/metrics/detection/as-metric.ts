import type { Annotation } from '../../model/dataset.ts';
import { filtered } from '../filters.ts';
import type { FilterArguments } from '../filters.ts';
import type { Metric, Sample } from '../metric.ts';
import { Evaluation } from './evaluation.ts';
import { matchItem } from './match.ts';
import type { MatchedItem } from './match.ts';
import { canvasFor, FILTERED_OUT, objectsOf } from './objects.ts';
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
  wanted?: ReadonlySet<Annotation>,
): MatchedItem {
  const reading = { type: options.type, canvas: canvasFor(size, truth, predictions), labelOf };
  const objects = objectsOf(truth, { ...reading, isTruth: true });
  if (wanted)
    objects.sources.forEach(
      (source, t) =>
        wanted.has(truth[source] as Annotation) || ((objects.flags[t] as number) |= FILTERED_OUT),
    );
  return matchItem(objects, objectsOf(predictions, { ...reading, isTruth: false }), options);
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
    evaluate(sample) {
      const { truth, predictions } = filtered(sample, args);
      // As with COCO's ranges of area, finding an object that is left out is neither right nor wrong.
      return matchSample({ ...sample, predictions }, labelOf, options, new Set(truth));
    },
    aggregate: (items) => read(new Evaluation(options.type, names.size, items)),
  };
}
