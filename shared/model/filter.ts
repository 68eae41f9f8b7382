export const ITEM_FLAGS = ['unlabelled', 'edited', 'missing'] as const;
export type ItemFlag = (typeof ITEM_FLAGS)[number];

/** A set of items. Every condition that is given must hold. */
export interface ItemFilter {
  subset?: string;
  labelId?: number;
  flag?: ItemFlag;
  /** Text that the key contains. */
  search?: string;
}
