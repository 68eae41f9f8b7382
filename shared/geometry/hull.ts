import { boundsOfPaths, pathOf, verticesOf } from './path.ts';
import type { Path } from './path.ts';
import { centreOf, rotate, round, sideOf } from './point.ts';
import type { Point, Rect } from './point.ts';

export function convexHull(paths: readonly Path[]): Path {
  const points = paths.flatMap(verticesOf).sort((a, b) => a.x - b.x || a.y - b.y);
  const turnsBack = (a: Point, b: Point, c: Point): boolean => sideOf(a, b, c) <= 0;
  const half = (sorted: Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length >= 2 && turnsBack(chain.at(-2) ?? point, chain.at(-1) ?? point, point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return pathOf([...half(points), ...half(points.toReversed())]);
}

export const degreesOf = (from: Point, to: Point): number =>
  (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;

export type TurnedRect = Rect & { angle: number };

/** The rectangle at the given angle that just holds the points. */
export function rectAtAngle(points: readonly Point[], degrees: number, digits = 2): TurnedRect {
  const origin = { x: 0, y: 0 };
  const upright = boundsOfPaths([pathOf(points.map((point) => rotate(point, origin, -degrees)))]);
  const centre = rotate(centreOf(upright), origin, degrees);
  const [x, y, w, h, angle] = [
    centre.x - upright.w / 2,
    centre.y - upright.h / 2,
    upright.w,
    upright.h,
    (degrees + 360) % 360,
  ];
  return {
    x: round(x, digits),
    y: round(y, digits),
    w: round(w, digits),
    h: round(h, digits),
    angle: round(angle, digits + 1),
  };
}

/** The smallest rectangle around the paths, which always lies along an edge of their hull. */
export function smallestRect(paths: readonly Path[]): TurnedRect {
  const hull = verticesOf(convexHull(paths));
  return hull
    .map((point, i) => rectAtAngle(hull, degreesOf(point, hull[(i + 1) % hull.length] ?? point)))
    .reduce((a, b) => (b.w * b.h < a.w * a.h ? b : a), rectAtAngle(paths.flatMap(verticesOf), 0));
}
