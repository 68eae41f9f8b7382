import { UserError } from '../../../shared/errors.ts';
import type { ItemFilter, Selection } from '../../../shared/model/filter.ts';
import { FIELDS } from '../../../shared/query/fields.ts';
import { filterAsQuery } from '../../../shared/query/filters.ts';
import { parseQuery, parseSort } from '../../../shared/query/parse.ts';
import { allOf, objectTests, termsOf } from '../../../shared/query/syntax.ts';
import type { Query, Test } from '../../../shared/query/syntax.ts';
import type { Project } from '../project.ts';
import { columnOf, isRows, ownRows } from './columns.ts';
import { QueryCompiler } from './compile.ts';
import { every, joined, listed, raw, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { Scope } from '../tallies/scope.ts';

/** Objects with their items. SQLite skips a left join that nothing reads. */
export const OBJECTS = raw('annotations AS o LEFT JOIN items ON items.id = o.item_id');

// An item with no batch, which a walk may start from, comes before them all.
const QUEUE_ORDER = [
  'coalesce((SELECT priority FROM batches WHERE id = batch_id), 0)',
  'coalesce(batch_id, 0)',
  'coalesce(batch_rank, 0)',
  'items.id',
];

const MOST_NESTED_SLICES = 10;

export function asWritten(project: Project, filter: ItemFilter): Query {
  const nameIn = (table: string) => (id: number) =>
    project.get<{ name: string }>(`SELECT name FROM ${table} WHERE id = ?`, id)?.name;
  return filterAsQuery(filter, { label: nameIn('labels'), batch: nameIn('batches') });
}

/** A live slice is about the same objects as its query was, unless the rest names objects of its own. */
function withSliceSpeltOut(project: Project, query: Query, depth = 0): Query {
  const terms = termsOf(query);
  const [slice, another] = terms.filter(
    (term): term is Test => term.type === 'test' && term.field.name === 'slice',
  );
  if (slice?.operator !== '=' || another || objectTests(query).length > 0 || depth > MOST_NESTED_SLICES)
    return query;
  const [saved] = project.column<string | null>(
    'SELECT query FROM slices WHERE name = ?',
    slice.values[0]?.text,
  );
  return saved
    ? withSliceSpeltOut(
        project,
        allOf(...terms.filter((term) => term !== slice), parseQuery(saved)),
        depth + 1,
      )
    : query;
}

export const queryOf = (project: Project, filter: ItemFilter): Query =>
  withSliceSpeltOut(project, asWritten(project, filter));

const within = (id: string, selection: Selection | undefined): Sql[] =>
  !selection
    ? []
    : [
        selection.all
          ? sql`${raw(id)} NOT IN ${listed(selection.excluded)}`
          : sql`${raw(id)} IN ${listed(selection.included)}`,
      ];

/** The objects that a filter is about, as a test on `OBJECTS`. */
export const objectsWhere = (project: Project, filter: ItemFilter, layerId: number): Sql =>
  every([
    new QueryCompiler(project, layerId).objects(queryOf(project, filter)),
    ...within('items.id', filter.items),
    ...within('o.id', filter.objects),
  ]);

/** A filter as a test on `items`. */
export function itemsWhere(project: Project, filter: ItemFilter, layerId: number): Sql {
  if (filter.objects)
    return sql`items.id IN (SELECT o.item_id FROM ${OBJECTS} WHERE ${objectsWhere(project, filter, layerId)})`;
  return every([
    new QueryCompiler(project, layerId).items(queryOf(project, filter)),
    ...within('items.id', filter.items),
  ]);
}

/** The terms of a filter's own order, all rising. A sort comes before them. */
export const baseOrder = ({ flag, batchId }: ItemFilter): string[] =>
  flag === 'queued' || batchId !== undefined ? QUEUE_ORDER : ['items.id'];

/** For ORDER BY. An image that is sorted by a field of objects goes by its first object in that order. */
export function orderOf(
  project: Project,
  filter: ItemFilter,
  layerId: number,
  of: 'item' | 'object' = 'item',
): Sql {
  // By the object's own column, an index gives the order.
  const base = (
    of === 'object'
      ? [...baseOrder(filter).map((term) => (term === 'items.id' ? 'o.item_id' : term)), 'o.id']
      : baseOrder(filter)
  ).map(raw);
  if (!filter.sort) return joined(base);
  const { field, isDescending } = parseSort(filter.sort);
  const column = columnOf(project, field, layerId);
  if (!column) throw new UserError(`Nothing can be sorted by ${field.name}. Choose another field.`);
  const first = raw(isDescending ? 'max' : 'min');
  const sortable = (each: Sql): Sql =>
    FIELDS[field.name].isKeyed ? sql`coalesce(as_number(${each}), ${each})` : each;
  let value = isRows(column) ? sql`(SELECT ${first}(${sortable(column.value)}) ${ownRows(column)})` : column;
  if (of === 'item' && FIELDS[field.name].of === 'object') {
    const objects = objectsWhere(project, filter, layerId);
    value = sql`(SELECT ${first}(${value}) FROM annotations AS o WHERE o.item_id = items.id AND ${objects})`;
  }
  return joined([sql`${value} ${raw(isDescending ? 'DESC' : 'ASC')} NULLS LAST`, ...base]);
}

/** Where the tallies answer for a filter, at any size of project. */
export const scopeOf = (project: Project, filter: ItemFilter, layerId: number): Scope | undefined =>
  (filter.items ?? filter.objects) ? undefined : Scope.of(project, queryOf(project, filter), layerId);

export const countItems = (project: Project, filter: ItemFilter, layerId: number): number =>
  scopeOf(project, filter, layerId)?.items ??
  project.count(sql`SELECT count(*) FROM items WHERE ${itemsWhere(project, filter, layerId)}`);

/** In the filter's order. A limit of -1 is none. */
export function itemIds(
  project: Project,
  filter: ItemFilter,
  layerId: number,
  offset = 0,
  limit = -1,
): number[] {
  const scope = filter.sort ? undefined : scopeOf(project, filter, layerId);
  if (scope) return scope.ids(offset, limit);
  const [where, order] = [itemsWhere(project, filter, layerId), orderOf(project, filter, layerId)];
  return project.column(
    sql`SELECT id FROM items WHERE ${where} ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}`,
  );
}
