import type { CoreEvent } from '../../shared/api.ts';
import type { JobState } from '../../shared/model/jobs.ts';
import { LANES, WRITERS } from './protocol.ts';
import type { JobInput, JobName, JobOrder, JobOutput } from './protocol.ts';
import { cancellation } from './task.ts';
import { JobThread } from './thread.ts';

interface Running {
  /** Absent for housekeeping that the window does not show. */
  state?: JobState;
  isShown: boolean;
  lane?: string;
  cancelFlag: Int32Array;
  previewFiles: string[];
  ended: Promise<unknown>;
}

export interface JobLabel extends Pick<JobState, 'kind' | 'title'> {
  /** It mostly answers at once, so the window hears of it only if it gets to report some progress. */
  isQuiet?: boolean;
}

/** Runs jobs off the main thread. */
export class JobRunner {
  readonly #running = new Map<number, Running>();
  readonly #lanes = new Map<string, JobThread>();
  readonly #emit: (event: CoreEvent) => void;
  #lastWriter: Promise<unknown> = Promise.resolve();
  #nextId = 1;
  /** Requests for its previews may still be on their way. */
  #lastPreviewed: [id: number, files: string[]] = [0, []];

  constructor(emit: (event: CoreEvent) => void) {
    this.#emit = emit;
  }

  get states(): JobState[] {
    return [...this.#running.values()].flatMap(({ state, isShown }) => (isShown && state) || []);
  }

  run<N extends JobName>(name: N, input: JobInput<N>, label?: JobLabel): Promise<JobOutput<N>> {
    const id = this.#nextId++;
    const job: Running = {
      isShown: label !== undefined && !label.isQuiet,
      state: label && {
        id,
        kind: label.kind,
        title: label.title,
        progress: { stage: 'Starting', done: 0 },
        previews: [],
      },
      lane: LANES[name],
      cancelFlag: new Int32Array(new SharedArrayBuffer(4)),
      previewFiles: [],
      ended: Promise.resolve(),
    };
    this.#running.set(id, job);
    this.#announce(job);
    const writes = WRITERS.includes(name);
    const result = (writes || name === 'catchUp' ? this.#lastWriter : Promise.resolve())
      .then(() => this.#execute(job, { id, name, input, cancelFlag: job.cancelFlag }))
      // A turn later, so that the caller has acted on the result before the window hears that the job ended.
      .finally(() => setImmediate(() => this.#end(id)));
    job.ended = result.catch(() => {});
    if (writes) this.#lastWriter = job.ended;
    return result as Promise<JobOutput<N>>;
  }

  cancel(id: number): void {
    const job = this.#running.get(id);
    if (job) Atomics.store(job.cancelFlag, 0, 1);
  }

  /** For when their project closes. */
  closeLanes(): void {
    for (const [id, { lane }] of this.#running) if (lane) this.cancel(id);
    for (const thread of this.#lanes.values()) thread.retire();
    this.#lanes.clear();
  }

  /** Resolves once every job has cleaned up after itself. */
  async cancelAll(): Promise<void> {
    for (const id of this.#running.keys()) this.cancel(id);
    await Promise.all([...this.#running.values()].map(({ ended }) => ended));
  }

  previewFile(id: number, index: number): string | undefined {
    const [lastId, lastFiles] = this.#lastPreviewed;
    return (id === lastId ? lastFiles : this.#running.get(id)?.previewFiles)?.[index];
  }

  #end(id: number): void {
    const shown = this.#running.get(id)?.isShown;
    const files = this.#running.get(id)?.previewFiles ?? [];
    if (files.length > 0) this.#lastPreviewed = [id, files];
    this.#running.delete(id);
    if (shown) this.#emit({ type: 'job-ended', id });
  }

  #announce({ state, isShown }: Running): void {
    if (state && isShown) this.#emit({ type: 'job', job: state });
  }

  #execute(job: Running, order: JobOrder): Promise<unknown> {
    if (Atomics.load(job.cancelFlag, 0) === 1) throw cancellation();
    const kept = job.lane ? this.#lanes.get(job.lane) : undefined;
    const thread = kept && !kept.hasStopped ? kept : new JobThread();
    const result = thread.run(order, (news) => {
      const { state } = job;
      if (!state) return;
      job.isShown ||= news.type === 'progress' && news.progress.done > 0;
      if (news.type === 'progress') state.progress = news.progress;
      else if (news.type === 'found') state.found = news.found;
      else {
        // The time keeps a browser from showing another run's cached picture.
        const mediaRef = `preview-${state.id}-${job.previewFiles.push(news.file) - 1}-${Date.now()}`;
        state.previews.push({ ...news.preview, mediaRef });
        // Previews come in a burst, so they mostly ride along with the next progress report.
        if (state.previews.length % 8 !== 1) return;
      }
      this.#announce(job);
    });
    if (job.lane) this.#lanes.set(job.lane, thread);
    else thread.retire();
    return result;
  }
}
