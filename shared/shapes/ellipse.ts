import { pathOf, rotatePath } from '../geometry/path.ts';
import { centreOf, tidy } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import { sizeProblems } from './box.ts';
import type { ShapeDefinition } from './definition.ts';
import { frameHandles, moveFrameHandle, transformFrame } from './frame.ts';

/** The ellipse that fits the rectangle, turned about its centre. */
export interface Ellipse extends Rect {
  kind: 'ellipse';
  /** Degrees clockwise. */
  angle: number;
}

const OUTLINE_VERTICES = 64;

export const ellipse: ShapeDefinition<Ellipse> = {
  noun: ['ellipse', 'ellipses'],
  problems: sizeProblems,
  bounds(shape) {
    const turn = (shape.angle * Math.PI) / 180;
    const w = Math.hypot(shape.w * Math.cos(turn), shape.h * Math.sin(turn));
    const h = Math.hypot(shape.w * Math.sin(turn), shape.h * Math.cos(turn));
    const centre = centreOf(shape);
    return { x: tidy(centre.x - w / 2), y: tidy(centre.y - h / 2), w: tidy(w), h: tidy(h) };
  },
  area: ({ w, h }) => (Math.PI * Math.abs(w * h)) / 4,
  outline(shape) {
    const centre = centreOf(shape);
    const points = Array.from({ length: OUTLINE_VERTICES }, (_, i) => {
      const turn = (2 * Math.PI * i) / OUTLINE_VERTICES;
      return { x: centre.x + (shape.w / 2) * Math.cos(turn), y: centre.y + (shape.h / 2) * Math.sin(turn) };
    });
    return { rings: [rotatePath(pathOf(points), shape, shape.angle)] };
  },
  transform: transformFrame,
  handles: frameHandles,
  moveHandle: moveFrameHandle,
};
