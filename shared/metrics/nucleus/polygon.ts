import type { Annotation } from '../../model/dataset.ts';
import type { Shape } from '../../shapes/index.ts';
import type { Arguments } from '../arguments.ts';
import { filtered } from '../filters.ts';
import type { Sample, Term } from '../metric.ts';
import { regionOf, regionOverlap } from '../regions.ts';
import { averagePrecision, byLabel, countedTerms } from './matching.ts';
import type { Overlaps } from './matching.ts';

export type PolygonMeasure = 'IOU' | 'Precision' | 'Recall' | 'AveragePrecision' | 'MAP';

export const isOutline = ({ shape }: Annotation): boolean =>
  ['box', 'polygon', 'rotated-box', 'ellipse'].includes(shape?.kind ?? '');

const overlaps: Overlaps = (truth, predictions) => {
  const [wanted = [], found = []] = [truth, predictions].map((side) =>
    side.map(({ shape }) => regionOf(shape as Shape)),
  );
  return wanted.map((a) => found.map((b) => regionOverlap(a, b)));
};

export function polygonTerms(measure: PolygonMeasure, whole: Sample, args: Arguments): Term[] {
  const sample = filtered(whole, args, isOutline);
  const threshold = args.iou_threshold ?? 0;
  if (measure !== 'MAP' && measure !== 'AveragePrecision')
    return countedTerms(sample, measure, overlaps, threshold, args.enforce_label_match ?? false);
  return byLabel(sample)
    .filter(
      ({ truth, predictions }) => measure === 'MAP' || (truth[0] ?? predictions[0])?.label === args.label,
    )
    .map((group) => averagePrecision(group, overlaps, threshold));
}
