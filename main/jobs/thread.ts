import { Worker } from 'node:worker_threads';
import { messageOf, UserError } from '../../shared/errors.ts';
import { entryPath } from '../system/entries.ts';
import type { JobMessage, JobOrder } from './protocol.ts';

type News = Exclude<JobMessage, { type: 'done' | 'failed' }>;

interface Waiting {
  resolve(output: unknown): void;
  reject(error: Error): void;
  onNews(news: News): void;
}

/** A worker thread, and the orders that it has not answered yet. */
export class JobThread {
  hasStopped = false;
  readonly #worker = new Worker(entryPath('job-worker'), { execArgv: [] });
  readonly #waiting = new Map<number, Waiting>();

  constructor() {
    this.#worker.on('error', (error) => this.#lost(messageOf(error)));
    this.#worker.on('exit', (code) => this.#lost(`exit code ${code}`));
    this.#worker.on('message', ({ id, ...message }: JobMessage & { id: number }) => {
      const waiting = this.#waiting.get(id);
      if (message.type !== 'done' && message.type !== 'failed') return waiting?.onNews(message);
      this.#waiting.delete(id);
      if (this.#waiting.size === 0) this.#worker.unref();
      if (message.type === 'done') waiting?.resolve(message.output);
      else waiting?.reject(new UserError(message.failure.message, message.failure.code));
    });
  }

  run(order: JobOrder, onNews: Waiting['onNews']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(order.id, { resolve, reject, onNews });
      this.#worker.ref();
      this.#worker.postMessage(order);
    });
  }

  /** It ends once its orders are answered. */
  retire(): void {
    this.hasStopped = true;
    this.#worker.postMessage(null);
  }

  #lost(cause: string): void {
    this.hasStopped = true;
    const remedy = 'Its change was saved whole or not at all. Try again if it is missing.';
    const error = new UserError(`The job stopped (${cause}). ${remedy}`, 'internal');
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}
