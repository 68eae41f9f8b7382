import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { statOf } from '../system/disk.ts';
import { fingerprintOf } from './probe.ts';

/** What tells whether a file has changed, and recognises it under another name. */
export interface FileFacts {
  bytes: number;
  modified: number;
  inode: string;
  fingerprint: string | null;
}

/** Without the fingerprint, which costs a read. Undefined if there is no such file. */
export function statFacts(file: string): FileFacts | undefined {
  const stats = statOf(file);
  if (!stats?.isFile()) return undefined;
  return { bytes: stats.size, modified: stats.mtimeMs, inode: String(stats.ino), fingerprint: null };
}

export function fullFacts(file: string): FileFacts | undefined {
  const facts = statFacts(file);
  try {
    return facts && { ...facts, fingerprint: fingerprintOf(file) };
  } catch {
    return facts;
  }
}

/** With the time of the last change of any kind, which a tool that restores modification times cannot set. */
export function stampOf(file: string): string {
  const stats = statOf(file);
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

const chunk = Buffer.allocUnsafe(1 << 18);

export function contentHash(file: string, encoding: 'base64' | 'base64url'): string {
  const [hash, descriptor] = [createHash('sha1'), fs.openSync(file, 'r')];
  try {
    for (let length; (length = fs.readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, length));
    return hash.digest(encoding);
  } finally {
    fs.closeSync(descriptor);
  }
}
