// Work in progress is named after its process, so that a later run can tell what a killed one left behind.
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeOf } from '../../shared/errors.ts';

/** Hidden, so that it is never read as part of a dataset. */
export const PARTIAL = '.plumbline-partial-';

/** Whether a process on another machine still runs cannot be asked. */
const ABANDONED_AFTER_MS = 7 * 24 * 60 * 60_000;
const OWNER = /^([\da-f]{8})-(\d+)-[\da-f]{8}/;

/** Containers may share a host's name and its disks, but not its process ids. */
function machineId(): string {
  const namespace = fs.existsSync('/proc/self/ns/pid') ? fs.readlinkSync('/proc/self/ns/pid') : '';
  return createHash('sha1').update(`${os.hostname()} ${namespace}`).digest('hex').slice(0, 8);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

function attempt(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // What cannot be cleared away is no reason to stop the work at hand.
  }
}

export function removeLeftovers(folder: string, prefix = PARTIAL): void {
  const removeIfLeft = (name: string): void => {
    const [, machine, pid] = (name.startsWith(prefix) && OWNER.exec(name.slice(prefix.length))) || [];
    if (!machine) return;
    const { uid, mtimeMs } = fs.lstatSync(path.join(folder, name));
    const isLeft =
      machine === machineId() ? !isRunning(Number(pid)) : Date.now() - mtimeMs > ABANDONED_AFTER_MS;
    // The system's temporary folder is everyone's.
    if (isLeft && (prefix === PARTIAL || uid === (process.getuid?.() ?? uid)))
      fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  };
  attempt(() => fs.readdirSync(folder).forEach((name) => attempt(() => removeIfLeft(name))));
}

/** A new path in a folder, which is first cleared of those that earlier runs left. */
export function partialIn(folder: string, prefix = PARTIAL): string {
  removeLeftovers(folder, prefix);
  return path.join(folder, `${prefix}${machineId()}-${process.pid}-${randomBytes(4).toString('hex')}`);
}
