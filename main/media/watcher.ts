import { Worker } from 'node:worker_threads';
import { messageOf } from '../../shared/errors.ts';
import { entryPath } from '../system/entries.ts';

export interface WatchedFolder {
  root: string;
  /** Only the top folders that are named like parts of a dataset. */
  narrow: boolean;
}

export type WatchNews = { type: 'change' } | { type: 'failure'; root: string; cause: string };

/**
 * Says when something in the folders may have changed. What it was is for a scan to find out.
 * It has a thread of its own, since finding the folders means going through all their files.
 */
export class FolderWatcher {
  readonly #worker: Worker;

  constructor(folders: readonly WatchedFolder[], onChange: () => void, onFailure: (message: string) => void) {
    const fail = (root: string, cause: string): void =>
      onFailure(`Changes in ${root} may be missed, because ${cause}. Open the project again to catch up.`);
    this.#worker = new Worker(entryPath('watch-worker'), { workerData: folders, execArgv: [] });
    this.#worker.on('message', (news: WatchNews) =>
      news.type === 'change' ? onChange() : fail(news.root, news.cause),
    );
    this.#worker.on('error', (error) => fail('its folders', `watching stopped (${messageOf(error)})`));
  }

  async close(): Promise<void> {
    this.#worker.removeAllListeners('message');
    await this.#worker.terminate();
  }
}
