// Where CVAT shows a track's shape between two keyframes.
import { lengthsAlong, pathOf, verticesOf } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import { distance, round } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { firstAtLeast } from '../search.ts';
import type { Shape } from '../shapes/index.ts';

const mix = (from: number, to: number, share: number): number => round(from + (to - from) * share, 4);

const mixPaths = (from: Path, to: Path, share: number): number[] =>
  from.map((value, i) => mix(value, to[i] ?? value, share));

const mixPoints = (from: Point, to: Point, share: number): Point => ({
  x: mix(from.x, to.x, share),
  y: mix(from.y, to.y, share),
});

function nearest(sorted: readonly number[], value: number): number {
  const above = firstAtLeast(sorted, value);
  const [before = -Infinity, after = Infinity] = [sorted[above - 1], sorted[above]];
  return value - before <= after - value ? above - 1 : above;
}

function measured(path: Path): { vertices: Point[]; lengths: number[]; shares: number[] } {
  const vertices = verticesOf(path);
  const lengths = lengthsAlong(vertices);
  const total = lengths.at(-1) ?? 0;
  return { vertices, lengths, shares: lengths.map((length) => length / (total || 1)) };
}

/** Of vertices that grow out of one, those that have moved far enough apart to tell. */
function thinned(vertices: Point[], length: number): Point[] {
  const [first, last] = [vertices[0], vertices.at(-1)];
  if (!first || !last || vertices.length === 1) return vertices;
  const least = length / (2 * vertices.length);
  const kept = [first];
  for (const vertex of vertices.slice(1, -1))
    if (distance(kept.at(-1) ?? first, vertex) >= least) kept.push(vertex);
  return kept.length === 1 && distance(first, last) < least ? [mixPoints(first, last, 0.5)] : [...kept, last];
}

/** Vertices pair up by how far along their lines they lie, so the two may differ in number. */
function mixLines(fromPath: Path, toPath: Path, share: number): number[] {
  const [from, to] = [measured(fromPath), measured(toPath)];
  const partners = from.shares.map((along) => [nearest(to.shares, along)]);
  const paired = new Set(partners.flat());
  to.shares.forEach((along, j) => paired.has(j) || partners[nearest(from.shares, along)]?.push(j));
  const span = (lengths: number[], first = 0, last = 0): number =>
    (lengths[last] ?? 0) - (lengths[first] ?? 0);
  const bundles = Map.groupBy(
    partners.flatMap((own, i) => own.sort((a, b) => a - b).map((j) => ({ i, j, splits: own.length > 1 }))),
    ({ i, j, splits }) => (splits ? `from ${i}` : `to ${j}`),
  );
  return [...bundles.values()].flatMap((pairs) => {
    const [first, last] = [pairs[0], pairs.at(-1)];
    const length = span(from.lengths, first?.i, last?.i) + span(to.lengths, first?.j, last?.j);
    const moved = pairs.map(({ i, j }) =>
      mixPoints(from.vertices[i] as Point, to.vertices[j] as Point, share),
    );
    return pathOf(thinned(moved, length));
  });
}

const closed = (ring: Path): Path => [...ring, ...ring.slice(0, 2)];

/** Masks, sets of several points, and polygons whose parts or holes do not pair up stay as they are until the next keyframe. */
export function shapeBetween(from: Shape, to: Shape, share: number): Shape {
  if ('w' in from && 'w' in to) {
    const [x = 0, y = 0, w = 0, h = 0] = (['x', 'y', 'w', 'h'] as const).map((key) =>
      mix(from[key], to[key], share),
    );
    const [start, end] = ['angle' in from ? from.angle : 0, 'angle' in to ? to.angle : 0];
    const shortestTurn = ((((end - start) % 360) + 540) % 360) - 180;
    const angle = round((start + shortestTurn * share + 360) % 360, 4);
    if (from.kind === 'ellipse') return { kind: 'ellipse', x, y, w, h, angle };
    return angle ? { kind: 'rotated-box', x, y, w, h, angle } : { kind: 'box', x, y, w, h };
  }
  if (from.kind === 'polygon' && to.kind === 'polygon') {
    const ringCounts = ({ parts }: typeof from): string => parts.map(({ length }) => length).join();
    if (ringCounts(from) !== ringCounts(to)) return from;
    const parts = from.parts.map((rings, i) =>
      rings.map((ring, j) => mixLines(closed(ring), closed(to.parts[i]?.[j] ?? ring), share).slice(0, -2)),
    );
    return parts.flat().every(({ length }) => length > 0) ? { kind: 'polygon', parts } : from;
  }
  if (!('points' in from) || !('points' in to)) return from;
  if (from.kind === 'polyline') return { ...from, points: mixLines(from.points, to.points, share) };
  if (from.kind === 'points' && (from.points.length > 2 || to.points.length > 2)) return from;
  // A keypoint that was never placed is stored at the origin, which is nowhere to move to.
  const isUnplaced = (point: number): boolean =>
    to.kind === 'skeleton' && !to.visibility[point] && !to.points[2 * point] && !to.points[2 * point + 1];
  const goals = to.points.map((value, i) => (isUnplaced(i >> 1) ? (from.points[i] ?? value) : value));
  return { ...from, points: mixPaths(from.points, goals, share) };
}
