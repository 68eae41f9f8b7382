import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeOf } from '../../shared/errors.ts';
import { partialIn } from './leftovers.ts';

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** It stays the same while a file is renamed or written to, and differs for another in its place. */
export function identityOf(file: string): string | undefined {
  const stats = statOf(file);
  return stats && `${stats.dev} ${stats.ino}`;
}

/** None if it is not there, or is no folder. */
export function namesIn(folder: string): string[] {
  return statOf(folder)?.isDirectory() ? fs.readdirSync(folder) : [];
}

/** Makes a file's content, or a folder's list of names, outlast a power cut. */
export function syncToDisk(file: string): void {
  const isFolder = statOf(file)?.isDirectory();
  // Windows cannot sync a folder, and needs none.
  if (isFolder && process.platform === 'win32') return;
  const descriptor = fs.openSync(file, isFolder ? 'r' : 'r+');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Syncs the file. A failure names it, which Node's does not when the disk is full. */
export function writeToDisk(file: string, content: string | Uint8Array): void {
  try {
    fs.writeFileSync(file, content, { flush: true });
  } catch (error) {
    throw Object.assign(error as Error, { path: file });
  }
}

export function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Follows links as far as the path exists. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  if (fs.existsSync(absolute)) return fs.realpathSync(absolute);
  const parent = path.dirname(absolute);
  return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
}

/** True for the folder itself too. */
export function isWithin(folder: string, file: string): boolean {
  const steps = path.relative(folder, file);
  return steps !== '..' && !steps.startsWith(`..${path.sep}`) && !path.isAbsolute(steps);
}

/** Stored paths use forward slashes on every system. */
export const relativePath = (from: string, to: string): string =>
  path.relative(from, to).split(path.sep).join('/');

/** Reads stretches of a file, each cut short at its end. A negative start counts back from there. */
export function readSlices(file: string, slices: (size: number) => [number, number][]): Buffer[] {
  const descriptor = fs.openSync(file, 'r');
  try {
    const { size } = fs.fstatSync(descriptor);
    return slices(size).map(([start, length]) => {
      const position = start < 0 ? Math.max(0, size + start) : start;
      const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
      return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, buffer.length, position));
    });
  } finally {
    fs.closeSync(descriptor);
  }
}

export const readHead = (file: string, length: number): Buffer =>
  readSlices(file, () => [[0, length]])[0] ?? Buffer.alloc(0);

export function makeTemporaryFolder(): string {
  const folder = partialIn(os.tmpdir(), 'plumbline-');
  fs.mkdirSync(folder, { mode: 0o700 });
  return folder;
}

/** Never makes the folder above, which may have been moved or be on a drive that is away. */
export function ensureSubfolder(folder: string): void {
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** Removes a folder and those above it, up to and with `top`, as long as they are empty. */
export function removeEmptyFolders(folder: string, top: string): void {
  for (let each = folder; isWithin(top, each); each = path.dirname(each)) {
    try {
      fs.rmdirSync(each);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') return;
    }
  }
}

export const remove = (file: string): void => fs.rmSync(file, { recursive: true, force: true });

/** Where Plumbline keeps what belongs to the user and to no dataset. */
export function userFolder(): string {
  const { PLUMBLINE_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (PLUMBLINE_HOME) return path.resolve(PLUMBLINE_HOME);
  if (process.platform === 'win32') return path.join(APPDATA ?? os.homedir(), 'Plumbline');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library/Application Support/Plumbline');
  return path.join(XDG_DATA_HOME || path.join(os.homedir(), '.local/share'), 'plumbline');
}

export const userName = (): string => process.env.USER ?? process.env.USERNAME ?? path.basename(os.homedir());

let lastingFolder: string | undefined;

export function folderUntilExit(): string {
  if (lastingFolder === undefined) process.once('exit', () => remove(lastingFolder ?? ''));
  return fs.mkdtempSync(path.join((lastingFolder ??= makeTemporaryFolder()), 'media-'));
}
