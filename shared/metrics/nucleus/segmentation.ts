// Each side is painted into one picture of segment numbers, in which 0 has no label.
import { UserError } from '../../errors.ts';
import type { Annotation, Size } from '../../model/dataset.ts';
import { sumOf } from '../../numbers.ts';
import { partsOf } from '../../shapes/index.ts';
import type { Shape } from '../../shapes/index.ts';
import type { Mask } from '../../shapes/mask.ts';
import { toMask } from '../../shapes/regions.ts';
import type { Arguments } from '../arguments.ts';
import { bestMatches } from '../assignment.ts';
import { filtered, isSureEnough, passes } from '../filters.ts';
import type { Filters } from '../filters.ts';
import { weightedMean } from '../metric.ts';
import type { Sample, Term } from '../metric.ts';
import { isOutline, polygonTerms } from './polygon.ts';
import type { PolygonMeasure } from './polygon.ts';

export type SegmentationMeasure = 'IOU' | 'Precision' | 'Recall' | 'FWAVACC' | 'MAP';

interface Segments {
  annotations: readonly Annotation[];
  /** The pixels of any other are not counted at all. */
  isKept: boolean[];
  /** Only the labels of its kept segments enter the mean. */
  limitsLabels: boolean;
}

const isMask = ({ shape }: Annotation): boolean => shape?.kind === 'mask';

function paint(annotations: readonly Annotation[], size: Size): Int32Array {
  const picture = new Int32Array(size.width * size.height);
  annotations.forEach(({ shape }, index) => {
    let at = 0;
    toMask(shape as Shape, size).runs.forEach((length, run) => {
      if (run % 2) picture.fill(index + 1, at, at + length);
      at += length;
    });
  });
  return picture;
}

/** How many counted pixels each truth segment shares with each predicted one. */
function sharedPixels(truth: Segments, predicted: Segments, size: Size): Float64Array[] {
  const [a, b] = [paint(truth.annotations, size), paint(predicted.annotations, size)];
  const table = Array.from(
    { length: truth.annotations.length + 1 },
    () => new Float64Array(predicted.annotations.length + 1),
  );
  for (let at = 0; at < a.length; at++)
    ((table[a[at] as number] as Float64Array)[b[at] as number] as number)++;
  return table.map((row, t) =>
    row.map((count, p) => ((truth.isKept[t - 1] ?? true) && (predicted.isKept[p - 1] ?? true) ? count : 0)),
  );
}

function termOf(
  measure: SegmentationMeasure,
  truth: Segments,
  predicted: Segments,
  size: Size,
  args: Arguments,
): Term[] {
  const table = sharedPixels(truth, predicted, size);
  const shared = (t: number, p: number): number => table[t]?.[p] ?? 0;
  const [truthPixels, predictedPixels] = [
    table.map(sumOf),
    [...(table[0] ?? [])].map((_, p) => sumOf(table.map((row) => row[p] ?? 0))),
  ];
  const having = ({ annotations, isKept }: Segments, label: string): number[] =>
    annotations.flatMap((each, i) => (each.label === label && isKept[i] ? i + 1 : []));
  const labels = [
    ...new Set([...truth.annotations, ...predicted.annotations].flatMap(({ label }) => label ?? [])),
  ]
    .filter((label) => label === (args.label ?? label))
    .map((label) => [having(truth, label), having(predicted, label)] as const)
    .filter(
      ([ts, ps]) => (ts.length > 0 || !truth.limitsLabels) && (ps.length > 0 || !predicted.limitsLabels),
    );

  const termsAt = (what: SegmentationMeasure, threshold: number): Term[] =>
    labels.map(([ts, ps]) => {
      const overlaps = ts.map((t) =>
        ps.map(
          (p) =>
            shared(t, p) && shared(t, p) / ((truthPixels[t] ?? 0) + (predictedPixels[p] ?? 0) - shared(t, p)),
        ),
      );
      const hit = sumOf(
        bestMatches(overlaps, threshold).map(({ row, column }) => shared(ts[row] ?? 0, ps[column] ?? 0)),
      );
      const [inTruth, inPrediction] = [
        sumOf(ts.map((t) => truthPixels[t] ?? 0)),
        sumOf(ps.map((p) => predictedPixels[p] ?? 0)),
      ];
      const inEither = inTruth + inPrediction - sumOf(ts.flatMap((t) => ps.map((p) => shared(t, p))));
      const whole = what === 'Precision' ? inPrediction : what === 'Recall' ? inTruth : inEither;
      return { value: whole && hit / whole, weight: what === 'FWAVACC' ? inTruth : Math.sign(whole) };
    });

  const thresholds = args.iou_thresholds ?? [];
  const terms = measure === 'MAP' ? termsAt('Precision', 1) : termsAt(measure, args.iou_threshold ?? 0);
  if (!terms.some(({ weight }) => weight > 0)) return [];
  const widthAt = (i: number): number =>
    (i === thresholds.length - 1 ? 1 : (thresholds[i] ?? 0)) - (thresholds[i - 1] ?? 0);
  const value =
    measure === 'MAP'
      ? sumOf(thresholds.map((each, i) => widthAt(i) * weightedMean(termsAt('Precision', each))))
      : weightedMean(terms);
  return [{ value, weight: sumOf(truthPixels) }];
}

