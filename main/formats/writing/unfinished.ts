// A folder cannot be filled where it stands in one step, so it says in plain sight that it is not whole yet.
import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../../system/disk.ts';

export const UNFINISHED = 'EXPORT_IS_UNFINISHED';

const NOTE = 'Plumbline did not finish this export. Do not use it: run the export again.';
const LIST = 'That will replace:';

/** `replaced` is what the next export may replace unasked. `staging` is on the same disk. */
export function markUnfinished(target: string, staging: string, replaced: readonly string[] = []): void {
  const lines = replaced.length > 0 ? [NOTE, LIST, ...replaced] : [NOTE];
  fs.writeFileSync(path.join(staging, UNFINISHED), `${lines.join('\n')}\n`);
  fs.renameSync(path.join(staging, UNFINISHED), path.join(target, UNFINISHED));
}

export const isUnfinished = (target: string): boolean => statOf(path.join(target, UNFINISHED)) !== undefined;

export const unfinishedNames = (target: string): string[] =>
  isUnfinished(target) ? fs.readFileSync(path.join(target, UNFINISHED), 'utf8').split('\n').slice(2) : [];

export const markFinished = (target: string): void =>
  fs.rmSync(path.join(target, UNFINISHED), { force: true });
