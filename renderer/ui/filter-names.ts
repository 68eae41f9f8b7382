import type { ItemFilter, ItemFlag } from '../../shared/model/filter.ts';
import { filterAsQuery } from '../../shared/query/filters.ts';
import { parseQuery, problemIn } from '../../shared/query/parse.ts';
import { formatQuery, termsOf } from '../../shared/query/syntax.ts';
import type { Query } from '../../shared/query/syntax.ts';
import { app } from '../state/app.svelte.ts';
import { noun } from './names.ts';

export const FLAG_TITLES: Record<ItemFlag, string> = {
  unlabelled: 'Unlabelled',
  prelabelled: 'Pre-labelled',
  edited: 'Edited here',
  benchmark: 'Benchmarks',
  queued: 'In the queue',
  missing: 'Missing or unreadable',
};

const batchName = (id?: number): string | undefined =>
  app.project?.batches.find((batch) => batch.id === id)?.name;

export const queryOf = (filter: ItemFilter): Query =>
  filterAsQuery(filter, {
    label: (id) => app.labels.find((label) => label.id === id)?.name,
    batch: batchName,
  });

/** A flag and a batch stand beside the query, since they can also give the order. */
export function chipsOf({ flag, batchId }: ItemFilter): [keyof ItemFilter, string][] {
  const all: [keyof ItemFilter, string | undefined][] = [
    ['flag', flag && FLAG_TITLES[flag]],
    ['batchId', batchName(batchId)],
  ];
  return all.filter((entry): entry is [keyof ItemFilter, string] => Boolean(entry[1]));
}

/** All its other conditions, as the query bar shows them. What the user typed stays as it was typed. */
export function queryTextOf({ flag, batchId, ...filter }: ItemFilter): string {
  const { query = '' } = filter;
  const hasMore = formatQuery(queryOf({ ...filter, query: undefined })) !== '';
  return hasMore && !problemIn(query) ? formatQuery(queryOf(filter)) : query;
}

export const withQuery = ({ flag, batchId, sort }: ItemFilter, query: string): ItemFilter => ({
  flag,
  batchId,
  sort,
  query: query || undefined,
});

/** In a few words. Empty for no filter. */
export function describeFilter(filter: ItemFilter): string {
  const text = queryTextOf(filter);
  const [term, another] = problemIn(text) ? [] : termsOf(parseQuery(text));
  const only = !another && term?.type === 'test' ? term : undefined;
  const isName = only?.operator === '=' && ['subset', 'label', 'slice'].includes(only.field.name);
  const brief =
    only?.operator === 'in' && only.field.name === 'key'
      ? `Chosen ${noun.many}`
      : isName
        ? only.values[0]?.text
        : text;
  return [...chipsOf(filter).map(([, title]) => title), brief].filter(Boolean).join(', ');
}
