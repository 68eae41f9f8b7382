import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, UserError } from '../../shared/errors.ts';
import type { Failure } from '../../shared/errors.ts';
import type { Edit } from '../../shared/model/edit.ts';
import type { JobRunner } from '../jobs/runner.ts';
import { applyEdit } from '../project/edits.ts';
import { hasHeldEdits, holdEdit, takeInHeldEdits } from '../project/inbox.ts';
import { databaseIn, pathId } from '../project/location.ts';
import { holdsMedia } from '../project/media.ts';
import { Project } from '../project/project.ts';
import { listSources } from '../project/sources.ts';
import type { Source } from '../project/sources.ts';
import { identityOf } from '../system/disk.ts';
import { failureOf } from '../system/failure.ts';
import { FolderFollower } from './folder-follower.ts';

/** The main thread must not block on a lock. Calls that find the project busy are tried again instead. */
const WAIT_FOR_WRITER_MS = 2;
/** An edit waits this long for another writer, and then goes to the inbox. */
const EDIT_WAITS_MS = 200;
const POLL_MS = 500;
const TIDY_EVERY_MS = Number(process.env.PLUMBLINE_TIDY_MS) || 2 * 60_000;

/** A project while it is open: its connection, and an eye on its folders and on other writers. */
export class OpenProject {
  readonly id: string;
  project: Project;
  /** Why the last backup, or other upkeep, failed. */
  upkeepFailure: Failure | undefined;
  /** Its database is not where it was. */
  isAway = false;
  readonly #jobs: JobRunner;
  readonly #onChange: () => void;
  readonly #follower: FolderFollower;
  readonly #timers: NodeJS.Timeout[];
  #identity: string | undefined;
  #dataVersion: number;
  #sources: Source[];
  #isTidying = false;
  #isClosed = false;

  constructor(root: string, jobs: JobRunner, onChange: () => void) {
    this.project = Project.open(root, WAIT_FOR_WRITER_MS);
    this.id = pathId(root);
    this.#jobs = jobs;
    this.#onChange = onChange;
    this.#identity = identityOf(databaseIn(this.project.folder));
    this.#dataVersion = this.project.dataVersion;
    this.#sources = listSources(this.project);
    this.#follower = new FolderFollower(
      () => jobs.run('catchUp', { root }).finally(() => this.checkForOtherWriters()),
      onChange,
    );
    this.#timers = [
      setInterval(() => this.#poll(), POLL_MS).unref(),
      setInterval(() => void this.#tidy(), TIDY_EVERY_MS).unref(),
    ];
    this.#follow();
  }

  get watchFailure(): string | undefined {
    return this.isAway ? undefined : this.#follower.problem;
  }

  /** SQLite would go on writing to a file that was deleted, so nothing is answered unless it is in place. */
  requireInPlace(): void {
    const { root, folder } = this.project;
    const identity = identityOf(databaseIn(folder));
    const wasAway = this.isAway;
    this.isAway = identity === undefined;
    if (identity !== undefined && (wasAway || identity !== this.#identity)) {
      const next = Project.open(root, WAIT_FOR_WRITER_MS);
      this.project.close();
      [this.project, this.#identity, this.#dataVersion] = [next, identity, NaN];
      this.#jobs.closeLanes();
    }
    if (this.isAway !== wasAway) this.#onChange();
    if (this.isAway)
      throw new UserError(
        `${root} is not there any more. Connect its drive or put it back; if you moved it, open it in its new place.`,
        'io',
      );
  }

  /** Answers once the edit is on disk, also while a long operation holds the database. */
  async saveEdit(edit: Edit): Promise<number[]> {
    const wasHolding = hasHeldEdits(this.project.folder);
    for (const deadline = Date.now() + EDIT_WAITS_MS; ; await sleep(10)) {
      try {
        if (takeInHeldEdits(this.project)) this.#onChange();
        return applyEdit(this.project, edit);
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error;
        if (wasHolding || Date.now() > deadline) return holdEdit(this.project, edit);
      }
    }
  }

  /** Jobs and other processes write through connections of their own. */
  checkForOtherWriters(): void {
    if (this.#isClosed || this.isAway) return;
    try {
      const version = this.project.dataVersion;
      if (version === this.#dataVersion) return;
      this.#dataVersion = version;
      this.#sources = listSources(this.project);
      this.#follow();
      this.#onChange();
    } catch {
      // Its drive may be away for a moment. The next call from the window reports it if not.
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#timers.forEach(clearInterval);
    this.project.close();
    await this.#follower.close();
  }

  #follow(): void {
    this.#follower.follow(this.isAway ? [] : this.#sources, ({ folderId }) =>
      holdsMedia(this.project, folderId),
    );
  }

  #poll(): void {
    try {
      this.requireInPlace();
      this.checkForOtherWriters();
      if (takeInHeldEdits(this.project)) this.#onChange();
    } catch {
      // It is away or busy, and is looked at again in a moment.
    }
    this.#follow();
  }

  async #tidy(): Promise<void> {
    if (this.#isTidying || this.isAway) return;
    this.#isTidying = true;
    const failure = await this.#jobs
      .run('tidy', { root: this.project.root })
      .then(() => undefined, failureOf);
    this.#isTidying = false;
    if (this.#isClosed || failure?.code === 'busy' || failure?.message === this.upkeepFailure?.message)
      return;
    this.upkeepFailure = failure;
    this.#onChange();
  }
}
