import type { Status } from './workflow.ts';

export const ITEM_FLAGS = ['unlabelled', 'prelabelled', 'edited', 'benchmark', 'missing', 'queued'] as const;
export type ItemFlag = (typeof ITEM_FLAGS)[number];

/** "These" or "all but these", by id, so that choosing everything lists nothing. */
export type Selection = { all: false; included: number[] } | { all: true; excluded: number[] };

/** How many a Shift-click may span. */
export const MOST_IDS = 50_000;

/** A set of items. Every condition that is given must hold. A batch, or the flag `queued`, also orders it. */
export interface ItemFilter {
  subset?: string;
  labelId?: number;
  flag?: ItemFlag;
  status?: Status;
  batchId?: number;
  /** Text that the key contains. */
  search?: string;
  /** In the query language. */
  query?: string;
  /** A field to order by, with a minus in front for the highest first. */
  sort?: string;
  items?: Selection;
  /** Among the objects that the query is about. The items are then those that hold one. */
  objects?: Selection;
}
