import { boundsOfPaths, rectRing, rotatePath } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import type { Rect } from '../geometry/point.ts';
import { sizeProblems } from './box.ts';
import type { ShapeDefinition } from './definition.ts';
import { frameHandles, moveFrameHandle, transformFrame } from './frame.ts';

export interface RotatedBox extends Rect {
  kind: 'rotated-box';
  /** Degrees clockwise about the centre. */
  angle: number;
}

const corners = (shape: RotatedBox): Path => rotatePath(rectRing(shape), shape, shape.angle);

export const rotatedBox: ShapeDefinition<RotatedBox> = {
  noun: ['rotated box', 'rotated boxes'],
  problems: sizeProblems,
  bounds: (shape) => boundsOfPaths([corners(shape)]),
  area: ({ w, h }) => Math.abs(w * h),
  outline: (shape) => ({ rings: [corners(shape)] }),
  transform: transformFrame,
  handles: frameHandles,
  moveHandle: moveFrameHandle,
};
