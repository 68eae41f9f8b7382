// COCO and YOLO keep an object's keypoints and its box in one row. We keep two annotations in one group.
import type { Rect } from '../geometry/point.ts';
import type { Annotation } from './dataset.ts';
import { boundsOf, hasArea } from '../shapes/index.ts';
import type { Skeleton } from '../shapes/skeleton.ts';

export const skeletonOfTriples = (triples: readonly number[]): Skeleton => ({
  kind: 'skeleton',
  points: triples.filter((_, i) => i % 3 < 2),
  visibility: triples.filter((_, i) => i % 3 === 2),
});

/** As x, y and visibility, with zeros for an absent point. */
export const triplesOf = ({ points, visibility }: Skeleton): number[] =>
  visibility.flatMap((seen, i) => (seen === 0 ? [0, 0, 0] : [...points.slice(2 * i, 2 * i + 2), seen]));

/** A box that only encloses the keypoints says nothing of its own, and was most likely made for the row. */
export function isImpliedBox(box: Rect, skeleton: Skeleton, tolerance: number): boolean {
  const bounds = boundsOf(skeleton);
  return (['x', 'y', 'w', 'h'] as const).every((side) => Math.abs(box[side] - bounds[side]) <= tolerance);
}

/** The other half of a group that is just a skeleton and the outline of the same object. */
export function partnerOf(annotation: Annotation, all: readonly Annotation[]): Annotation | undefined {
  if (!annotation.group) return undefined;
  const [partner, third] = all.filter((other) => other !== annotation && other.group === annotation.group);
  if (!partner || third || partner.label !== annotation.label) return undefined;
  const halves = [annotation.shape, partner.shape];
  return halves.some((shape) => shape?.kind === 'skeleton') && halves.some((shape) => shape && hasArea(shape))
    ? partner
    : undefined;
}
