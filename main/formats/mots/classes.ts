import type { Label } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { placesOf } from '../common/classes/names.ts';

/** Regions that evaluation passes over. A list that is too short to reach this number may still name them. */
export const IGNORED = { id: 10, name: 'ignored' };
export const TRACKS_PER_CLASS = 1000;

export const STANDARD: Label[] = [{ name: 'car' }, { name: 'pedestrian' }];

export const classIdsOf = remembered((labels: readonly Label[]) => {
  const ids = placesOf(labels, 1);
  return labels.length < IGNORED.id && ids.has(IGNORED.name) ? ids.set(IGNORED.name, IGNORED.id) : ids;
});
