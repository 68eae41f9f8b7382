import type { Failure } from '../../shared/errors.ts';
import type { Preview, Progress } from '../../shared/model/jobs.ts';
import type { jobs } from './definitions.ts';

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type JobInput<N extends JobName> = Parameters<Jobs[N]>[0];
export type JobOutput<N extends JobName> = Awaited<ReturnType<Jobs[N]>>;

/**
 * Jobs in one lane share a thread that lasts as long as the project is open, so that they start at once and
 * can keep what they worked out. Any other job gets a thread of its own.
 */
export const LANES: Partial<Record<JobName, string>> = {
  sweep: 'pages',
  tidy: 'upkeep',
  catchUp: 'disk',
  facets: 'explore',
  fields: 'explore',
  values: 'explore',
  doubt: 'explore',
  statistics: 'statistics',
  channels: 'statistics',
  audit: 'audit',
  findings: 'audit',
  fix: 'audit',
  dismiss: 'audit',
  scores: 'evaluation',
  analysis: 'evaluation',
  cases: 'evaluation',
  breakdown: 'evaluation',
  comparison: 'evaluation',
  interval: 'evaluation',
  metrics: 'metrics',
  uploaded: 'metrics',
  scenarios: 'metrics',
  extensions: 'explore',
  previewTransform: 'comparison',
  diff: 'comparison',
  agreement: 'comparison',
  status: 'comparison',
  tasks: 'comparison',
  inspectModel: 'model',
  explain: 'model',
  similar: 'model',
  prepareOutline: 'assist',
  outline: 'assist',
};

/** These take turns. Catching up waits for them too, but none waits for it, since it mostly finds nothing. */
export const WRITERS: readonly JobName[] = [
  'open',
  'sample',
  'restore',
  'sweepingChange',
  'import',
  'reimport',
  'bulk',
  'metadata',
  'fix',
  'dismiss',
  'upload',
  'deleteRun',
  'posted',
  'transform',
  'merge',
  'checkout',
  'rollBack',
  'removeSource',
  'saveScenario',
  'addModel',
];

export interface JobOrder {
  id: number;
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
