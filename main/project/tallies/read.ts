import { sumOf } from '../../../shared/numbers.ts';
import type { Project } from '../project.ts';
import { EMPTY_LAYER, EVERYTHING } from './counting.ts';
import type { TallyFacet } from './counting.ts';
import { hasUntallied, settleTallies } from './settle.ts';

const READ_TALLY = `SELECT value, sum(count) AS count FROM tallies WHERE scope = ? AND facet = ? AND layer_id IN (${EMPTY_LAYER}, ?)
  GROUP BY value HAVING sum(count) > 0 ORDER BY count DESC, value`;

/** The count of each value, the highest first. Values that nothing has are left out. */
export function tally(
  project: Project,
  facet: TallyFacet,
  layerId = EMPTY_LAYER,
  scope = EVERYTHING,
): Map<string, number> {
  // Only in the middle of a change, or in a temporary project.
  if (hasUntallied(project)) project.transaction(() => settleTallies(project));
  const rows = project.all<{ value: string; count: number }>(READ_TALLY, scope, facet, layerId);
  return new Map(rows.map(({ value, count }) => [value, count]));
}

export const total = (counts: Map<string, number>): number => sumOf(counts.values());

export const countsOf = <Name extends string>(
  names: readonly Name[],
  counts: Map<string, number>,
): Record<Name, number> =>
  Object.fromEntries(names.map((name) => [name, counts.get(name) ?? 0])) as Record<Name, number>;
