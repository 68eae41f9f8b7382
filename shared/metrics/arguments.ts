// What a metric can be told, under Nucleus's and Labelbox's names, and the check of what a file gives.
import { UserError } from '../errors.ts';
import { isJsonObject } from '../model/json.ts';
import type { Json, JsonObject } from '../model/json.ts';
import { IOU_TYPES } from './detection/objects.ts';
import type { IouType } from './detection/objects.ts';
import { FILTER_OPERATORS, FILTER_TYPES } from './filters.ts';
import type { Filter, FilterArguments, Filters } from './filters.ts';
import { filtersFromQuery } from './query-filters.ts';

export const CHOICES = {
  f1_method: ['macro', 'micro', 'weighted', 'samples', 'binary'],
  mode: ['gt_from_poly', 'polygons_from_mask'],
  iou_type: IOU_TYPES,
  points: ['all', '11'],
} as const;

export interface Arguments extends FilterArguments {
  iou_threshold?: number;
  iou_thresholds?: number[];
  enforce_label_match?: boolean;
  iou_2d?: boolean;
  include_subclasses?: boolean;
  label?: string;
  pos_label?: string;
  f1_method?: (typeof CHOICES.f1_method)[number];
  mode?: (typeof CHOICES.mode)[number];
  iou_type?: IouType;
  points?: (typeof CHOICES.points)[number];
}

function refuse(message: string): never {
  throw new UserError(message);
}

function share(value: Json, name: string): number {
  return typeof value === 'number' && value >= 0 && value <= 1
    ? value
    : refuse(`"${name}" is a number from 0 to 1.`);
}

function filterOf(given: Json, name: string): Filter {
  const { type = 'field', key, op, value, allow_missing = false } = isJsonObject(given) ? given : {};
  const [kind, operator] = [
    FILTER_TYPES.find((each) => each === type),
    FILTER_OPERATORS.find((each) => each === op),
  ];
  if (!kind)
    refuse(
      `A filter of "${name}" has the type ${JSON.stringify(type)}. Use one of: ${FILTER_TYPES.join(', ')}.`,
    );
  if (typeof key !== 'string' || value === undefined)
    refuse(`Each filter of "${name}" needs "key", "op" and "value".`);
  if (!operator)
    refuse(
      `A filter of "${name}" has the op ${JSON.stringify(op)}. Use one of: ${FILTER_OPERATORS.join(', ')}.`,
    );
  if (/^(not )?in$/.test(operator) && !Array.isArray(value))
    refuse(`The value of a filter with "${operator}" is a list.`);
  return { type: kind, key, op: operator, value, allow_missing: allow_missing === true };
}

/** A query, one list of tests that must all hold, or a list of such lists. */
function filtersOf(given: Json, name: string): Filters {
  if (typeof given === 'string') return filtersFromQuery(given);
  if (!Array.isArray(given)) refuse(`"${name}" is a list of filters, a list of such lists, or a query.`);
  return (given.every(Array.isArray) ? (given as Json[][]) : [given]).map((tests) =>
    tests.map((test) => filterOf(test, name)),
  );
}

function argumentOf(name: keyof Arguments, value: Json): Arguments[keyof Arguments] {
  switch (name) {
    case 'annotation_filters':
    case 'prediction_filters':
      return filtersOf(value, name);
    case 'iou_threshold':
    case 'confidence_threshold':
      return share(value, name);
    case 'iou_thresholds':
      if (value === 'coco') return COCO_THRESHOLDS;
      return Array.isArray(value) && value.length > 0
        ? value.map((each) => share(each, name)).sort((a, b) => a - b)
        : refuse(`"${name}" is a list of numbers.`);
    case 'label':
    case 'pos_label':
      return typeof value === 'object' ? refuse(`"${name}" is a label's name.`) : String(value);
    case 'enforce_label_match':
    case 'iou_2d':
    case 'include_subclasses':
      return typeof value === 'boolean' ? value : refuse(`"${name}" is true or false.`);
    default: {
      const text = String(value)
        .toLowerCase()
        .replace(/^generate_/, '')
        .replace(/^pred_polys_/, 'polygons_');
      return (
        CHOICES[name].find((choice) => choice === text) ??
        refuse(`"${name}" is one of: ${CHOICES[name].join(', ')}.`)
      );
    }
  }
}

export const COCO_THRESHOLDS = [0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95];

/** `defaults` has every argument that the metric takes, besides the filters. A mistyped name is an error. */
export function checkedArguments(given: JsonObject, defaults: Arguments): Arguments {
  const names = [
    ...new Set([
      ...Object.keys(defaults),
      'confidence_threshold',
      'annotation_filters',
      'prediction_filters',
    ]),
  ] as (keyof Arguments)[];
  const entries = Object.entries(given).flatMap(([text, value]) => {
    const name =
      names.find((each) => each === text) ??
      refuse(`There is no argument "${text}". It takes: ${names.join(', ')}.`);
    return value === null ? [] : [[name, argumentOf(name, value)] as const];
  });
  return { ...defaults, ...Object.fromEntries(entries) };
}
