import path from 'node:path';
import type { CoreEvent } from '../../shared/api.ts';
import { UserError } from '../../shared/errors.ts';
import type { WorkspaceState } from '../../shared/model/workspace.ts';
import { exportFormats } from '../formats/registry.ts';
import { JobRunner } from '../jobs/runner.ts';
import { decoder } from '../media/decoder/client.ts';
import { summarise } from '../project/summary.ts';
import { userName } from '../system/disk.ts';
import { failureOf } from '../system/failure.ts';
import { OpenProject } from './open-project.ts';
import { listRecents, rememberRecent } from './recents.ts';

/** The core of a running app, whichever host carries it: at most one open project, and its jobs. */
export class Workspace {
  readonly jobs = new JobRunner((event) => this.emit(event));
  #open: OpenProject | undefined;
  #openFailure: string | undefined;
  readonly #listeners = new Set<(event: CoreEvent) => void>();

  /** Settles once the path that was last asked for is open, or has failed to. */
  opened: Promise<void> = Promise.resolve();

  get current(): OpenProject | undefined {
    return this.#open;
  }

  stateFor(layerId: number): WorkspaceState {
    return {
      project: this.#open ? summarise(this.#open.project, layerId) : null,
      jobs: this.jobs.states,
      recents: listRecents(),
      formats: exportFormats(),
      user: userName(),
      openFailure: this.#openFailure,
      watchFailure: this.#open?.watchFailure,
    };
  }

  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: CoreEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(event: CoreEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  /** The open project, provided that it is the one the caller means. */
  require(projectId: string | undefined): OpenProject {
    if (this.#open && (projectId === undefined || projectId === this.#open.id)) return this.#open;
    throw new UserError('That project is not open any more. Open it again to go on.', 'io');
  }

  open(given: string): Promise<void> {
    const title = `Opening ${path.basename(given) || given}`;
    const opening = this.#adopt(this.jobs.run('open', { path: given }, { kind: 'open', title }));
    this.opened = opening.catch(() => undefined);
    return opening;
  }

  openSample(): Promise<void> {
    return this.#adopt(this.jobs.run('sample', {}, { kind: 'open', title: 'Making the sample' }));
  }

  async closeProject(): Promise<void> {
    this.jobs.closeLanes();
    const closing = this.#open?.close();
    this.#open = undefined;
    this.#openFailure = undefined;
    this.emit({ type: 'workspace' });
    await closing;
  }

  async shutDown(): Promise<void> {
    const closing = this.closeProject();
    await this.jobs.cancelAll();
    await closing;
    decoder.stop();
  }

  /** The project that was open stays so until the next one is ready. */
  async #adopt(preparing: Promise<string>): Promise<void> {
    this.#openFailure = undefined;
    try {
      const root = await preparing;
      const next = new OpenProject(root, this.jobs, () => this.emit({ type: 'changed' }));
      this.jobs.closeLanes();
      void this.#open?.close();
      this.#open = next;
      rememberRecent(root);
    } catch (error) {
      const { code, message } = failureOf(error);
      if (code !== 'cancelled') this.#openFailure = message;
      throw error;
    } finally {
      this.emit({ type: 'workspace' });
    }
  }
}
