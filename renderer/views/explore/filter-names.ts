import type { ItemFilter, ItemFlag } from '../../../shared/model/filter.ts';
import { STATUS_TITLES } from '../../../shared/model/workflow.ts';
import type { BatchSettings } from '../../../shared/model/workflow.ts';
import { app } from '../../state/app.svelte.ts';

export const FLAG_TITLES: Record<ItemFlag, string> = {
  unlabelled: 'Unlabelled',
  prelabelled: 'Pre-labelled',
  edited: 'Edited here',
  benchmark: 'Benchmarks',
  queued: 'In the queue',
  missing: 'Missing or unreadable',
};

export const SAMPLING_TITLES: Record<BatchSettings['sampling'], string> = {
  sequential: 'In sequence',
  uniform: 'Shuffled',
  'prediction-score-min': 'Lowest score first',
  'prediction-score-max': 'Highest score first',
};

/** Each condition in words, by its field. */
export function conditionsOf({
  subset,
  labelId,
  flag,
  status,
  batchId,
  search,
}: ItemFilter): [keyof ItemFilter, string][] {
  const all: [keyof ItemFilter, string | undefined][] = [
    ['flag', flag && FLAG_TITLES[flag]],
    ['status', status && STATUS_TITLES[status]],
    ['batchId', app.project?.batches.find(({ id }) => id === batchId)?.name],
    ['subset', subset],
    ['labelId', labelId === undefined ? undefined : app.label(labelId).name],
    ['search', search && `“${search}”`],
  ];
  return all.filter((entry): entry is [keyof ItemFilter, string] => Boolean(entry[1]));
}

/** Empty for no filter. */
export const describeFilter = (filter: ItemFilter): string =>
  conditionsOf(filter)
    .map(([, title]) => title)
    .join(', ');
