import { degreesOf, rectAtAngle } from '../../../shared/geometry/hull.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { boxBetween } from '../../../shared/shapes/box.ts';
import { cuboidOf } from '../../../shared/shapes/cuboid.ts';
import type { RotatedBox } from '../../../shared/shapes/rotated-box.ts';
import { spanTool } from './span.ts';

const shorterSide = (from: Point, to: Point): number =>
  Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
const second = 'Set the opposite corner';

export const boxTool = spanTool({
  shape: boxBetween,
  thickness: shorterSide,
  hints: { idle: 'Drag a box, or click two corners', second },
});

export const ellipseTool = spanTool({
  shape: (from, to) => ({ ...boxBetween(from, to), kind: 'ellipse', angle: 0 }),
  thickness: shorterSide,
  hints: { idle: 'Drag the box that the ellipse fills', second },
});

/** The side runs from the first point to the second, and the third sets only the width. */
function turnedBox(from: Point, to: Point, third: Point): RotatedBox {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const across = ((third.y - from.y) * dx - (third.x - from.x) * dy) / (dx * dx + dy * dy || 1);
  const far = { x: to.x - across * dy, y: to.y + across * dx };
  return { kind: 'rotated-box', ...rectAtAngle([from, to, far], degreesOf(from, to)) };
}

export const rotatedBoxTool = spanTool({
  extends: true,
  shape: turnedBox,
  thickness: (from, to, third) => turnedBox(from, to, third).h,
  hints: {
    idle: 'Drag along one side of the object',
    second: 'Set the end of that side',
    third: 'Click to set the width',
  },
});

export const cuboidTool = spanTool({
  extends: true,
  shape: (from, to, third) => cuboidOf(boxBetween(from, to), { x: third.x - to.x, y: third.y - to.y }),
  thickness: shorterSide,
  hints: { idle: 'Drag the front face', second, third: 'Click where that corner is on the back face' },
});
