// What the audit's fixes do to a shape.
import { intersection, union } from 'polyclip-ts';
import { pathOf, verticesOf } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import { centreOf, clamp, tidy } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { fillParts } from '../geometry/runs.ts';
import type { Size } from '../model/dataset.ts';
import { boxBetween } from './box.ts';
import { boundsOf, partsOf, problemsOf } from './index.ts';
import type { Shape } from './index.ts';
import { fromPairs, toMask, toPairs } from './regions.ts';

const unlessFaulty = (shape: Shape): Shape | undefined =>
  problemsOf(shape).length === 0 && !(shape.kind === 'polygon' && shape.parts.length === 0)
    ? shape
    : undefined;

/** The part of a shape that lies on the image. Undefined if there is none, or if its kind cannot be cut. */
export function clipped(shape: Shape, size: Size): Shape | undefined {
  const within = ({ x, y }: Point): Point => ({ x: clamp(x, 0, size.width), y: clamp(y, 0, size.height) });
  const isInside = (point: Point): boolean => within(point).x === point.x && within(point).y === point.y;
  const { x, y, w, h } = boundsOf(shape);
  switch (shape.kind) {
    case 'box':
      return unlessFaulty(boxBetween(within({ x, y }), within({ x: x + w, y: y + h })));
    case 'polygon':
      return unlessFaulty(
        fromPairs(
          intersection(toPairs(shape), toPairs({ kind: 'box', x: 0, y: 0, w: size.width, h: size.height })),
        ),
      );
    case 'mask':
      return unlessFaulty(toMask(shape, size));
    case 'polyline':
      return { ...shape, points: pathOf(verticesOf(shape.points).map(within)) };
    case 'points': {
      const kept = verticesOf(shape.points).map(isInside);
      const visibility = shape.visibility?.filter((_, i) => kept[i]);
      return unlessFaulty({ ...shape, points: shape.points.filter((_, i) => kept[i >> 1]), visibility });
    }
    case 'skeleton':
      return {
        ...shape,
        visibility: verticesOf(shape.points).map((point, i) =>
          isInside(point) ? (shape.visibility[i] ?? 0) : 0,
        ),
      };
    default:
      return undefined;
  }
}

/** The same area, in parts whose outlines do not cross. */
export const untangled = (shape: Shape): Shape | undefined => unlessFaulty(fromPairs(union(toPairs(shape))));

/** For a shape whose corners were given the wrong way round. */
export function unflipped(shape: Shape): Shape | undefined {
  if (shape.kind !== 'box' && shape.kind !== 'rotated-box' && shape.kind !== 'ellipse') return undefined;
  return unlessFaulty({ ...shape, ...boundsOf({ ...shape, kind: 'box' }) });
}

/** A shape that was drawn on the stored pixels, on the upright image of this size. For EXIF orientations 5 to 8. */
export function turned(shape: Shape, orientation: number, upright: Size): Shape {
  const [mirrorsX, mirrorsY] = [orientation === 6 || orientation === 7, orientation >= 7];
  const turn = ({ x, y }: Point): Point => ({
    x: tidy(mirrorsX ? upright.width - y : y),
    y: tidy(mirrorsY ? upright.height - x : x),
  });
  const turnPath = (path: Path): Path => pathOf(verticesOf(path).map(turn));
  if (shape.kind === 'cuboid-3d') return shape;
  if ('points' in shape) return { ...shape, points: turnPath(shape.points) };
  if (shape.kind === 'polygon' || shape.kind === 'mask') {
    const parts = partsOf(shape).map((rings) => rings.map(turnPath));
    return shape.kind === 'polygon'
      ? { ...shape, parts }
      : { kind: 'mask', ...fillParts(parts, upright.width, upright.height) };
  }
  const centre = turn(centreOf(shape));
  const frame = { x: tidy(centre.x - shape.h / 2), y: tidy(centre.y - shape.w / 2), w: shape.h, h: shape.w };
  return shape.kind === 'box'
    ? { ...shape, ...frame }
    : { ...shape, ...frame, angle: mirrorsX === mirrorsY ? 0 - shape.angle : shape.angle };
}
