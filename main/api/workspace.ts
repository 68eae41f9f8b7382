import path from 'node:path';
import type { CoreEvent } from '../../shared/api.ts';
import { UserError } from '../../shared/errors.ts';
import type { ProjectSummary } from '../../shared/model/records.ts';
import type { WorkspaceState } from '../../shared/model/workspace.ts';
import { locateInput } from '../formats/reading/input.ts';
import { exportFormats } from '../formats/registry.ts';
import { JobRunner } from '../jobs/runner.ts';
import { decoder } from '../media/decoder/client.ts';
import { listBackups } from '../project/backups.ts';
import { existingProjectFolder, projectRoot } from '../project/location.ts';
import { summarise } from '../project/summary.ts';
import { userName } from '../system/disk.ts';
import { failureOf, isDamage } from '../system/failure.ts';
import { OpenProject } from './open-project.ts';
import { listRecents, rememberRecent } from './recents.ts';

/** The core of a running app, whichever host carries it: at most one open project, and its jobs. */
export class Workspace {
  readonly jobs = new JobRunner((event) => this.emit(event));
  #open: OpenProject | undefined;
  #openFailure: string | undefined;
  #damagedRoot: string | undefined;
  /** The last that could be read, for while the project cannot. */
  #summary: ProjectSummary | null = null;
  readonly #listeners = new Set<(event: CoreEvent) => void>();

  /** Settles once the path that was last asked for is open, or has failed to. */
  opened: Promise<void> = Promise.resolve();

  /** None while its folder is away, which even a thumbnail would make anew. */
  get current(): OpenProject | undefined {
    return this.#open?.project.isInPlace ? this.#open : undefined;
  }

  stateFor(layerId: number): WorkspaceState {
    const upkeep = this.#open?.upkeepFailure;
    return {
      project: this.#summarise(layerId),
      jobs: this.jobs.states,
      recents: listRecents(),
      formats: exportFormats(),
      user: userName(),
      openFailure: this.#openFailure,
      watchFailure: this.#open?.watchFailure,
      backupFailure: upkeep?.code === 'damaged' ? undefined : upkeep?.message,
      isAway: this.#open?.isAway || undefined,
      damage: this.#damage(),
    };
  }

  /** A call found the open project's database damaged. */
  noteDamage(): void {
    if (this.#damagedRoot !== undefined || !this.#open) return;
    this.#damagedRoot = this.#open.project.root;
    this.emit({ type: 'workspace' });
  }

  async restore(root: string): Promise<void> {
    const folder = this.#damage()?.root === root ? existingProjectFolder(root) : undefined;
    if (!folder) throw new UserError(`${root}: No damage was found here, so nothing was restored.`);
    if (this.#open?.project.root === root) await this.closeProject();
    await this.jobs.run('restore', { folder }, { kind: 'open', title: 'Restoring the backup' });
    await this.open(root);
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
    if (!this.#open || (projectId !== undefined && projectId !== this.#open.id))
      throw new UserError('That project is not open any more. Open it again to go on.', 'io');
    this.#open.requireInPlace();
    return this.#open;
  }

  open(given: string): Promise<void> {
    const title = `Opening ${path.basename(given) || given}`;
    const opening = this.#adopt(this.jobs.run('open', { path: given }, { kind: 'open', title }), given);
    this.opened = opening.catch(() => undefined);
    return opening;
  }

  openSample(): Promise<void> {
    return this.#adopt(this.jobs.run('sample', {}, { kind: 'open', title: 'Making the sample' }));
  }

  async closeProject(): Promise<void> {
    this.jobs.closeLanes();
    const closing = this.#open?.close();
    this.#open = this.#openFailure = this.#damagedRoot = undefined;
    this.emit({ type: 'workspace' });
    await closing;
  }

  async shutDown(): Promise<void> {
    const closing = this.closeProject();
    await this.jobs.cancelAll();
    await closing;
    decoder.stop();
  }

  #summarise(layerId: number): ProjectSummary | null {
    const open = this.#open;
    if (this.#summary?.id !== open?.id) this.#summary = null;
    try {
      if (open && !open.isAway) this.#summary = summarise(open.project, layerId);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.#damagedRoot = open?.project.root;
    }
    return this.#summary;
  }

  #damage(): WorkspaceState['damage'] {
    const found = this.#open?.upkeepFailure?.code === 'damaged' ? this.#open.project.root : undefined;
    const root = this.#damagedRoot ?? found;
    if (root === undefined) return undefined;
    return { root, backupTime: listBackups(existingProjectFolder(root) ?? root)[0]?.time };
  }

  /** The project that was open stays so until the next one is ready. */
  async #adopt(preparing: Promise<string>, given?: string): Promise<void> {
    this.#openFailure = this.#damagedRoot = undefined;
    try {
      const root = await preparing;
      const next = new OpenProject(root, this.jobs, () => this.emit({ type: 'changed' }));
      this.jobs.closeLanes();
      void this.#open?.close();
      this.#open = next;
      rememberRecent(root);
    } catch (error) {
      const { code, message } = failureOf(error);
      if (code === 'damaged' && given !== undefined) this.#damagedRoot = projectRoot(locateInput(given).root);
      if (code !== 'cancelled') this.#openFailure = message;
      throw error;
    } finally {
      this.emit({ type: 'workspace' });
    }
  }
}
