import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { RecentProject } from '../../shared/model/workspace.ts';
import { statOf, userFolder } from '../system/disk.ts';

const KEPT = 12;
const stored = z.array(z.object({ root: z.string(), openedAt: z.number() }));
type Stored = z.output<typeof stored>;

const file = (): string => path.join(userFolder(), 'recent-projects.json');

function read(): Stored {
  try {
    return stored.parse(JSON.parse(fs.readFileSync(file(), 'utf8')));
  } catch {
    return [];
  }
}

function write(list: Stored): void {
  try {
    fs.mkdirSync(userFolder(), { recursive: true });
    fs.writeFileSync(file(), JSON.stringify(list.slice(0, KEPT), null, 2));
  } catch {
    // A convenience only: a read-only home must not keep a project from opening.
  }
}

export const listRecents = (): RecentProject[] =>
  read().map(({ root, openedAt }) => ({
    root,
    openedAt,
    name: path.basename(root) || root,
    exists: !!statOf(root),
  }));

export const forgetRecent = (root: string): void => write(read().filter((each) => each.root !== root));

export const rememberRecent = (root: string): void =>
  write([{ root, openedAt: Date.now() }, ...read().filter((each) => each.root !== root)]);
