import { setImmediate } from 'node:timers/promises';
import { UserError } from '../../shared/errors.ts';
import type { Progress } from '../../shared/model/jobs.ts';

const BEAT_MS = 80;

export const cancellation = (): UserError => new UserError('Cancelled. Nothing was changed.', 'cancelled');

/** What long work is handed, wherever it runs: a way to report progress and to learn of a cancel. */
export class Task {
  #progress: Progress = { stage: '', done: 0 };
  #lastBeat = 0;
  readonly #report: (progress: Progress) => void;
  readonly #isCancelled: () => boolean;

  constructor(report: (progress: Progress) => void = () => {}, isCancelled = (): boolean => false) {
    this.#report = report;
    this.#isCancelled = isCancelled;
  }

  begin(stage: string, total?: number): void {
    this.#progress = { stage, done: 0, total };
    this.#beat();
  }

  /** Counts one unit of work. Throws if the task was cancelled. True when it is time to `breathe`. */
  advance(): boolean {
    this.#progress.done++;
    if (performance.now() - this.#lastBeat < BEAT_MS) return false;
    this.#beat();
    return true;
  }

  /** Shows the progress of a long step within the present one. Throws if the task was cancelled. */
  aside(progress: Progress): void {
    if (performance.now() - this.#lastBeat >= BEAT_MS) this.#beat(progress);
  }

  /** Lets signals and messages in. */
  async breathe(): Promise<void> {
    await setImmediate();
    this.#throwIfCancelled();
  }

  #beat(progress = this.#progress): void {
    this.#lastBeat = performance.now();
    this.#throwIfCancelled();
    this.#report({ ...progress });
  }

  #throwIfCancelled(): void {
    if (this.#isCancelled()) throw cancellation();
  }
}
