// Metrics that were computed elsewhere, and how they roll up from subclass to feature, item and slice.
import { isJsonObject } from '../../model/json.ts';
import type { Json } from '../../model/json.ts';
import { numberIn } from '../../query/syntax.ts';
import { formatScore } from '../../text.ts';
import { ratesOf } from '../detection/verdicts.ts';
import { summed } from './built-ins.ts';
import type { Confusion } from './built-ins.ts';

export const AGGREGATIONS = [
  'ARITHMETIC_MEAN',
  'GEOMETRIC_MEAN',
  'HARMONIC_MEAN',
  'SUM',
  'CONFUSION_MATRIX',
] as const;
export type Aggregation = (typeof AGGREGATIONS)[number];

export const MOST_METRIC_NAMES = 20;
const LARGEST_SCALAR = 100_000;

export type PlainValue = number | Confusion;
/** A map is from a confidence to the value at it. */
export type MetricValue = PlainValue | Record<string, PlainValue>;

/** `feature` and `subclass` are empty for a metric that is not about one. */
export interface UploadedMetric {
  name: string;
  feature: string;
  subclass: string;
  aggregation: Aggregation;
  value: MetricValue;
}

export const isByConfidence = (value: MetricValue): value is Record<string, PlainValue> =>
  typeof value === 'object' && !Array.isArray(value);

export const isConfusion = (value: MetricValue): boolean =>
  Array.isArray(isByConfidence(value) ? Object.values(value)[0] : value);

function faultInPlain(value: Json | undefined): string | undefined {
  if (typeof value === 'number')
    return value >= 0 && value <= LARGEST_SCALAR
      ? undefined
      : `A scalar lies from 0 to ${LARGEST_SCALAR}, and ${value} does not.`;
  const isCounts =
    Array.isArray(value) &&
    value.length === 4 &&
    value.every((count) => Number.isInteger(count) && Number(count) >= 0);
  return isCounts
    ? undefined
    : '"metricValue" is a number, four counts [TP, FP, TN, FN], or a map from confidence to either.';
}

/** Why it is no metric's value, if there is a reason. */
export function faultInValue(value: Json | undefined): string | undefined {
  if (!isJsonObject(value)) return faultInPlain(value);
  const [confidences, values] = [Object.keys(value), Object.values(value)];
  const odd = confidences.find((text) => !((numberIn(text) ?? -1) >= 0 && Number(text) <= 1));
  if (odd !== undefined) return `A confidence lies from 0 to 1, and "${odd}" does not.`;
  if (new Set(values.map(Array.isArray)).size !== 1)
    return 'A map of confidences holds either numbers or counts, and at least one.';
  return values.map(faultInPlain).find(Boolean);
}

function combinePlain(values: PlainValue[], aggregation: Aggregation): PlainValue {
  if (Array.isArray(values[0])) return summed(values.filter((value) => Array.isArray(value)));
  const numbers = values.filter((value) => typeof value === 'number');
  const total = (of: (value: number) => number): number => numbers.reduce((sum, value) => sum + of(value), 0);
  if (aggregation === 'GEOMETRIC_MEAN') return Math.exp(total(Math.log) / numbers.length);
  if (aggregation === 'HARMONIC_MEAN') return numbers.length / total((value) => 1 / value);
  return total((value) => value) / (aggregation === 'SUM' ? 1 : numbers.length);
}

/** Maps combine confidence by confidence, and a plain value among them holds at every confidence. */
export function combine(values: MetricValue[], aggregation: Aggregation): MetricValue {
  const maps = values.filter(isByConfidence);
  if (maps.length === 0) return combinePlain(values as PlainValue[], aggregation);
  const confidences = [...new Set(maps.flatMap((map) => Object.keys(map)))].sort(
    (a, b) => Number(a) - Number(b),
  );
  const at = (confidence: string): PlainValue[] =>
    values
      .map((value) => (isByConfidence(value) ? value[confidence] : value))
      .filter((value) => value !== undefined);
  return Object.fromEntries(
    confidences.map((confidence) => [confidence, combinePlain(at(confidence), aggregation)]),
  );
}

const placeOf = ({ name, feature, subclass }: UploadedMetric): string =>
  JSON.stringify([name, feature, subclass]);

function combineAlike(metrics: readonly UploadedMetric[]): UploadedMetric[] {
  return [...Map.groupBy(metrics, placeOf).values()].map((group) => {
    const first = group[0] as UploadedMetric;
    return {
      ...first,
      value: combine(
        group.map(({ value }) => value),
        first.aggregation,
      ),
    };
  });
}

/** One item's metrics, with each parent that was not set itself made from its children. */
export function rolledUp(given: readonly UploadedMetric[]): UploadedMetric[] {
  const withParents = (all: readonly UploadedMetric[], level: 'subclass' | 'feature'): UploadedMetric[] => {
    const children = all.filter(
      (each) => each[level] !== '' && (level === 'subclass' || each.subclass === ''),
    );
    const set = new Set(all.map(placeOf));
    return [
      ...all,
      ...combineAlike(children.map((child) => ({ ...child, [level]: '' }))).filter(
        (parent) => !set.has(placeOf(parent)),
      ),
    ];
  };
  return withParents(withParents(given, 'subclass'), 'feature');
}

/** Over the items of a slice, each of which has been rolled up. */
export const overItems = (items: readonly (readonly UploadedMetric[])[]): UploadedMetric[] =>
  combineAlike(items.flat()).sort((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));

/** Of a map, the value at the confidence nearest to this one. */
export function valueNear(value: MetricValue, confidence: number): PlainValue {
  if (!isByConfidence(value)) return value;
  const gap = ([text]: [string, PlainValue]): number => Math.abs(Number(text) - confidence);
  return Object.entries(value).reduce((a, b) => (gap(b) < gap(a) ? b : a))[1];
}

/** A line for each confidence. */
export function describeValue(value: MetricValue): string[] {
  if (isByConfidence(value))
    return Object.entries(value)
      .sort(([a], [b]) => Number(a) - Number(b))
      .map(([confidence, each]) => `at ${confidence}: ${describeValue(each).join()}`);
  if (typeof value === 'number') return [String(Number(value.toPrecision(6)))];
  const [hits, falseAlarms, , misses] = value;
  const { precision, recall, f1 } = ratesOf({ hits, falseAlarms, misses });
  return [
    `precision ${formatScore(precision, 3)}, recall ${formatScore(recall, 3)}, F1 ${formatScore(f1, 3)} from [${value.join(', ')}]`,
  ];
}
