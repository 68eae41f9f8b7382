// How a cloud is framed and coloured, in the editor and on its thumbnail alike.
import { clamp } from '../geometry/point.ts';
import type { Vector } from '../shapes/cuboid-3d.ts';
import { countOf } from './cloud.ts';
import type { Cloud, Column } from './cloud.ts';

export const BACKDROP = '#0e1014';
export type Coloring = 'height' | 'intensity' | 'file';

const MOST_SAMPLED = 20_000;
// prettier-ignore
const RAMP = [[72, 88, 190], [44, 146, 200], [48, 190, 160], [150, 216, 84], [250, 226, 70]] as const;

function sorted(count: number, column: Column): Float64Array {
  const length = Math.min(count, MOST_SAMPLED);
  return Float64Array.from({ length }, (_, i) => column(Math.floor((i * count) / length))).sort();
}

/** Without the few strays at either end. */
function rangeOf(values: Float64Array, strays: number): [number, number] {
  const skipped = Math.floor(values.length * strays);
  return [values[skipped] ?? 0, values.at(-1 - skipped) ?? 0];
}

const axisOf =
  ({ positions }: Cloud, axis: number): Column =>
  (point) =>
    positions[3 * point + axis] ?? 0;

export interface Extent {
  centre: Vector;
  size: Vector;
  /** The height that most of the lower points have. */
  ground: number;
}

export function extentOf(cloud: Cloud): Extent {
  const along = (axis: number): Float64Array => sorted(countOf(cloud), axisOf(cloud, axis));
  const heights = along(2);
  const [[x0, x1], [y0, y1], [z0, z1]] = [
    rangeOf(along(0), 0.005),
    rangeOf(along(1), 0.005),
    rangeOf(heights, 0.005),
  ];
  const band = Math.floor(heights.length / 10);
  const depthAt = (start: number): number => (heights[start + band] ?? 0) - (heights[start] ?? 0);
  let densest = 0;
  for (let start = 0; start < heights.length / 3; start++)
    if (depthAt(start) < depthAt(densest)) densest = start;
  const least = Math.max(x1 - x0, y1 - y0, z1 - z0) / 100 || 1;
  return {
    centre: [(x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2],
    size: [Math.max(least, x1 - x0), Math.max(least, y1 - y0), Math.max(least, z1 - z0)],
    ground: heights[densest + (band >> 1)] ?? 0,
  };
}

/** Red, green and blue for each point. By height, where the file lacks what was asked for. */
export function colorsOf(cloud: Cloud, coloring: Coloring): Uint8Array {
  const { colors, intensities } = cloud;
  if (coloring === 'file' && colors) return colors;
  const count = countOf(cloud);
  const column: Column =
    coloring === 'intensity' && intensities ? (point) => intensities[point] ?? 0 : axisOf(cloud, 2);
  const [low, high] = rangeOf(sorted(count, column), 0.02);
  const made = new Uint8Array(3 * count);
  for (let point = 0; point < count; point++) {
    const place =
      (high > low ? clamp((column(point) - low) / (high - low), 0, 0.999) : 0.5) * (RAMP.length - 1);
    const from = RAMP[Math.floor(place)] ?? RAMP[0];
    const to = RAMP[Math.floor(place) + 1] ?? from;
    for (let channel = 0; channel < 3; channel++)
      made[3 * point + channel] = (from[channel] ?? 0) * (1 - (place % 1)) + (to[channel] ?? 0) * (place % 1);
  }
  return made;
}
