import { pathOf, signedArea, vertexAt, vertexCount } from '../../shared/geometry/path.ts';
import type { Path } from '../../shared/geometry/path.ts';
import { rotate } from '../../shared/geometry/point.ts';
import type { Point } from '../../shared/geometry/point.ts';
import { times } from './random.ts';

export const ORIGIN: Point = { x: 0, y: 0 };

export const polar = (radius: number, degrees: number, about = ORIGIN): Point =>
  rotate({ x: about.x + radius, y: about.y }, about, degrees);

export const scaled = ({ x, y }: Point, by: number): Point => ({ x: x * by, y: y * by });

export const moved = ({ x, y }: Point, by: Point): Point => ({ x: x + by.x, y: y + by.y });

/** Completes a symmetric ring from its right half, which starts and ends on the axis. */
export function mirrored(half: Path): Path {
  const last = vertexCount(half) - 1;
  const back = times(last - 1, (index) => vertexAt(half, last - 1 - index));
  return [...half, ...back.flatMap(({ x, y }) => [-x, y])];
}

/** Rounds a ring by cutting its corners again and again. */
export function smoothed(ring: Path, passes = 3): Point[] {
  const count = vertexCount(ring);
  const cut = times(count, (index) => {
    const [a, b] = [vertexAt(ring, index), vertexAt(ring, (index + 1) % count)];
    return [moved(scaled(a, 0.75), scaled(b, 0.25)), moved(scaled(a, 0.25), scaled(b, 0.75))];
  }).flat();
  return passes > 1 ? smoothed(pathOf(cut), passes - 1) : cut;
}

/** Keeps the vertices that a careful hand would click: many on tight bends and few on gentle ones. */
export function simplified(ring: readonly Point[], count: number): Point[] {
  const kept = [...ring];
  const areaAt = (index: number): number =>
    Math.abs(signedArea(pathOf([-1, 0, 1].map((step) => kept.at((index + step) % kept.length) ?? ORIGIN))));
  const areas = kept.map((_, index) => areaAt(index));
  while (kept.length > count) {
    const flattest = areas.indexOf(Math.min(...areas));
    kept.splice(flattest, 1);
    areas.splice(flattest, 1);
    for (const index of [flattest + kept.length - 1, flattest])
      areas[index % kept.length] = areaAt(index % kept.length);
  }
  return kept;
}
