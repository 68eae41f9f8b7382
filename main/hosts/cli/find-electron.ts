import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { statOf } from '../../system/disk.ts';

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Looks for Electron's program. Importing the package would download it, and we make no requests. */
export function findElectron(): { binary: string } | { reason: string } {
  let folder: string;
  try {
    folder = path.dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return {
      reason:
        'the optional package "electron" is not installed (to get it: install Plumbline again with Node 22.12 or newer)',
    };
  }
  const pointer = path.join(folder, 'path.txt');
  const program = statOf(pointer) ? fs.readFileSync(pointer, 'utf8').trim() : 'electron';
  const binary = path.join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? path.join(folder, 'dist'), program);
  if (statOf(binary)) return { binary };
  return {
    reason: `Electron's program is not downloaded (to get it: node "${path.join(folder, 'install.js')}")`,
  };
}
