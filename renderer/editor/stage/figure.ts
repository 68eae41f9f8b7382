// A shape as it looks on screen, whichever canvas then draws it. Strokes keep their width at every zoom.
import { pathOf, vertexAt, verticesOf } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import type { SkeletonTemplate } from '../../../shared/model/dataset.ts';
import { jointIndexes } from '../../../shared/model/skeletons.ts';
import { boundsOf, outlineOf, partsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { shownHandles } from '../tools/grips.ts';
import { toScreen } from '../view.ts';
import type { View } from '../view.ts';

export interface Look {
  color: string;
  width: number;
  /** The opacity of its inside. */
  fill: number;
  isDashed?: boolean;
  hasHandles?: boolean;
  template?: SkeletonTemplate;
}

export interface Figure {
  /** Each an outline and its holes. */
  areas: number[][][];
  lines: number[][];
  /** A hollow one is a hidden keypoint, or marks a shape too small to see. */
  dots: (Point & { isHollow: boolean })[];
  handles: Point[];
}

/** A dark edge keeps a stroke readable on a picture of its own colour. */
export const CASING = { color: '#000000', alpha: 0.28, extraWidth: 1.5 };
export const DOT_RADIUS = 4;
export const HANDLE_RADIUS = 3.5;
const SMALLEST_PX = 3;
/** Closer handles than this would only be a smear. Zooming in shows the rest. */
const HANDLE_SPACING_PX = 7;

export const pathOnScreen = (path: Path, { x, y, scale }: View): number[] =>
  path.map((value, i) => value * scale + (i % 2 ? y : x));

function handlesOnScreen(shape: Shape, view: View): Point[] {
  const kept: Point[] = [];
  for (const handle of shape.kind === 'skeleton' || shape.kind === 'points'
    ? []
    : shownHandles(shape, view.scale)) {
    const [at, last] = [handle && toScreen(view, handle), kept.at(-1)];
    if (at && (!last || Math.abs(at.x - last.x) + Math.abs(at.y - last.y) >= HANDLE_SPACING_PX))
      kept.push(at);
  }
  return kept;
}

function strokesOf(
  shape: Shape,
  template: SkeletonTemplate | undefined,
): { lines: readonly Path[]; dots: Figure['dots'] } {
  if (shape.kind === 'skeleton' || shape.kind === 'points') {
    const seen = (index: number): number => shape.visibility?.[index] ?? (shape.kind === 'points' ? 2 : 0);
    const joints =
      template && shape.kind === 'skeleton' ? jointIndexes(template).filter((pair) => pair.every(seen)) : [];
    return {
      lines: joints.map((pair) => pathOf(pair.map((index) => vertexAt(shape.points, index)))),
      dots: verticesOf(shape.points).flatMap((at, index) =>
        seen(index) ? [{ ...at, isHollow: seen(index) === 1 }] : [],
      ),
    };
  }
  return {
    lines: shape.kind === 'polyline' || shape.kind === 'cuboid' ? (outlineOf(shape).lines ?? []) : [],
    dots: [],
  };
}

export function figureOf(shape: Shape, view: View, { template, hasHandles }: Look): Figure {
  const { lines, dots } = strokesOf(shape, template);
  const bounds = boundsOf(shape);
  const isSpeck =
    dots.length === 0 && shape.kind !== 'skeleton' && Math.max(bounds.w, bounds.h) * view.scale < SMALLEST_PX;
  return {
    areas: partsOf(shape).map((rings) => rings.map((ring) => pathOnScreen(ring, view))),
    lines: lines.map((line) => pathOnScreen(line, view)),
    dots: (isSpeck ? [{ ...bounds, isHollow: true }] : dots).map((dot) => ({
      ...toScreen(view, dot),
      isHollow: dot.isHollow,
    })),
    handles: hasHandles ? handlesOnScreen(shape, view) : [],
  };
}
