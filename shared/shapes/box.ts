import { rectRing } from '../geometry/path.ts';
import { rectBetween, tidy, transformRect } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import type { ShapeDefinition } from './definition.ts';

export interface Box extends Rect {
  kind: 'box';
}

export function boxBetween(a: Point, b: Point): Box {
  const { x, y, w, h } = rectBetween(a, b);
  return { kind: 'box', x, y, w: tidy(w), h: tidy(h) };
}

/** A box read from a file may have a negative size; its bounds never do. */
const upright = ({ x, y, w, h }: Rect): Rect => ({
  x: w < 0 ? x + w : x,
  y: h < 0 ? y + h : y,
  w: Math.abs(w),
  h: Math.abs(h),
});

/** Where each handle sits, as a share of the width and height: corners first, so they win a tie. */
// prettier-ignore
export const BOX_HANDLES = [[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]] as const;

export const sizeProblems = ({ w, h }: Rect): string[] =>
  w > 0 && h > 0 ? [] : [w < 0 || h < 0 ? 'Its size is negative.' : 'It has no area.'];

export function boxHandles(rect: Rect): Point[] {
  const { x, y, w, h } = upright(rect);
  return BOX_HANDLES.map(([across, down]) => ({ x: x + across * w, y: y + down * h }));
}

export function resizeBox(rect: Rect, handle: number, to: Point): Box {
  const { x, y, w, h } = upright(rect);
  const [across, down] = BOX_HANDLES[handle] ?? [0.5, 0.5];
  return boxBetween(
    { x: across === 0 ? to.x : x, y: down === 0 ? to.y : y },
    { x: across === 1 ? to.x : x + w, y: down === 1 ? to.y : y + h },
  );
}

export const box: ShapeDefinition<Box> = {
  noun: ['box', 'boxes'],
  problems: sizeProblems,
  bounds: upright,
  area: ({ w, h }) => Math.abs(w * h),
  outline: (shape) => ({ rings: [rectRing(shape)] }),
  transform: (shape, by) => ({ kind: 'box', ...transformRect(shape, by) }),
  handles: boxHandles,
  moveHandle: resizeBox,
};
