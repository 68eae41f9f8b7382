// A folder of frames is one video, which its first image stands for.
import fs from 'node:fs';
import path from 'node:path';
import { compareNatural } from '../../shared/text.ts';
import { isImageName } from './encoding.ts';

export const isFrameName = (name: string): boolean => isImageName(name) && !name.startsWith('.');

/** Every image in this one's folder, in the order in which they play. */
export function frameFilesOf(first: string): string[] {
  const folder = path.dirname(first);
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && isFrameName(entry.name))
    .map(({ name }) => name)
    .sort(compareNatural)
    .map((name) => path.join(folder, name));
}
