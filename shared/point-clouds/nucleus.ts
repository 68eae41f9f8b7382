// Scale's lidar frame: `{points: [{x, y, z, i}], device_position}`.
import { isJsonObject } from '../model/json.ts';
import type { Json } from '../model/json.ts';
import { BadCloud, cloudOf, countOf, ORIGIN } from './cloud.ts';
import type { Cloud, Column } from './cloud.ts';

function parsed(bytes: Uint8Array): Json {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) as Json;
  } catch {
    throw new BadCloud('it is not valid JSON in UTF-8');
  }
}

function numberIn(holder: Json | undefined, key: string, place: string | number): number {
  const value = isJsonObject(holder) ? holder[key] : undefined;
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new BadCloud(`${typeof place === 'number' ? `points[${place}]` : place} has no number for "${key}"`);
}

export function readNucleusCloud(bytes: Uint8Array): Cloud {
  const frame = parsed(bytes);
  if (!isJsonObject(frame) || !Array.isArray(frame.points)) throw new BadCloud('it has no list of "points"');
  const { points, device_position: device } = frame;
  const [x, y, z] = ['x', 'y', 'z'].map(
    (key): Column =>
      (point) =>
        numberIn(points[point], key, point),
  );
  const hasIntensity = (point: Json | undefined): boolean => isJsonObject(point) && point.i != null;
  const intensity: Column = (point) =>
    hasIntensity(points[point]) ? numberIn(points[point], 'i', point) : 0;
  const sensor = (key: string): number => numberIn(device, key, '"device_position"');
  return cloudOf(
    points.length,
    { x, y, z, intensity: points.some(hasIntensity) ? intensity : undefined },
    device == null ? ORIGIN : [sensor('x'), sensor('y'), sensor('z')],
  );
}

/** A float's own digits, and not those of the double that holds it. */
function short(value = 0): number {
  if (Math.fround(value) !== value) return value;
  const brief = Number(value.toPrecision(7));
  return Math.fround(brief) === value ? brief : Number(value.toPrecision(9));
}

export function writeNucleusCloud(cloud: Cloud): Uint8Array {
  const { positions, intensities, sensor } = cloud;
  // Nucleus takes intensities from 0 to 1.
  const highest = intensities?.reduce((most, each) => Math.max(most, each), 0) ?? 0;
  const full = [1, 255, 65535].find((each) => highest <= each) ?? highest;
  const points = Array.from({ length: countOf(cloud) }, (_, point) => ({
    x: short(positions[3 * point]),
    y: short(positions[3 * point + 1]),
    z: short(positions[3 * point + 2]),
    i: intensities && short(Math.fround(Math.max(0, intensities[point] ?? 0) / full)),
  }));
  const [x, y, z] = sensor;
  return new TextEncoder().encode(
    JSON.stringify({ device_position: { x, y, z }, device_heading: { x: 0, y: 0, z: 0, w: 1 }, points }),
  );
}