function segmentsOf(side: readonly Annotation[], filters: Filters | undefined, sample: Sample): Segments {
  const annotations = side.filter(isMask);
  return {
    annotations,
    isKept: annotations.map((each) => each.label === undefined || passes(filters, each, sample)),
    limitsLabels: Boolean(filters?.length),
  };
}

/** The surest is painted last, so that it keeps the pixels that several claim. */
function predictedSegments(sample: Sample, args: Arguments): Segments {
  const sure = sample.predictions
    .filter((each) => isSureEnough(each, args))
    .sort((a, b) => (a.score ?? 1) - (b.score ?? 1));
  return segmentsOf(sure, args.prediction_filters, sample);
}

const maskSize = (side: readonly Annotation[]): Mask | undefined =>
  side.find(isMask)?.shape as Mask | undefined;

export function segmentationTerms(measure: SegmentationMeasure, sample: Sample, args: Arguments): Term[] {
  const [wanted, found] = [maskSize(sample.truth), maskSize(sample.predictions)];
  if (!wanted || !found) return [];
  if (wanted.width !== found.width || wanted.height !== found.height)
    throw new UserError(
      `${sample.key}: The true mask is ${wanted.width} x ${wanted.height} and the predicted one ${found.width} x ${found.height}. Resize the predictions.`,
    );
  return termOf(
    measure,
    segmentsOf(sample.truth, args.annotation_filters, sample),
    predictedSegments(sample, args),
    wanted,
    args,
  );
}

/** Each connected piece of a predicted segment becomes a polygon, along the pixels' edges and with its holes. */
function tracedTerms(measure: PolygonMeasure, sample: Sample, args: Arguments): Term[] {
  const pieces = filtered(sample, args, isMask).predictions.flatMap((segment) =>
    partsOf(segment.shape as Shape).map((rings): Annotation => ({
      ...segment,
      shape: { kind: 'polygon', parts: [rings] },
    })),
  );
  const termsAt = (iou_threshold?: number): Term[] =>
    polygonTerms(
      measure,
      { ...sample, predictions: pieces },
      { ...args, prediction_filters: undefined, iou_threshold },
    );
  return measure === 'MAP' ? (args.iou_thresholds ?? []).flatMap(termsAt) : termsAt(args.iou_threshold);
}

export function segmentationToPolygonTerms(measure: PolygonMeasure, sample: Sample, args: Arguments): Term[] {
  const size = maskSize(sample.predictions);
  if (!size) return [];
  if (args.mode === 'polygons_from_mask') return tracedTerms(measure, sample, args);
  const isBox = ({ shape }: Annotation): number => Number(shape?.kind === 'box');
  const shapes = filtered({ ...sample, predictions: [] }, args, isOutline).truth.toSorted(
    (a, b) => isBox(a) - isBox(b),
  );
  const truth = { annotations: shapes, isKept: shapes.map(() => true), limitsLabels: true };
  return termOf(
    measure === 'AveragePrecision' ? 'Precision' : measure,
    truth,
    predictedSegments(sample, args),
    size,
    args,
  );
}
