// Every built-in metric, by the name that files, tests and the window use.
import { UserError } from '../errors.ts';
import type { JsonObject } from '../model/json.ts';
import { checkedOptions } from '../model/options.ts';
import type { OptionSpec } from '../model/options.ts';
import { closest } from '../text.ts';
import { checkedArguments, COCO_THRESHOLDS } from './arguments.ts';
import type { Arguments } from './arguments.ts';
import { detectionMetric, forScores } from './detection/as-metric.ts';
import { meanOfClasses } from './detection/evaluation.ts';
import { ratesOf } from './detection/verdicts.ts';
import { filtered } from './filters.ts';
import { confusion, meanIou, summed } from './labelbox/built-ins.ts';
import type { Confusion } from './labelbox/built-ins.ts';
import { frameNumberOf, sidesBy } from './metric.ts';
import type { Metric, Sample, Term } from './metric.ts';
import { categoryF1, categoryOutcomes } from './nucleus/categorization.ts';
import type { Outcome } from './nucleus/categorization.ts';
import { cuboidTerms } from './nucleus/cuboid.ts';
import { polygonTerms } from './nucleus/polygon.ts';
import { segmentationTerms, segmentationToPolygonTerms } from './nucleus/segmentation.ts';

export interface Definition {
  family: string;
  /** Every argument that it takes besides the filters. */
  defaults: Arguments;
  /** A plugin's own. */
  options?: readonly OptionSpec[];
  make(args: Arguments): Omit<Metric, 'name'>;
}

/** A metric as a file or a scenario test names it. */
export interface MetricSpec {
  metric: string;
  args?: JsonObject;
}

type Entry = [string, Definition];

/** Each frame or page counts as an item does. */
function nucleus<Measure extends string>(
  prefix: string,
  terms: (measure: Measure, sample: Sample, args: Arguments) => Term[],
  measures: Record<Measure, Arguments>,
): Entry[] {
  return (Object.keys(measures) as Measure[]).map((measure) => [
    prefix + measure,
    {
      family: `Nucleus ${prefix}`,
      defaults: measures[measure],
      make: (args) => ({
        evaluate: (sample) =>
          [...sidesBy(sample, frameNumberOf).values()].flatMap((sides) =>
            terms(measure, { ...sample, ...sides }, args),
          ),
      }),
    },
  ]);
}

const coco = (name: string, stat: number, keypointStat = stat): Entry => [
  name,
  {
    family: 'COCO',
    defaults: { iou_type: 'bbox' },
    make: (args) =>
      detectionMetric(
        args,
        forScores(args.iou_type ?? 'bbox'),
        (each) => each.coco().stats[each.type === 'keypoints' ? keypointStat : stat] ?? -1,
      ),
  },
];

const labelboxRate = (name: string, rate: 'precision' | 'recall' | 'f1'): Entry => [
  name,
  {
    family: 'Labelbox',
    defaults: { iou_threshold: 0.5, include_subclasses: false },
    make: (args) => ({
      evaluate: (sample) => confusion(filtered(sample, args), args.include_subclasses, args.iou_threshold),
      aggregate(items) {
        const [hits, falseAlarms, , misses] = summed(items.filter(Boolean) as Confusion[]);
        return ratesOf({ hits, falseAlarms, misses })[rate] ?? 0;
      },
    }),
  },
];

const at = (iou_threshold: number, enforce_label_match = false): Arguments => ({
  iou_threshold,
  enforce_label_match,
});
const cuboid = { ...at(0, true), iou_2d: false };
const segments = { iou_threshold: 0.5 };
const mode = 'gt_from_poly';

