import { isNarrow } from '../formats/reading/input.ts';
import { FolderWatcher } from '../media/watcher.ts';
import type { Source } from '../project/records/sources.ts';
import { identityOf } from '../system/disk.ts';
import { failureOf } from '../system/failure.ts';

const SCAN_FAILED = 'Changes on disk could not be taken in. ';

/** Keeps an open project up with its folders: watches them, and has one scan run at a time. */
export class FolderFollower {
  #failure: string | undefined;
  /** Those that are not there, as when a drive is unplugged. */
  #absent: string[] = [];
  readonly #catchUp: () => Promise<void>;
  readonly #onChange: () => void;
  #watcher: FolderWatcher | undefined;
  #watched = '';
  #scan: 'idle' | 'running' | 'wanted-again' | 'closed' = 'idle';

  constructor(catchUp: () => Promise<void>, onChange: () => void) {
    this.#catchUp = catchUp;
    this.#onChange = onChange;
  }

  get problem(): string | undefined {
    const [first] = this.#absent;
    return first === undefined
      ? this.#failure
      : `${first} is not there. Connect its drive or put it back, and its files return. Their annotations are kept.`;
  }

  /** Call it often: a watch does not outlast its folder, and says nothing when that comes back. */
  follow(sources: readonly Source[], holdsMedia: (source: Source) => boolean): void {
    const folders = [...Map.groupBy(sources, ({ root }) => root)].map(([root, own]) => ({
      root,
      narrow: own.every(isNarrow),
      identity: identityOf(root),
      own,
    }));
    const described = JSON.stringify(folders.map(({ own, ...folder }) => folder));
    if (described === this.#watched) return;
    const [before, isFirst] = [this.problem, this.#watched === ''];
    this.#absent = folders.flatMap(({ root, identity, own }) =>
      !identity && own.some(holdsMedia) ? root : [],
    );
    this.#watched = described;
    // What the last watcher missed, the new one's first scan finds.
    this.#failure = undefined;
    void this.#watcher?.close();
    const present = folders.flatMap(({ root, narrow, identity }) => (identity ? { root, narrow } : []));
    this.#watcher = new FolderWatcher(
      present,
      () => void this.#scanNow(),
      (message) => this.#fail(message),
    );
    if (present.length === 0 && folders.length > 0) void this.#scanNow();
    if (!isFirst && this.problem !== before) this.#onChange();
  }

  async close(): Promise<void> {
    this.#scan = 'closed';
    await this.#watcher?.close();
  }

  #fail(message: string | undefined): void {
    if (message === this.#failure || this.#scan === 'closed') return;
    this.#failure = message;
    this.#onChange();
  }

  async #scanNow(): Promise<void> {
    if (this.#scan !== 'idle') {
      if (this.#scan === 'running') this.#scan = 'wanted-again';
      return;
    }
    this.#scan = 'running';
    try {
      await this.#catchUp();
      if (this.#failure?.startsWith(SCAN_FAILED)) this.#fail(undefined);
    } catch (error) {
      const { code, message } = failureOf(error);
      if (code === 'busy' || code === 'cancelled')
        this.#scan = this.#scan === 'running' ? 'wanted-again' : this.#scan;
      else this.#fail(SCAN_FAILED + message);
    }
    this.#scanEnded();
  }

  #scanEnded(): void {
    if (this.#scan === 'closed') return;
    const again = this.#scan === 'wanted-again';
    this.#scan = 'idle';
    if (again) void this.#scanNow();
  }
}
