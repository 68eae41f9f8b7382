// KITTI's scans: four floats a point, and no header.
import { BadCloud, cloudOf, countOf } from './cloud.ts';
import type { Cloud } from './cloud.ts';
import { binaryColumn } from './scanning.ts';

const FARTHEST = 1e8;
const POINTS_SAMPLED = 200;

/** nuScenes adds the laser's number as a fifth float, which alone tells its scans from KITTI's. */
function hasRings(bytes: Uint8Array): boolean {
  if (bytes.length % 20 !== 0) return false;
  const column = binaryColumn(bytes, 'F4', 16, 20);
  const step = Math.ceil(bytes.length / 20 / POINTS_SAMPLED);
  const rings = Array.from({ length: Math.floor(bytes.length / 20 / step) }, (_, i) => column(i * step));
  const x = binaryColumn(bytes, 'F4', 0, 20);
  return (
    rings.length >= 16 &&
    rings.every((ring) => ring === (ring & 255)) &&
    rings.some((_, i) => !Number.isInteger(x(i * step)))
  );
}

export function readVelodyne(bytes: Uint8Array): Cloud {
  const stride = hasRings(bytes) ? 20 : 16;
  if (bytes.length % stride !== 0)
    throw new BadCloud(`its ${bytes.length} bytes are not a KITTI scan's points of 16 bytes each`);
  const [x, y, z, intensity] = [0, 4, 8, 12].map((start) => binaryColumn(bytes, 'F4', start, stride));
  const cloud = cloudOf(bytes.length / stride, { x, y, z, intensity });
  for (const value of cloud.positions)
    if (Math.abs(value) > FARTHEST) throw new BadCloud("its numbers are not a KITTI scan's coordinates");
  return cloud;
}

export function writeVelodyne(cloud: Cloud): Uint8Array {
  const view = new DataView(new ArrayBuffer(16 * countOf(cloud)));
  cloud.positions.forEach((value, i) => view.setFloat32(4 * (i + Math.floor(i / 3)), value, true));
  cloud.intensities?.forEach((value, point) => view.setFloat32(16 * point + 12, value, true));
  return new Uint8Array(view.buffer);
}
