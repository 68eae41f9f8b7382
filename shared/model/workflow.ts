import type { Point } from '../geometry/point.ts';
import type { JsonObject } from './json.ts';

export const STATUSES = ['todo', 'skipped', 'done', 'approved', 'rejected'] as const;
export type Status = (typeof STATUSES)[number];

export const STATUS_TITLES: Record<Status, string> = {
  todo: 'To do',
  skipped: 'Skipped',
  done: 'Done',
  approved: 'Approved',
  rejected: 'Rejected',
};

export const isFinished = (status: Status): boolean => status === 'done' || status === 'approved';

export type StatusCounts = Record<Status, number>;

export interface Signature {
  by: string;
  /** Milliseconds since 1970. */
  at: number;
}

/** A reviewer's remark, pinned to a spot. Submitting the item again resolves it. */
export interface Comment extends Signature, Point {
  text: string;
  resolved: boolean;
}

/** The work on one item in one layer. */
export interface Work {
  status: Status;
  /** Who submitted or skipped it. */
  labelled?: Signature;
  /** Who approved or rejected it. */
  reviewed?: Signature;
  /** Time spent in the editor, pauses left out. */
  seconds: number;
  /** To the questions about the whole item. */
  answers: JsonObject;
  comments: Comment[];
}

export const SAMPLINGS = ['sequential', 'uniform', 'prediction-score-min', 'prediction-score-max'] as const;

export interface BatchSettings {
  name: string;
  /** From 1, which comes first, to 5. */
  priority: number;
  sampling: (typeof SAMPLINGS)[number];
  /** The layer whose scores order it. By default all model runs and pre-labels count. */
  scoreLayerId?: number;
}

export interface BatchRecord extends BatchSettings {
  id: number;
  counts: StatusCounts;
}

export const totalOf = (counts: StatusCounts): number =>
  STATUSES.reduce((sum, status) => sum + counts[status], 0);