export const CATALOGUE = new Map<string, Definition>([
  coco('CocoAP', 0),
  coco('CocoAP50', 1),
  coco('CocoAP75', 2),
  coco('CocoAR', 8, 5),
  [
    'VocAP',
    {
      family: 'Pascal VOC',
      defaults: { points: 'all' },
      make: (args) =>
        detectionMetric(args, forScores('bbox', true), (each) =>
          meanOfClasses(each.voc()[args.points === '11' ? 'elevenPoints' : 'allPoints']),
        ),
    },
  ],
  ...nucleus('Polygon', polygonTerms, {
    IOU: at(0),
    Precision: at(0.5),
    Recall: at(0.5),
    AveragePrecision: { ...segments, label: undefined },
    MAP: at(0.5, true),
  }),
  ...nucleus('Cuboid', cuboidTerms, { IOU: cuboid, Precision: cuboid, Recall: cuboid }),
  [
    'CategorizationF1',
    {
      family: 'Nucleus Categorization',
      defaults: { f1_method: 'macro', pos_label: undefined },
      make: (args) => ({
        evaluate: (sample) => categoryOutcomes(sample, args),
        aggregate: (items) => categoryF1(items as Outcome[][], args),
      }),
    },
  ],
  ...nucleus('Segmentation', segmentationTerms, {
    IOU: segments,
    Precision: segments,
    Recall: segments,
    FWAVACC: segments,
    MAP: { iou_thresholds: COCO_THRESHOLDS },
  }),
  ...nucleus('SegmentationToPoly', segmentationToPolygonTerms, {
    IOU: { ...at(0), mode },
    Precision: { ...at(0.5), mode },
    Recall: { ...at(0.5), mode },
    AveragePrecision: { ...segments, label: undefined, mode },
    MAP: { iou_thresholds: COCO_THRESHOLDS, mode },
  }),
  [
    'LabelboxMeanIOU',
    {
      family: 'Labelbox',
      defaults: { include_subclasses: false },
      make: (args) => ({ evaluate: (sample) => meanIou(filtered(sample, args), args.include_subclasses) }),
    },
  ],
  labelboxRate('LabelboxPrecision', 'precision'),
  labelboxRate('LabelboxRecall', 'recall'),
  labelboxRate('LabelboxF1', 'f1'),
]);

function protocolOf({ family }: Definition, args: Arguments, given: JsonObject): string {
  const settings = Object.entries(args).flatMap(([name, value]: [string, unknown]) => {
    if (!name.endsWith('_filters')) return value === undefined ? [] : `${name} ${String(value)}`;
    const side = name === 'annotation_filters' ? 'truth' : 'predictions';
    return (value as unknown[]).length === 0
      ? []
      : typeof given[name] === 'string'
        ? `${side} where ${given[name]}`
        : `${side} filtered`;
  });
  return [family, ...settings].join(', ');
}

/** A plugin's metric gets its samples filtered for it. */
function withOptions(
  name: string,
  definition: Definition,
  specs: readonly OptionSpec[],
  given: JsonObject,
): Metric {
  const entries = Map.groupBy(Object.entries(given), ([key]) => specs.some((spec) => spec.name === key));
  const own = checkedOptions(name, specs, Object.fromEntries(entries.get(true) ?? []));
  const args = checkedArguments(Object.fromEntries(entries.get(false) ?? []), {});
  const metric = definition.make(own);
  return {
    ...metric,
    name,
    protocol: metric.protocol ?? protocolOf(definition, { ...own, ...args }, given),
    evaluate: (sample) => metric.evaluate(filtered(sample, args)),
  };
}

/** Throws a UserError that says what is wrong with its name or its arguments. */
export function metricFrom({ metric: name, args: given = {} }: MetricSpec): Metric {
  const definition = CATALOGUE.get(name);
  if (!definition) {
    const guess = closest(name, CATALOGUE.keys());
    throw new UserError(
      `There is no metric "${name}". ${guess ? `Did you mean ${guess}?` : `Use one of: ${[...CATALOGUE.keys()].join(', ')}.`}`,
    );
  }
  if (definition.options) return withOptions(name, definition, definition.options, given);
  const args = checkedArguments(given, definition.defaults);
  if ('label' in args && args.label === undefined)
    throw new UserError(`${name} scores one label. Give it "label".`);
  return { name, protocol: protocolOf(definition, args, given), ...definition.make(args) };
}
