// Cuboids are measured against their cloud when a query or a metric asks, so no stored count can go stale.
import fs from 'node:fs';
import path from 'node:path';
import type { CuboidMeasure } from '../../shared/metrics/filters.ts';
import { ORIGIN } from '../../shared/point-clouds/cloud.ts';
import type { Cloud } from '../../shared/point-clouds/cloud.ts';
import { readCloud } from '../../shared/point-clouds/encodings.ts';
import { pointsInside } from '../../shared/point-clouds/inside.ts';
import { pcdSensor } from '../../shared/point-clouds/pcd.ts';
import { distanceFrom } from '../../shared/shapes/cuboid-3d.ts';
import type { Cuboid3d, Vector } from '../../shared/shapes/cuboid-3d.ts';
import { readHead } from '../system/disk.ts';
import { stampOf } from './file-facts.ts';

const MOST_FILES = 100_000;
const HEADER_BYTES = 16 * 1024;

/** What has been learnt of one version of a file. */
interface Known {
  stamp: string;
  isUnreadable?: boolean;
  sensor?: Vector;
  counts: Map<string, number>;
}

const files = new Map<string, Known>();
/** An item's cuboids are asked about one after another. */
let latest: { known: Known; cloud: Cloud } | undefined;

export const cloudIn = (file: string): Cloud => readCloud(fs.readFileSync(file), path.extname(file));

function cloudFor(file: string, known: Known): Cloud {
  if (latest?.known !== known) latest = { known, cloud: cloudIn(file) };
  return latest.cloud;
}

function sensorOf(file: string, known: Known): Vector {
  if (/\.pcd$/i.test(file)) return pcdSensor(readHead(file, HEADER_BYTES));
  return /\.json$/i.test(file) ? cloudFor(file, known).sensor : ORIGIN;
}

function knownOf(file: string): Known | undefined {
  const stamp = stampOf(file);
  if (!stamp) return undefined;
  if (files.size > MOST_FILES) files.clear();
  if (files.get(file)?.stamp !== stamp) files.set(file, { stamp, counts: new Map() });
  return files.get(file);
}

/** With no cloud there is no count, and the sensor is taken to be at the origin. */
export function measureCuboid(
  file: string | undefined,
  what: CuboidMeasure,
  cuboid: Cuboid3d,
): number | undefined {
  const known = file === undefined ? undefined : knownOf(file);
  if (file !== undefined && known && !known.isUnreadable) {
    try {
      if (what === 'distance') return distanceFrom((known.sensor ??= sensorOf(file, known)), cuboid);
      const key = [cuboid.position, cuboid.rotation, cuboid.scale].join();
      if (!known.counts.has(key)) known.counts.set(key, pointsInside(cloudFor(file, known), cuboid).length);
      return known.counts.get(key);
    } catch {
      // The import has named the file and its fault.
      known.isUnreadable = true;
    }
  }
  return what === 'distance' ? distanceFrom(ORIGIN, cuboid) : undefined;
}
