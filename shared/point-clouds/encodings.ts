import { BadCloud } from './cloud.ts';
import type { Cloud } from './cloud.ts';
import { readNucleusCloud, writeNucleusCloud } from './nucleus.ts';
import { readPcd, writePcd } from './pcd.ts';
import { readPly } from './ply.ts';
import { readVelodyne, writeVelodyne } from './velodyne.ts';

const READERS = new Map([
  ['.pcd', readPcd],
  ['.ply', readPly],
  ['.bin', readVelodyne],
  ['.json', readNucleusCloud],
]);

export const CLOUD_WRITERS = { '.pcd': writePcd, '.bin': writeVelodyne, '.json': writeNucleusCloud };
export type CloudExtension = keyof typeof CLOUD_WRITERS;

/** By the file's extension, since a KITTI scan has nothing else to be known by. */
export function readCloud(bytes: Uint8Array, extension: string): Cloud {
  const read = READERS.get(extension.toLowerCase());
  if (!read) throw new BadCloud('it is none of PCD, PLY, a KITTI scan and Nucleus’s JSON');
  if (bytes.length === 0) throw new BadCloud('it is empty');
  return read(bytes);
}
