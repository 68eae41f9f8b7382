import type { Vector } from '../shapes/cuboid-3d.ts';

/** Only points that have a place: a sensor's "no return" is left out. */
export interface Cloud {
  /** x, y and z of each point. Doubles, since map coordinates lose decimetres in less. */
  positions: Float64Array;
  intensities?: Float32Array;
  /** Red, green and blue of each point. */
  colors?: Uint8Array;
  sensor: Vector;
}

/** For the editor: how to read the file or, since no JSON file is ever served, the points of one. */
export type CloudDetails =
  { extension: string } | { positions: number[]; intensities: number[]; sensor: [number, number, number] };

export const ORIGIN: Vector = [0, 0, 0];
export const MOST_POINTS = 30_000_000;

/** Its message completes "This file cannot be read: ". */
export class BadCloud extends Error {}

export const countOf = ({ positions }: Cloud): number => positions.length / 3;

/** One value of each point. */
export type Column = (point: number) => number;

export interface Columns {
  x?: Column;
  y?: Column;
  z?: Column;
  intensity?: Column;
  /** As 0xRRGGBB. */
  color?: Column;
}

export function requireFew(count: number): void {
  if (count > MOST_POINTS)
    throw new BadCloud(`it has ${count} points, and at most ${MOST_POINTS} are held, so it needs splitting`);
}

/** The caller has made sure that the file is long enough for `count`. */
export function cloudOf(count: number, { x, y, z, intensity, color }: Columns, sensor = ORIGIN): Cloud {
  if (!x || !y || !z) throw new BadCloud('its points have no x, y and z');
  requireFew(count);
  const positions = new Float64Array(3 * count);
  const intensities = intensity && new Float32Array(count);
  const colors = color && new Uint8Array(3 * count);
  let kept = 0;
  for (let point = 0; point < count; point++) {
    const at = 3 * kept;
    const sum = (positions[at] = x(point)) + (positions[at + 1] = y(point)) + (positions[at + 2] = z(point));
    if (!Number.isFinite(sum)) continue;
    if (intensities) intensities[kept] = intensity(point) || 0;
    if (colors) {
      const packed = color(point);
      for (let channel = 0; channel < 3; channel++) colors[at + channel] = packed >> (16 - 8 * channel);
    }
    kept++;
  }
  return {
    positions: positions.subarray(0, 3 * kept),
    intensities: intensities?.subarray(0, kept),
    colors: colors?.subarray(0, 3 * kept),
    sensor,
  };
}
