import { boundsOfPaths, vertexAt } from '../../../shared/geometry/path.ts';
import { distance, round, tidy } from '../../../shared/geometry/point.ts';
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { listOf } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { uncropped } from '../common/masks/cropped-mask.ts';
import { toNumbers } from '../files/decode-text.ts';
import { readLabelPicture } from '../common/masks/label-picture.ts';
import { BadRow } from '../reading/reporter.ts';
import { fromBase64, quoted } from '../reading/values.ts';

const POINT_COUNTS = new Map([
  ['rectangle', [2, 4]],
  ['circle', [2]],
  ['mask', [2]],
  ['rotation', [4]],
  ['oriented_rectangle', [4]],
  ['ellipse', [4]],
  ['cuboid', [8]],
]);

const around = ({ x, y }: Point, w: number, h: number): Rect => ({
  x: tidy(x - w / 2),
  y: tidy(y - h / 2),
  w: tidy(w),
  h: tidy(h),
});

/** The turned rectangle with these corners, if they are those of one. */
function frameOf(path: number[]): (Rect & { angle: number }) | undefined {
  const [a, b, c, d] = [vertexAt(path, 0), vertexAt(path, 1), vertexAt(path, 2), vertexAt(path, 3)];
  const askew =
    Math.hypot(a.x + c.x - b.x - d.x, a.y + c.y - b.y - d.y) + Math.abs(distance(a, c) - distance(b, d));
  if (askew > 1) return undefined;
  const radians = distance(a, b) > 0 ? Math.atan2(b.y - a.y, b.x - a.x) : Math.atan2(b.x - c.x, c.y - b.y);
  const angle = round((radians * 180) / Math.PI + 360, 4) % 360;
  return {
    ...around({ x: (a.x + c.x) / 2, y: (a.y + c.y) / 2 }, distance(a, b), distance(b, c)),
    angle: round(angle, 4),
  };
}

export function shapeOf(row: JsonObject, size: Size | undefined): Shape {
  const pairs = listOf(row.points);
  const points =
    pairs.length > 0 && pairs.every((pair) => listOf(pair).length === 2) && toNumbers(pairs.flat());
  if (!points) throw new BadRow(`"points" is ${quoted(row.points)}. It must be a list of [x, y].`);
  // The first versions had only polygons.
  const type = row.shape_type ?? 'polygon';
  const counts = typeof type === 'string' ? POINT_COUNTS.get(type) : undefined;
  if (counts && !counts.includes(pairs.length))
    throw new BadRow(
      `A shape of type ${quoted(type)} needs ${counts.join(' or ')} points, not ${pairs.length}. Draw it again.`,
    );
  const bounds = boundsOfPaths([points]);
  switch (type) {
    case 'polygon':
    case 'quadrilateral':
      return polygonOf(points);
    case 'rectangle':
      return { kind: 'box', ...bounds };
    case 'line':
    case 'linestrip':
      return { kind: 'polyline', points };
    case 'point':
    case 'points':
      return { kind: 'points', points };
    case 'cuboid':
      return { kind: 'cuboid', points };
    case 'circle': {
      const diameter = 2 * distance(vertexAt(points, 0), vertexAt(points, 1));
      return { kind: 'ellipse', ...around(vertexAt(points, 0), diameter, diameter), angle: 0 };
    }
    case 'rotation':
    case 'oriented_rectangle':
    case 'ellipse': {
      const frame = frameOf(points);
      if (type !== 'ellipse') return frame ? { kind: 'rotated-box', ...frame } : polygonOf(points);
      if (frame) return { kind: 'ellipse', ...frame };
      throw new BadRow('The points of an ellipse must be the corners of a rectangle. Draw it again.');
    }
    case 'mask': {
      if (typeof row.mask !== 'string')
        throw new BadRow('This mask has no picture in "mask". Draw it again.');
      const { width: w, height: h, values: pixels } = readLabelPicture(fromBase64(row.mask), 'Its "mask"');
      return uncropped({ x: Math.round(bounds.x), y: Math.round(bounds.y), w, h, pixels }, size);
    }
    default:
      throw new BadRow(`"shape_type" is ${quoted(type)}, which labelme does not draw. Correct it.`);
  }
}
