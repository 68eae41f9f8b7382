// A downloaded dataset must not run code by being opened. Trust is kept in the user's folder, for exact contents.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { PROJECT_FOLDER } from '../project/location.ts';
import { realPath, statOf, userFolder } from '../system/disk.ts';

export const userPlugins = (): string => path.join(userFolder(), 'plugins');
export const projectPlugins = (root: string): string => path.join(root, PROJECT_FOLDER, 'plugins');

const MOST_DEPTH = 24;

/** Of every file in the folder, also through links, since a plugin may import any of them. */
export function fingerprintOf(folder: string): string | undefined {
  if (!statOf(folder)?.isDirectory()) return undefined;
  const hash = createHash('sha256');
  const seen = new Set<string>();
  function visit(name: string, depth: number): void {
    const file = path.join(folder, name);
    const stats = statOf(file);
    hash.update(`${JSON.stringify(name)} ${stats?.isFile() ? stats.size : -1}\n`);
    if (stats?.isFile()) hash.update(fs.readFileSync(file));
    if (!stats?.isDirectory() || depth > MOST_DEPTH || seen.has(realPath(file))) return;
    seen.add(realPath(file));
    for (const child of fs.readdirSync(file).sort()) visit(`${name}/${child}`, depth + 1);
  }
  visit('.', 0);
  return hash.digest('hex');
}

const trustFile = (root: string): string =>
  path.join(userFolder(), 'trust', createHash('sha256').update(realPath(root)).digest('hex'));

export const isTrusted = (root: string, fingerprint: string): boolean =>
  statOf(trustFile(root)) !== undefined && fs.readFileSync(trustFile(root), 'utf8') === fingerprint;

/** `seen` is the fingerprint of what the user was shown. */
export function trust(root: string, seen?: string): void {
  const fingerprint = fingerprintOf(projectPlugins(root));
  if (fingerprint === undefined)
    throw new UserError(`${projectPlugins(root)}: There are no plugins to trust.`, 'not-found');
  if (fingerprint !== (seen ?? fingerprint))
    throw new UserError('The plugins have changed since they were listed. Look at them again.');
  fs.mkdirSync(path.dirname(trustFile(root)), { recursive: true });
  fs.writeFileSync(trustFile(root), fingerprint);
}

export const distrust = (root: string): void => fs.rmSync(trustFile(root), { force: true });
