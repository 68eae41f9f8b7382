import { vertexAt, vertexCount } from './path.ts';
import type { Path } from './path.ts';
import type { Point } from './point.ts';
import { sideOf } from './point.ts';

/** Rounding must not turn edges that merely touch, as the two sides of a bridge to a hole do, into a crossing. */
const SLACK = 1e-7;

const straddles = (a: Point, b: Point, c: Point, d: Point): boolean => {
  const [one, other] = [sideOf(a, b, c), sideOf(a, b, d)];
  return (one > SLACK && other < -SLACK) || (one < -SLACK && other > SLACK);
};

/** A point at which two edges of a ring pass through each other, if there is one. */
export function crossingOf(ring: Path): Point | undefined {
  const count = vertexCount(ring);
  if (count < 4) return undefined;
  const edges = Array.from({ length: count }, (_, i) => {
    const [a, b] = [vertexAt(ring, i), vertexAt(ring, (i + 1) % count)];
    return a.x <= b.x ? { a, b } : { a: b, b: a };
  }).sort((one, other) => one.a.x - other.a.x);
  for (const [i, { a, b }] of edges.entries()) {
    for (let j = i + 1, other = edges[j]; other && other.a.x <= b.x; other = edges[++j]) {
      if (!straddles(a, b, other.a, other.b) || !straddles(other.a, other.b, a, b)) continue;
      const share = sideOf(other.a, other.b, a) / (sideOf(other.a, other.b, a) - sideOf(other.a, other.b, b));
      return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
    }
  }
  return undefined;
}
