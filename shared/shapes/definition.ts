import type { Path } from '../geometry/path.ts';
import type { Point, Rect, Transform } from '../geometry/point.ts';

/** How a shape is drawn and picked. Rings enclose its area by the even-odd rule. */
export interface Outline {
  rings?: readonly Path[];
  lines?: readonly Path[];
  dots?: Path;
}

/** What each kind of shape provides. Coordinates are pixels of the upright image. */
export interface ShapeDefinition<S> {
  /** What people call one of them, and several. */
  noun: readonly [string, string];
  /** Why the shape is unfit for training. Faulty shapes are still kept. */
  problems(shape: S): string[];
  bounds(shape: S): Rect;
  area(shape: S): number;
  outline(shape: S): Outline;
  transform(shape: S, by: Transform): S;
  /** Points that can be dragged to reshape it. One that turns it stands `lever` away from it. */
  handles?(shape: S, lever: number): Point[];
  moveHandle?(shape: S, index: number, to: Point): S;
}
