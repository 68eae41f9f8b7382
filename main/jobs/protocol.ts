import type { Failure } from '../../shared/errors.ts';
import type { Preview, Progress } from '../../shared/model/jobs.ts';
import type { jobs } from './definitions.ts';

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type JobInput<N extends JobName> = Parameters<Jobs[N]>[0];
export type JobOutput<N extends JobName> = Awaited<ReturnType<Jobs[N]>>;

export interface JobOrder {
  name: JobName;
  input: unknown;
  /** Shared between the threads, so that a cancel is seen in the middle of synchronous work. */
  cancelFlag: Int32Array;
}

export type JobMessage =
  | { type: 'progress'; progress: Progress }
  | { type: 'found'; found: string }
  | { type: 'preview'; preview: Omit<Preview, 'mediaRef'>; file: string }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; failure: Failure };
