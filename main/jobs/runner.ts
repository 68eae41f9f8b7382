import { Worker } from 'node:worker_threads';
import type { CoreEvent } from '../../shared/api.ts';
import { messageOf, UserError } from '../../shared/errors.ts';
import type { JobState } from '../../shared/model/jobs.ts';
import { entryPath } from '../system/entries.ts';
import type { JobInput, JobMessage, JobName, JobOrder, JobOutput } from './protocol.ts';
import { cancellation } from './task.ts';

interface Running {
  /** Absent for housekeeping that the window does not show. */
  state?: JobState;
  cancelFlag: Int32Array;
  previewFiles: string[];
  ended: Promise<unknown>;
}

export type JobLabel = Pick<JobState, 'kind' | 'title'>;

/** Runs each job in a thread of its own. Jobs that write take turns. */
export class JobRunner {
  readonly #running = new Map<number, Running>();
  readonly #emit: (event: CoreEvent) => void;
  #lastWriter: Promise<unknown> = Promise.resolve();
  #nextId = 1;
  /** Requests for its previews may still be on their way. */
  #lastPreviewed: [id: number, files: string[]] = [0, []];

  constructor(emit: (event: CoreEvent) => void) {
    this.#emit = emit;
  }

  get states(): JobState[] {
    return [...this.#running.values()].flatMap(({ state }) => state ?? []);
  }

  run<N extends JobName>(name: N, input: JobInput<N>, label?: JobLabel): Promise<JobOutput<N>> {
    const id = this.#nextId++;
    const job: Running = {
      state: label && { id, ...label, progress: { stage: 'Starting', done: 0 }, previews: [] },
      cancelFlag: new Int32Array(new SharedArrayBuffer(4)),
      previewFiles: [],
      ended: Promise.resolve(),
    };
    this.#running.set(id, job);
    this.#announce(job);
    const writes = name !== 'export';
    const result = (writes ? this.#lastWriter : Promise.resolve())
      .then(() => this.#execute(job, { name, input, cancelFlag: job.cancelFlag }))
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
    const shown = this.#running.get(id)?.state;
    const files = this.#running.get(id)?.previewFiles ?? [];
    if (files.length > 0) this.#lastPreviewed = [id, files];
    this.#running.delete(id);
    if (shown) this.#emit({ type: 'job-ended', id });
  }

  #announce({ state }: Running): void {
    if (state) this.#emit({ type: 'job', job: state });
  }

  #execute(job: Running, order: JobOrder): Promise<unknown> {
    if (Atomics.load(job.cancelFlag, 0) === 1) throw cancellation();
    return new Promise((resolve, reject) => {
      const worker = new Worker(entryPath('job-worker'), { workerData: order, execArgv: [] });
      const crashed = (cause: string): void =>
        reject(new UserError(`The job stopped (${cause}). Nothing was changed; try again.`, 'internal'));
      worker.on('error', (error) => crashed(messageOf(error)));
      worker.on('exit', (code) => crashed(`exit code ${code}`));
      worker.on('message', (message: JobMessage) => {
        if (message.type === 'done') return resolve(message.output);
        if (message.type === 'failed')
          return reject(new UserError(message.failure.message, message.failure.code));
        const { state } = job;
        if (!state) return;
        if (message.type === 'progress') state.progress = message.progress;
        else if (message.type === 'found') state.found = message.found;
        else {
          // The time keeps a browser from showing another run's cached picture.
          const mediaRef = `preview-${state.id}-${job.previewFiles.push(message.file) - 1}-${Date.now()}`;
          state.previews.push({ ...message.preview, mediaRef });
          // Previews come in a burst, so they mostly ride along with the next progress report.
          if (state.previews.length % 8 !== 1) return;
        }
        this.#announce(job);
      });
    });
  }
}
