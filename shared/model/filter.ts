import type { Status } from './workflow.ts';

export const ITEM_FLAGS = ['unlabelled', 'prelabelled', 'edited', 'benchmark', 'missing', 'queued'] as const;
export type ItemFlag = (typeof ITEM_FLAGS)[number];

/** A set of items. Every condition that is given must hold. A batch, or the flag `queued`, also orders it. */
export interface ItemFilter {
  subset?: string;
  labelId?: number;
  flag?: ItemFlag;
  status?: Status;
  batchId?: number;
  /** Text that the key contains. */
  search?: string;
}
