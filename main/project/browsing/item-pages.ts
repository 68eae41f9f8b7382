import type { ItemFilter } from '../../../shared/model/filter.ts';
import { countItems, itemIds, scopeOf } from '../query/filters.ts';
import { lastLoggedRow } from '../history/history.ts';
import type { Project } from '../project.ts';
import { tally } from '../tallies/read.ts';

const MANY_ITEMS = 10_000;

/** The last long list, so that scrolling through it runs its query once. */
let kept: { name: string; ids: number[] } | undefined;

export function pageOfIds(
  project: Project,
  filter: ItemFilter,
  layerId: number,
  offset: number,
  limit: number,
): { total: number; ids: number[] } {
  if ((!filter.sort && scopeOf(project, filter, layerId)) || countItems(project, {}, layerId) < MANY_ITEMS)
    return {
      total: countItems(project, filter, layerId),
      ids: itemIds(project, filter, layerId, offset, limit),
    };
  // The log does not show that a file has gone.
  const state = [lastLoggedRow(project), tally(project, 'flag').get('missing')];
  const name = JSON.stringify([project.folder, filter, layerId, state]);
  if (kept?.name !== name) kept = { name, ids: itemIds(project, filter, layerId) };
  return { total: kept.ids.length, ids: kept.ids.slice(offset, offset + limit) };
}
