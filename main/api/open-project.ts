import { codeOf, UserError } from '../../shared/errors.ts';
import type { Failure } from '../../shared/errors.ts';
import type { Edit } from '../../shared/model/edit.ts';
import type { JobRunner } from '../jobs/runner.ts';
import { applyEdit } from '../project/editing/edits.ts';
import { hasHeldEdits, holdEdit, takeInHeldEdits } from '../project/editing/inbox.ts';
import { databaseIn, existingProjectFolder, goneFrom, pathId } from '../project/location.ts';
import { holdsMedia } from '../project/records/media.ts';
import { Project } from '../project/project.ts';
import { listSources } from '../project/records/sources.ts';
import type { Source } from '../project/records/sources.ts';
import { isWritable, statOf } from '../system/disk.ts';
import { failureOf } from '../system/failure.ts';
import { FolderFollower } from './folder-follower.ts';

/** The main thread must not block on a lock. Calls that find the project busy are tried again instead. */
const WAIT_FOR_WRITER_MS = 2;
/** An edit waits this long for another writer, and then goes to the inbox. */
const EDIT_WAITS_MS = 200;
/** Opening meets only brief locks, as when another process closes the database. */
const WAIT_TO_OPEN_MS = 1000;
const POLL_MS = 500;
/** Another database in its place may still be being copied, so it has to stay as it is for this long. */
const SETTLE_MS = 1000;
const TIDY_EVERY_MS = Number(process.env.PLUMBLINE_TIDY_MS) || 2 * 60_000;

function connect(root: string): Project {
  const project = Project.open(root, WAIT_TO_OPEN_MS);
  project.db.pragma(`busy_timeout = ${WAIT_FOR_WRITER_MS}`);
  return project;
}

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
  #arrival: { state: string; since: number } | undefined;
  #dataVersion: number;
  #sources: Source[];
  #isTidying = false;
  #isClosed = false;

  constructor(root: string, jobs: JobRunner, onChange: () => void) {
    this.project = connect(root);
    this.id = pathId(root);
    this.#jobs = jobs;
    this.#onChange = onChange;
    this.#follower = new FolderFollower(async () => {
      if (this.#isUsable) await jobs.run('catchUp', { root }).finally(() => this.checkForOtherWriters());
    }, onChange);
    try {
      this.#dataVersion = this.project.dataVersion;
      this.#sources = listSources(this.project);
      this.#follow();
    } catch (error) {
      this.project.close();
      throw error;
    }
    this.#timers = [
      setInterval(() => this.#poll(), POLL_MS).unref(),
      setInterval(() => void this.#tidy(), TIDY_EVERY_MS).unref(),
    ];
  }

  get watchFailure(): string | undefined {
    return this.isAway ? undefined : this.#follower.problem;
  }

  /** Nothing is answered from a database that has gone, or that the next opening would leave for a copy. */
  requireInPlace(): void {
    const { root } = this.project;
    const wasAway = this.isAway;
    try {
      if (!this.project.isInPlace) this.isAway = true;
      if (this.isAway && this.#isBack()) this.#reconnect();
    } finally {
      if (this.isAway !== wasAway) this.#onChange();
    }
    if (this.isAway) throw goneFrom(root);
    if (!isWritable(this.project.folder))
      throw new UserError(
        `${this.project.folder} has become read-only. Make it writable, or open the project again to go on in a copy.`,
        'io',
      );
  }

  /** Puts an edit on disk, also while a long operation holds the database. Throws while a lock may yet be brief. */
  saveEdit(edit: Edit, waitedMs: number): number[] {
    try {
      if (takeInHeldEdits(this.project)) this.#onChange();
      return applyEdit(this.project, edit);
    } catch (error) {
      const isBusy = codeOf(error).startsWith('SQLITE_BUSY');
      if (isBusy && (waitedMs > EDIT_WAITS_MS || hasHeldEdits(this.project.folder)))
        return holdEdit(this.project, edit);
      throw error;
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

  /** A job on a read-only project would start a copy of it. */
  get #isUsable(): boolean {
    return this.project.isInPlace && isWritable(this.project.folder);
  }

  #isBack(): boolean {
    if (this.project.isInPlace) return true;
    const file = databaseIn(existingProjectFolder(this.project.root) ?? this.project.folder);
    const files = [file, `${file}-wal`].map(statOf);
    const state = JSON.stringify(files.map((each) => [each?.ino, each?.size, each?.mtimeMs]));
    if (state !== this.#arrival?.state) this.#arrival = { state, since: performance.now() };
    return Boolean(files[0]?.size) && performance.now() - this.#arrival.since >= SETTLE_MS;
  }

  #reconnect(): void {
    const next = connect(this.project.root);
    this.project.close();
    [this.project, this.#dataVersion, this.isAway] = [next, NaN, false];
    this.#jobs.closeLanes();
  }

  #follow(): void {
    this.#follower.follow(this.isAway || !this.#isUsable ? [] : this.#sources, ({ folderId }) =>
      holdsMedia(this.project, folderId),
    );
  }

  #poll(): void {
    for (const step of [() => this.#keepUp(), () => this.#follow()]) {
      try {
        step();
      } catch {
        // It is away or busy, and is looked at again in a moment.
      }
    }
  }

  #keepUp(): void {
    this.requireInPlace();
    this.checkForOtherWriters();
    if (takeInHeldEdits(this.project)) this.#onChange();
  }

  async #tidy(): Promise<void> {
    if (this.#isTidying || !this.#isUsable) return;
    this.#isTidying = true;
    const failure = await this.#jobs
      .run('tidy', { root: this.project.root })
      .then(() => undefined, failureOf);
    this.#isTidying = false;
    const wasInterrupted = this.#isClosed || !this.#isUsable || /busy|cancelled/.test(failure?.code ?? '');
    if (wasInterrupted || failure?.message === this.upkeepFailure?.message) return;
    this.upkeepFailure = failure;
    this.#onChange();
  }
}
