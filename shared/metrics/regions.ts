// Exact overlaps of shapes: by their outlines, or by their pixels where one is a mask.
import { crossingOf } from '../geometry/crossing.ts';
import { sharedRegion } from '../geometry/overlap.ts';
import { areaOfParts } from '../geometry/path.ts';
import type { Parts } from '../geometry/path.ts';
import { overlapOf, round } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import { pixelCount, sharedPixels } from '../geometry/runs.ts';
import type { Runs } from '../geometry/runs.ts';
import { boundsOf, partsOf } from '../shapes/index.ts';
import type { Shape } from '../shapes/index.ts';
import { toMask } from '../shapes/regions.ts';

export interface Region {
  parts: Parts;
  /** Zero for an outline that crosses itself, which then matches nothing. */
  area: number;
  box?: Rect;
}

export const regionOfParts = (parts: Parts): Region => ({
  parts,
  area: parts.flat().some(crossingOf) ? 0 : areaOfParts(parts),
});

export const regionOf = (shape: Shape): Region => ({
  ...regionOfParts(partsOf(shape)),
  box: shape.kind === 'box' ? boundsOf(shape) : undefined,
});

/** Rounded just enough that an overlap of exactly a half is not a hair under it. */
export const tidyShare = (shared: number, a: number, b: number): number =>
  shared && round(shared / (a + b - shared), 13);

export function regionOverlap(a: Region, b: Region): number {
  if (a.area <= 0 || b.area <= 0) return 0;
  return a.box && b.box ? overlapOf(a.box, b.box) : tidyShare(sharedRegion(a.parts, b.parts), a.area, b.area);
}

export function pixelOverlap(a: Runs, b: Runs): number {
  const shared = sharedPixels(a.runs, b.runs);
  return shared && shared / (pixelCount(a.runs) + pixelCount(b.runs) - shared);
}

/** At the size of the first that is a mask. Undefined if neither is. */
export function maskedOverlap(a: Shape, b: Shape): number | undefined {
  const size = a.kind === 'mask' ? a : b.kind === 'mask' ? b : undefined;
  return size && pixelOverlap(toMask(a, size), toMask(b, size));
}
