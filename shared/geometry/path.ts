import { distance, nearestOnSegment, rotate, centreOf, tidy } from './point.ts';
import type { Point, Rect, Transform } from './point.ts';

/** Vertices as x0, y0, x1, y1… Flat, because datasets hold millions. A ring does not repeat its start. */
export type Path = readonly number[];

export const vertexCount = (path: Path): number => path.length >> 1;

export const vertexAt = (path: Path, index: number): Point => ({
  x: path[2 * index] ?? 0,
  y: path[2 * index + 1] ?? 0,
});

export const verticesOf = (path: Path): Point[] =>
  Array.from({ length: vertexCount(path) }, (_, index) => vertexAt(path, index));

export const pathOf = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [x, y]);

/** How far along a line each of its vertices lies. */
export function lengthsAlong(vertices: readonly Point[]): number[] {
  let total = 0;
  return vertices.map((vertex, i) => (total += distance(vertices[i - 1] ?? vertex, vertex)));
}

export function boundsOfPaths(paths: readonly Path[]): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const path of paths) {
    for (let i = 0; i + 1 < path.length; i += 2) {
      const x = path[i] ?? 0;
      const y = path[i + 1] ?? 0;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
  }
  if (left > right) return { x: 0, y: 0, w: 0, h: 0 };
  return { x: left, y: top, w: tidy(right - left), h: tidy(bottom - top) };
}

/** Positive for a ring that runs clockwise on screen. */
export function signedArea(ring: Path): number {
  let twice = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    twice += (ring[j] ?? 0) * (ring[i + 1] ?? 0) - (ring[i] ?? 0) * (ring[j + 1] ?? 0);
  }
  return twice / 2;
}

export function ringContains(ring: Path, { x, y }: Point): boolean {
  let inside = false;
  for (let i = 0, count = vertexCount(ring), j = count - 1; i < count; j = i++) {
    const [a, b] = [vertexAt(ring, i), vertexAt(ring, j)];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

export interface PathHit {
  /** The edge runs from this vertex to the next. */
  edge: number;
  at: Point;
  distance: number;
}

export function nearestOnPath(path: Path, at: Point, closed: boolean): PathHit {
  const count = vertexCount(path);
  let best: PathHit = { edge: 0, at, distance: Infinity };
  for (let edge = 0; edge < (closed || count === 1 ? count : count - 1); edge++) {
    const nearest = nearestOnSegment(at, vertexAt(path, edge), vertexAt(path, (edge + 1) % count));
    const gap = distance(nearest, at);
    if (gap < best.distance) best = { edge, at: nearest, distance: gap };
  }
  return best;
}

export const transformPath = (path: Path, { sx, sy, dx, dy }: Transform): number[] =>
  path.map((value, i) => tidy(i % 2 ? value * sy + dy : value * sx + dx));

export const reversePath = (path: Path): number[] => pathOf(verticesOf(path).reverse());

/** Clockwise from the top left. */
export const rectRing = ({ x, y, w, h }: Rect): number[] => [x, y, x + w, y, x + w, y + h, x, y + h];

export const rotatePath = (path: Path, frame: Rect, degrees: number): number[] =>
  pathOf(verticesOf(path).map((point) => rotate(point, centreOf(frame), degrees)));

/** Drops vertices closer than `step` to the last one kept. For previews, not for stored shapes. */
export function thinPath(path: Path, step: number): Path {
  if (vertexCount(path) <= 8) return path;
  const kept = [vertexAt(path, 0)];
  for (const point of verticesOf(path)) {
    if (distance(point, kept.at(-1) ?? point) >= step) kept.push(point);
  }
  return kept.length < 3 ? rectRing(boundsOfPaths([path])) : pathOf(kept);
}

/** Outlines, each followed by its holes. */
export type Parts = readonly (readonly Path[])[];

export function areaOfParts(parts: Parts): number {
  let total = 0;
  for (const rings of parts) {
    rings.forEach((ring, index) => (total += Math.abs(signedArea(ring)) * (index === 0 ? 1 : -1)));
  }
  return total;
}
