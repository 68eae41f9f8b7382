import type { ItemFilter, ItemFlag } from '../../../shared/model/filter.ts';
import { app } from '../../state/app.svelte.ts';

export const FLAG_TITLES: Record<ItemFlag, string> = {
  unlabelled: 'Unlabelled',
  edited: 'Edited here',
  missing: 'Missing or unreadable',
};

/** Each condition in words, by its field. */
export function conditionsOf({ subset, labelId, flag, search }: ItemFilter): [keyof ItemFilter, string][] {
  const all: [keyof ItemFilter, string | undefined][] = [
    ['flag', flag && FLAG_TITLES[flag]],
    ['subset', subset],
    ['labelId', labelId === undefined ? undefined : app.label(labelId).name],
    ['search', search && `“${search}”`],
  ];
  return all.filter((entry): entry is [keyof ItemFilter, string] => Boolean(entry[1]));
}
