import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { watch } from 'chokidar';
import { codeOf, messageOf } from '../../shared/errors.ts';
import { isDatasetFolderName, isLitter } from '../formats/files/walk.ts';
import type { WatchedFolder, WatchNews } from './watcher.ts';

/** How long the folder must be quiet, so that a copy in progress or a rename is seen whole. */
const QUIET_MS = 300;
const LONGEST_WAIT_MS = 3000;
/** Half of the lowest limit that Linux sets by default. The rest are for other programs. */
const MOST_WATCHES = 4096;
const SCAN_UNWATCHED_EVERY_MS = 60_000;

const post = (news: WatchNews): void => parentPort?.postMessage(news);

let timer: NodeJS.Timeout | undefined;
let waitingSince: number | undefined;

function poke(): void {
  waitingSince ??= Date.now();
  clearTimeout(timer);
  const wait = Math.min(QUIET_MS, waitingSince + LONGEST_WAIT_MS - Date.now());
  timer = setTimeout(() => ((waitingSince = undefined), post({ type: 'change' })), Math.max(0, wait));
}

const watched = new Set<string>();
let scanning: NodeJS.Timeout | undefined;

/** Folders beyond the limit are looked at from time to time instead. */
function mayWatch(folder: string): boolean {
  if (watched.size < MOST_WATCHES) watched.add(folder);
  if (watched.has(folder)) return true;
  scanning ??= setInterval(poke, SCAN_UNWATCHED_EVERY_MS);
  return false;
}

for (const { root, narrow } of workerData as WatchedFolder[]) {
  const watcher = watch(root, {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    // A watch for each file would exhaust the system's limit. Its folder's watch reports it as `raw`.
    ignored: (file, stats) => {
      if (stats?.isFile()) return true;
      const steps = path.relative(root, file).split(path.sep);
      if (steps[0] === '') return false;
      if (steps.some(isLitter) || (narrow && !isDatasetFolderName(steps[0] ?? ''))) return true;
      return stats?.isDirectory() === true && !mayWatch(file);
    },
  });
  watcher.on('raw', (_event, name) => !isLitter(path.basename(name ?? '')) && poke());
  watcher.on('all', poke);
  watcher.on('unlinkDir', (folder) => watched.delete(folder));
  // Covers what happened while the watches were being set up.
  watcher.on('ready', poke);
  watcher.on('error', (error) => {
    const isLimit = ['ENOSPC', 'EMFILE'].includes(codeOf(error));
    const cause = isLimit ? "the system's limit on watched folders is reached" : messageOf(error);
    post({ type: 'failure', root, cause });
  });
}
