// Shapes as areas: turning one kind into another, joining, subtracting and simplifying.
import { difference, union } from 'polyclip-ts';
import simplify from 'simplify-js';
import { pathOf, signedArea, verticesOf } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import { round } from '../geometry/point.ts';
import { fillParts, unite, without } from '../geometry/runs.ts';
import type { Size } from '../model/dataset.ts';
import { areaOf, partsOf } from './index.ts';
import type { Shape } from './index.ts';
import type { Mask } from './mask.ts';
import type { Polygon } from './polygon.ts';

type Pairs = [number, number][];

export function toMask(shape: Shape, { width, height }: Size): Mask {
  if (shape.kind === 'mask' && shape.width === width && shape.height === height) return shape;
  return { kind: 'mask', ...fillParts(partsOf(shape), width, height) };
}

/** The ring without the vertices that lie within `tolerance` of the line through their neighbours. */
function simplifyRing(ring: Path, tolerance: number): Path {
  const points = verticesOf(ring);
  const simpler = pathOf(simplify([...points, ...points.slice(0, 1)], tolerance, true).slice(0, -1));
  return simpler.length >= 6 && signedArea(simpler) !== 0 ? simpler : ring;
}

export const simplifyPolygon = ({ parts }: Polygon, tolerance: number): Polygon => ({
  kind: 'polygon',
  parts: parts.map((rings) => rings.map((ring) => simplifyRing(ring, tolerance))),
});

export const simplifyLine = (line: Path, tolerance: number): Path =>
  pathOf(simplify(verticesOf(line), tolerance, true));

/** Just enough to smooth away the steps between pixels. */
const PIXEL_STEPS = 1;

export function toPolygon(shape: Shape): Polygon {
  const parts = partsOf(shape).map((rings) => rings.map((ring) => ring.map((value) => round(value, 2))));
  return shape.kind === 'mask'
    ? simplifyPolygon({ kind: 'polygon', parts }, PIXEL_STEPS)
    : { kind: 'polygon', parts };
}

export const toPairs = (shape: Shape): Pairs[][] =>
  partsOf(shape).map((rings) => rings.map((ring) => verticesOf(ring).map(({ x, y }) => [x, y])));

export const fromPairs = (parts: Pairs[][]): Polygon => ({
  kind: 'polygon',
  parts: parts.map((rings) =>
    rings.map((ring) =>
      ring
        .slice(0, -1)
        .flat()
        .map((value) => round(value, 2)),
    ),
  ),
});

/** A mask stays a mask, and anything else becomes a polygon. Undefined if nothing is left. */
export function combine(
  how: 'join' | 'subtract',
  first: Shape,
  others: readonly Shape[],
  size: Size,
): Mask | Polygon | undefined {
  const result: Mask | Polygon =
    first.kind === 'mask'
      ? {
          ...(how === 'join' ? unite : without)(
            toMask(first, size),
            others.map((shape) => toMask(shape, size)),
          ),
          kind: 'mask',
        }
      : fromPairs((how === 'join' ? union : difference)(toPairs(first), ...others.map(toPairs)));
  return areaOf(result) > 0 ? result : undefined;
}
