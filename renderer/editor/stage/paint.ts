// Shapes are drawn in screen pixels, so that strokes keep their width at every zoom.
import type { Graphics } from 'pixi.js';
import { verticesOf } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { traceParts } from '../../../shared/geometry/trace.ts';
import { boundsOf, outlineOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { toScreen } from '../view.ts';
import type { View } from '../view.ts';

export interface Look {
  color: string;
  width: number;
  fill: number;
}

/** A dark edge keeps a stroke readable on a picture of its own colour. */
const CASING = { color: 0x000000, alpha: 0.28 };
/** A shape smaller than this on screen gets a ring, so that even a box of no size can be seen. */
const SMALLEST_PX = 3;

const tracedMasks = new WeakMap<Shape, Path[][]>();

function partsOf(shape: Shape): readonly (readonly Path[])[] {
  if (shape.kind === 'polygon') return shape.parts;
  if (shape.kind !== 'mask') return (outlineOf(shape).rings ?? []).map((ring) => [ring]);
  const parts = tracedMasks.get(shape) ?? traceParts(shape);
  tracedMasks.set(shape, parts);
  return parts;
}

const onScreen = (path: Path, { x, y, scale }: View): number[] =>
  path.map((value, i) => value * scale + (i % 2 ? y : x));

export function paintShape(graphics: Graphics, shape: Shape, view: View, { color, width, fill }: Look): void {
  const parts = partsOf(shape).map((rings) => rings.map((ring) => onScreen(ring, view)));
  const { lines = [], dots = [] } = shape.kind === 'mask' ? {} : outlineOf(shape);
  for (const [outline = [], ...holes] of fill > 0 ? parts : []) {
    if (outline.length < 6) continue;
    graphics.poly(outline, true).fill({ color, alpha: fill });
    for (const hole of holes) graphics.poly(hole, true);
    if (holes.length > 0) graphics.cut();
  }
  const bounds = boundsOf(shape);
  const isSpeck = dots.length === 0 && Math.max(bounds.w, bounds.h) * view.scale < SMALLEST_PX;
  for (const style of [
    { ...CASING, width: width + 1.5 },
    { color, width },
  ]) {
    for (const ring of parts.flat()) if (ring.length >= 4) graphics.poly(ring, true);
    for (const line of lines) if (line.length >= 4) graphics.poly(onScreen(line, view), false);
    for (const { x, y } of verticesOf(onScreen(isSpeck ? [bounds.x, bounds.y] : dots, view)))
      graphics.circle(x, y, isSpeck ? 5 : 3);
    graphics.stroke({ ...style, join: 'round' });
  }
}

export function paintHandle(graphics: Graphics, at: Point, view: View, color: string, isHot: boolean): void {
  const { x, y } = toScreen(view, at);
  graphics
    .circle(x, y, isHot ? 5.5 : 3.5)
    .fill(isHot ? color : 0xffffff)
    .stroke({ color: isHot ? 0xffffff : 0x202020, width: isHot ? 2 : 1 });
}
