// Shapes to and from percentages. Without a size they are shares. A rectangle turns about its first corner.
import { verticesOf } from '../../../shared/geometry/path.ts';
import { centreOf, rotate, round } from '../../../shared/geometry/point.ts';
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { listOf } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { toNumbers } from '../files/decode-text.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, quoted } from '../reading/values.ts';
import { encodeBrush } from './brush.ts';

const UNIT: Size = { width: 1, height: 1 };
/** Of the dot that the editor draws, in percent. */
const KEYPOINT_WIDTH = 0.5;

export function readShape(value: JsonObject, size: Size | undefined, isKeypoint = false): Shape {
  const { width, height } = size ?? UNIT;
  const tidy = (number: number): number => {
    const rounded = round(number, size ? 4 : 8);
    if (Number.isFinite(rounded)) return rounded;
    throw new BadRow('A coordinate is far too large. It must be a percentage.');
  };
  const across = (name: string): number => (numberAt(value, name) * width) / 100;
  const down = (name: string): number => (numberAt(value, name) * height) / 100;
  if (value.points !== undefined) {
    const ring = listOf(value.points).flatMap((point) => {
      const [x, y] = toNumbers(point) ?? [];
      if (x === undefined || y === undefined)
        throw new BadRow(`The point ${quoted(point)} must be two numbers.`);
      return [tidy((x * width) / 100), tidy((y * height) / 100)];
    });
    if (ring.length === 0) throw new BadRow('This polygon has no "points". Draw it again.');
    return polygonOf(ring);
  }
  const at = { x: across('x'), y: down('y') };
  if (isKeypoint) return { kind: 'points', points: [tidy(at.x), tidy(at.y)] };
  const angle = value.rotation == null ? 0 : tidy(numberAt(value, 'rotation'));
  const around = ({ x, y }: Point, w: number, h: number): Rect => ({
    x: tidy(x - Math.abs(w) / 2),
    y: tidy(y - Math.abs(h) / 2),
    w: tidy(Math.abs(w)),
    h: tidy(Math.abs(h)),
  });
  if (value.radiusX !== undefined)
    return { kind: 'ellipse', ...around(at, 2 * across('radiusX'), 2 * down('radiusY')), angle };
  // A side is negative where the box was drawn upwards or to the left.
  const [w, h] = [across('width'), down('height')];
  const rect = around(rotate(centreOf({ ...at, w, h }), at, angle), w, h);
  return angle === 0 ? { kind: 'box', ...rect } : { kind: 'rotated-box', ...rect, angle };
}

export function shapeValue(shape: Shape, size: Size | undefined): JsonObject {
  const { width, height } = size ?? UNIT;
  const across = (x: number): number => round((100 * x) / width, 10);
  const down = (y: number): number => round((100 * y) / height, 10);
  const place = ({ x, y }: Point): JsonObject => ({ x: across(x), y: down(y) });
  switch (shape.kind) {
    case 'box':
    case 'rotated-box': {
      const rotation = shape.kind === 'box' ? 0 : shape.angle;
      const corner = rotate(shape, centreOf(shape), rotation);
      return { ...place(corner), width: across(shape.w), height: down(shape.h), rotation };
    }
    case 'ellipse':
      return {
        ...place(centreOf(shape)),
        radiusX: across(shape.w / 2),
        radiusY: down(shape.h / 2),
        rotation: shape.angle,
      };
    case 'polygon':
      return {
        points: verticesOf(shape.parts.flat(2)).map(({ x, y }) => [across(x), down(y)]),
        closed: true,
      };
    case 'points':
      return { ...place({ x: shape.points[0] ?? 0, y: shape.points[1] ?? 0 }), width: KEYPOINT_WIDTH };
    case 'mask':
      return { format: 'rle', rle: encodeBrush(shape) };
    default:
      throw new Error(`A ${shape.kind} was not fitted to Label Studio`);
  }
}
