// Which objects of one side a metric sees, in Nucleus's form: any of several lists of tests that must all hold.
import { UserError } from '../errors.ts';
import type { Rect } from '../geometry/point.ts';
import { kindOf } from '../model/dataset.ts';
import type { Annotation } from '../model/dataset.ts';
import type { Json } from '../model/json.ts';
import { answerIn } from '../model/questions.ts';
import type { Cuboid3d } from '../shapes/cuboid-3d.ts';
import { areaOf, boundsOf } from '../shapes/index.ts';
import { fold } from '../text.ts';
import type { Sample } from './metric.ts';

export const FILTER_TYPES = ['field', 'metadata', 'segment_field', 'segment_metadata'] as const;
export const FILTER_OPERATORS = ['<', '<=', '>', '>=', '=', '==', '!=', 'in', 'not in', 'contains'] as const;

export interface Filter {
  type: (typeof FILTER_TYPES)[number];
  key: string;
  op: (typeof FILTER_OPERATORS)[number];
  value: Json;
  allow_missing?: boolean;
}

export type Filters = readonly (readonly Filter[])[];

const NUCLEUS_TYPES: Record<string, string> = {
  tag: 'category',
  'cuboid-3d': 'cuboid',
  polyline: 'line',
  skeleton: 'keypoints',
};

const SIDES = { x: 'x', y: 'y', width: 'w', height: 'h' } as const;

export type CuboidMeasure = 'points' | 'distance';

/** A sample of a point cloud measures cuboids against the truth's file, which predictions come without. */
export interface CloudSample extends Sample {
  measure?(what: CuboidMeasure, cuboid: Cuboid3d): number | undefined;
}

/** Leaving the object out instead would let a test pass for want of a file. */
function measured(sample: CloudSample, what: CuboidMeasure, cuboid: Cuboid3d): number {
  const value = sample.measure?.(what, cuboid);
  if (value !== undefined) return value;
  throw new UserError(
    `${sample.key}: A filter asks for "${what}", but the point cloud is missing or cannot be read. Put it back, or leave the item out.`,
  );
}

function fieldOf(annotation: Annotation, key: string, sample: Sample): Json | undefined {
  const { label, score, sourceId, shape, attributes = {} } = annotation;
  const flat = shape?.kind === 'cuboid-3d' ? undefined : shape;
  switch (key) {
    case 'label':
      return label;
    case 'confidence':
      return score;
    case 'reference_id':
      return sample.referenceId;
    case 'annotation_id':
      return sourceId;
    case 'type':
      return NUCLEUS_TYPES[kindOf(annotation)] ?? kindOf(annotation);
    case 'yaw':
      return shape?.kind === 'cuboid-3d' ? shape.rotation[2] : undefined;
    case 'points':
    case 'distance':
      return shape?.kind === 'cuboid-3d' ? measured(sample, key, shape) : answerIn(attributes, key);
    case 'area':
      return flat && areaOf(flat);
    // Only a box has these in a Nucleus payload.
    case 'x':
    case 'y':
    case 'width':
    case 'height':
      return shape?.kind === 'box' ? shape[SIDES[key]] : undefined;
    case 'bounds.x':
    case 'bounds.y':
    case 'bounds.w':
    case 'bounds.h':
      return flat && boundsOf(flat)[key.slice(-1) as keyof Rect];
    default:
      return answerIn(attributes, key);
  }
}

/** As in Python, true equals 1. A label file may also hold a number or a flag as text. */
const isEqual = (a: Json, b: Json): boolean =>
  a === b ||
  String(a) === String(b) ||
  (typeof a !== 'string' && typeof b !== 'string' && a !== null && Number(a) === Number(b));

function holds({ op, value: wanted }: Filter, value: Json): boolean {
  const [a, b] = typeof wanted === 'number' ? [Number(value), wanted] : [String(value), String(wanted)];
  const isAmong = (): boolean =>
    [wanted].flat().some((each) => [value].flat().some((own) => isEqual(own, each)));
  switch (op) {
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    case 'contains':
      return fold(String(value)).includes(fold(String(wanted)));
    default:
      return isAmong() !== (op === '!=' || op === 'not in');
  }
}

export function passes(filters: Filters | undefined, annotation: Annotation, sample: Sample): boolean {
  const test = (filter: Filter): boolean => {
    const { type, key } = filter;
    const value = type.endsWith('field')
      ? fieldOf(annotation, key, sample)
      : answerIn(annotation.attributes ?? {}, key);
    if (value !== undefined) return holds(filter, value);
    if (filter.allow_missing) return false;
    const what = `${sample.key}: A "${annotation.label}" has no ${type.replace('_', ' ')} "${key}", which a filter asks for.`;
    throw new UserError(`${what} Set "allow_missing" to leave such objects out.`);
  };
  return !filters?.length || filters.some((tests) => tests.every(test));
}

export interface FilterArguments {
  annotation_filters?: Filters;
  prediction_filters?: Filters;
  confidence_threshold?: number;
}

export const isSureEnough = (
  { score = 1 }: Annotation,
  { confidence_threshold = 0 }: FilterArguments,
): boolean => score >= confidence_threshold;

/** Both sides, down to the kinds that a metric reads and then to what its filters let through. */
export function filtered(
  sample: Sample,
  args: FilterArguments,
  isRead: (annotation: Annotation) => boolean = () => true,
): Sample {
  return {
    ...sample,
    truth: sample.truth.filter((each) => isRead(each) && passes(args.annotation_filters, each, sample)),
    predictions: sample.predictions.filter(
      (each) => isRead(each) && passes(args.prediction_filters, each, sample) && isSureEnough(each, args),
    ),
  };
}
