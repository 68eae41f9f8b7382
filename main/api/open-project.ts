import { messageOf } from '../../shared/errors.ts';
import { isNarrow } from '../formats/reading/input.ts';
import type { JobRunner } from '../jobs/runner.ts';
import { FolderWatcher } from '../media/watcher.ts';
import { pathId } from '../project/location.ts';
import { Project } from '../project/project.ts';
import { listSources } from '../project/sources.ts';

/** The main thread must not block on a lock. Calls that find the project busy are tried again instead. */
const WAIT_FOR_WRITER_MS = 20;
const POLL_MS = 500;

/** A project while it is open: its connection, and an eye on its folders and on other writers. */
export class OpenProject {
  readonly project: Project;
  readonly id: string;
  watchFailure: string | undefined;
  readonly #jobs: JobRunner;
  readonly #onChange: () => void;
  readonly #poll: NodeJS.Timeout;
  #dataVersion: number;
  #watcher: FolderWatcher | undefined;
  #watched = '';
  #scan: 'idle' | 'running' | 'wanted-again' | 'closed' = 'idle';

  constructor(root: string, jobs: JobRunner, onChange: () => void) {
    this.project = Project.open(root, WAIT_FOR_WRITER_MS);
    this.id = pathId(root);
    this.#jobs = jobs;
    this.#onChange = onChange;
    this.#dataVersion = this.project.dataVersion;
    this.#poll = setInterval(() => this.checkForOtherWriters(), POLL_MS).unref();
    this.#watchSources();
  }

  /** Jobs and other processes write through connections of their own. */
  checkForOtherWriters(): void {
    if (this.#scan === 'closed') return;
    try {
      const version = this.project.dataVersion;
      if (version === this.#dataVersion) return;
      this.#dataVersion = version;
      this.#watchSources();
      this.#onChange();
    } catch {
      // Its drive may be away for a moment. The next call from the window reports it if not.
    }
  }

  async close(): Promise<void> {
    this.#scan = 'closed';
    clearInterval(this.#poll);
    this.project.close();
    await this.#watcher?.close();
  }

  #watchSources(): void {
    const folders = [...Map.groupBy(listSources(this.project), ({ root }) => root)].map(
      ([root, sources]) => ({
        root,
        narrow: sources.every(isNarrow),
      }),
    );
    if (JSON.stringify(folders) === this.#watched) return;
    this.#watched = JSON.stringify(folders);
    void this.#watcher?.close();
    this.#watcher = new FolderWatcher(
      folders,
      () => void this.#catchUp(),
      (message) => this.#setFailure(message),
    );
  }

  #setFailure(message: string | undefined): void {
    if (message === this.watchFailure || this.#scan === 'closed') return;
    this.watchFailure = message;
    this.#onChange();
  }

  async #catchUp(): Promise<void> {
    if (this.#scan !== 'idle') {
      if (this.#scan === 'running') this.#scan = 'wanted-again';
      return;
    }
    this.#scan = 'running';
    const prefix = 'Changes on disk could not be taken in. ';
    try {
      await this.#jobs.run('catchUp', { root: this.project.root });
      if (this.watchFailure?.startsWith(prefix)) this.#setFailure(undefined);
    } catch (error) {
      this.#setFailure(prefix + messageOf(error));
    }
    this.#scanEnded();
  }

  #scanEnded(): void {
    if (this.#scan === 'closed') return;
    const again = this.#scan === 'wanted-again';
    this.#scan = 'idle';
    this.checkForOtherWriters();
    if (again) void this.#catchUp();
  }
}
