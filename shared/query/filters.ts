import type { ItemFilter } from '../model/filter.ts';
import { parseQuery } from './parse.ts';
import { allOf, test } from './syntax.ts';
import type { Query } from './syntax.ts';

export interface Names {
  label(id: number): string | undefined;
  batch(id: number): string | undefined;
}

/** A filter's conditions as one query. Its order and its selections are no part of that. */
export function filterAsQuery(
  { subset, labelId, flag, status, batchId, search, query }: ItemFilter,
  names: Names,
): Query {
  // No label or batch has an empty name, so one that has gone matches nothing.
  const given = [
    ['subset', subset],
    ['status', status],
    ['flag', flag],
    ['batch', batchId === undefined ? undefined : (names.batch(batchId) ?? '')],
    ['label', labelId === undefined ? undefined : (names.label(labelId) ?? '')],
  ] as const;
  return allOf(
    ...given.flatMap(([name, value]) => (value === undefined ? [] : test({ name }, '=', value))),
    ...(search ? [test({ name: 'key' }, 'contains', search)] : []),
    parseQuery(query),
  );
}
