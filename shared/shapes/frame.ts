// A rectangle that can be turned, as rotated boxes and ellipses have.
import { degreesOf } from '../geometry/hull.ts';
import type { TurnedRect } from '../geometry/hull.ts';
import { centreOf, distance, rotate, round, tidy, transformRect } from '../geometry/point.ts';
import type { Point, Transform } from '../geometry/point.ts';
import { BOX_HANDLES, boxHandles, resizeBox } from './box.ts';

const ORIGIN: Point = { x: 0, y: 0 };

/** The handle that turns it comes after those that resize it. */
export const TURN_HANDLE = BOX_HANDLES.length;

export function frameHandles(frame: TurnedRect, lever: number): Point[] {
  const centre = centreOf(frame);
  return [...boxHandles(frame), { x: centre.x, y: frame.y - lever }].map((point) =>
    rotate(point, centre, frame.angle),
  );
}

export function moveFrameHandle<S extends TurnedRect>(shape: S, index: number, to: Point): S {
  const centre = centreOf(shape);
  if (index === TURN_HANDLE) return { ...shape, angle: round((degreesOf(centre, to) + 450) % 360, 1) % 360 };
  // Resized while upright, and then placed so that the opposite side stays where it was.
  const { w, h, ...corner } = resizeBox(shape, index, rotate(to, centre, -shape.angle));
  const { x, y } = rotate(centreOf({ ...corner, w, h }), centre, shape.angle);
  return { ...shape, x: round(x - w / 2, 2), y: round(y - h / 2, 2), w: round(w, 2), h: round(h, 2) };
}

/**
 * Exact at right angles, and for an even scale. Any other stretch would skew it, so it then keeps its centre,
 * its area and the line of its width.
 */
export function transformFrame<S extends TurnedRect>(shape: S, by: Transform): S {
  const scaled = transformRect(shape, by);
  if (by.sx === by.sy || shape.angle % 180 === 0) return { ...shape, ...scaled };
  const along = rotate({ x: 1, y: 0 }, ORIGIN, shape.angle);
  const stretched = { x: along.x * by.sx, y: along.y * by.sy };
  const length = distance(ORIGIN, stretched);
  const [w, h, centre] = [shape.w * length, (shape.h * by.sx * by.sy) / length, centreOf(scaled)];
  const angle = shape.angle + degreesOf(ORIGIN, stretched) - degreesOf(ORIGIN, along);
  return {
    ...shape,
    x: tidy(centre.x - w / 2),
    y: tidy(centre.y - h / 2),
    w: tidy(w),
    h: tidy(h),
    angle: tidy(angle),
  };
}
