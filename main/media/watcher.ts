import path from 'node:path';
import { watch } from 'chokidar';
import type { FSWatcher } from 'chokidar';
import { codeOf, messageOf } from '../../shared/errors.ts';
import { isDatasetFolderName, isLitter } from '../formats/files/walk.ts';

/** How long the folder must be quiet, so that a copy in progress or a rename is seen whole. */
const QUIET_MS = 300;
const LONGEST_WAIT_MS = 3000;

export interface WatchedFolder {
  root: string;
  /** Only the top folders that are named like parts of a dataset. */
  narrow: boolean;
}

/** Says when something in the folders may have changed. What it was is for a scan to find out. */
export class FolderWatcher {
  readonly #watchers: FSWatcher[];
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;
  #waitingSince: number | undefined;

  constructor(folders: readonly WatchedFolder[], onChange: () => void, onFailure: (message: string) => void) {
    this.#onChange = onChange;
    this.#watchers = folders.map(({ root, narrow }) => {
      const watcher = watch(root, {
        ignoreInitial: true,
        ignorePermissionErrors: true,
        // A watch for each file would exhaust the system's limit. Its folder's watch reports it as `raw`.
        ignored: (file, stats) => {
          const steps = path.relative(root, file).split(path.sep);
          if (steps[0] === '') return false;
          return (
            stats?.isFile() === true ||
            steps.some(isLitter) ||
            (narrow && !isDatasetFolderName(steps[0] ?? ''))
          );
        },
      });
      watcher.on('raw', (_event, name) => !isLitter(path.basename(name ?? '')) && this.#poke());
      watcher.on('all', () => this.#poke());
      // Covers what happened while the watches were being set up.
      watcher.on('ready', () => this.#poke());
      watcher.on('error', (error) => {
        const cause = ['ENOSPC', 'EMFILE'].includes(codeOf(error))
          ? "the system's limit on watched folders is reached"
          : messageOf(error);
        onFailure(`Changes in ${root} may be missed, because ${cause}. Open the project again to catch up.`);
      });
      return watcher;
    });
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await Promise.all(this.#watchers.map((watcher) => watcher.close()));
  }

  #poke(): void {
    this.#waitingSince ??= Date.now();
    clearTimeout(this.#timer);
    const wait = Math.min(QUIET_MS, this.#waitingSince + LONGEST_WAIT_MS - Date.now());
    this.#timer = setTimeout(
      () => {
        this.#waitingSince = undefined;
        this.#onChange();
      },
      Math.max(0, wait),
    );
  }
}
