// The handles of a rectangle that can be turned, as rotated boxes and ellipses have.
import { degreesOf } from '../geometry/hull.ts';
import type { TurnedRect } from '../geometry/hull.ts';
import { centreOf, rotate, round } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { BOX_HANDLES, boxHandles, resizeBox } from './box.ts';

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
