import type { DiffPick } from '../../../shared/model/operations.ts';

export const DIFF_PAGE = 8;

/** Which of a difference's images are in view. */
export interface DiffPlace {
  offset: number;
  pick?: DiffPick;
}
