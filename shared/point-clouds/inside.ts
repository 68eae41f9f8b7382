import { axesOf } from '../shapes/cuboid-3d.ts';
import type { Cuboid3d } from '../shapes/cuboid-3d.ts';
import type { Cloud } from './cloud.ts';

/** So that a point on a face stays inside, whatever the rounding. */
const SLACK = 1e-6;

/** The numbers of the points in a cuboid. */
export function pointsInside({ positions }: Cloud, cuboid: Cuboid3d): number[] {
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = axesOf(cuboid);
  const [px, py, pz] = cuboid.position;
  const [a = 0, b = 0, c = 0] = cuboid.scale.map((side) => Math.abs(side) / 2 + SLACK);
  const inside: number[] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const x = (positions[at] ?? 0) - px;
    const y = (positions[at + 1] ?? 0) - py;
    const z = (positions[at + 2] ?? 0) - pz;
    if (
      Math.abs(x * ax + y * ay + z * az) <= a &&
      Math.abs(x * bx + y * by + z * bz) <= b &&
      Math.abs(x * cx + y * cy + z * cz) <= c
    )
      inside.push(at / 3);
  }
  return inside;
}

const LEAST_SIDE = 0.001;
/** In metres: an empty stretch that parts an object from a tree above it, and the least that is no mere ground. */
const [GAP, FLAT] = [1.2, 0.3];

/** An upright cuboid from the lowest to the highest of the points over its footprint. With none, it stands on `ground`. */
export function fittedInHeight(cloud: Cloud, cuboid: Cuboid3d, ground: number): Cuboid3d {
  const { position, scale } = cuboid;
  const heights = Float64Array.from(
    pointsInside(cloud, { ...cuboid, scale: [scale[0], scale[1], Infinity] }),
    (point) => cloud.positions[3 * point + 2] ?? 0,
  ).sort();
  const layers: { low: number; high: number; count: number }[] = [];
  for (const z of heights) {
    const last = layers.at(-1);
    if (last && z - last.high <= GAP) [last.high, last.count] = [z, last.count + 1];
    else layers.push({ low: z, high: z, count: 1 });
  }
  const { low, high } = layers.find(
    ({ low, high, count }) => high - low > FLAT && 10 * count > heights.length,
  ) ?? {
    low: heights[0] ?? ground,
    high: heights.at(-1) ?? ground,
  };
  // Bare ground would give a slab too thin to take hold of.
  const narrow = Math.min(scale[0], scale[1]);
  const height = high - low > narrow / 20 ? high - low : narrow;
  return {
    ...cuboid,
    position: [position[0], position[1], low + height / 2],
    scale: [scale[0], scale[1], height + 2 * LEAST_SIDE],
  };
}
