import type { Path } from '../geometry/path.ts';
import type { Outline } from './definition.ts';

const through = (path: Path): string => `M${path.join(' ')}`;

/** A ring with no extent would not show, so it is marked as a dot is. */
const isSpeck = (ring: Path): boolean => ring.every((value, i) => value === ring[i % 2]);

/** An outline as the `d` of an SVG path, with circles of this radius for its dots. */
export function pathData({ rings = [], lines = [], dots = [] }: Outline, radius: number): string {
  const spots = [...dots, ...rings.filter(isSpeck).flatMap((ring) => ring.slice(0, 2))];
  const marked = spots.flatMap((x, i) =>
    i % 2 ? [] : [`M${x - radius} ${spots[i + 1]}a${radius} ${radius} 0 1 1 0 ${radius / 1000}`],
  );
  const drawn = (paths: readonly Path[]): string[] => paths.filter((path) => path.length > 1).map(through);
  return [...drawn(rings).map((ring) => `${ring}Z`), ...drawn(lines), ...marked].join('');
}
