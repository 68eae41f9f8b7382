import type { Facet } from '../../../shared/model/explore.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { withoutField } from '../../../shared/query/facets.ts';
import { FIELDS } from '../../../shared/query/fields.ts';
import type { Field } from '../../../shared/query/fields.ts';
import { allOf, formatQuery, test } from '../../../shared/query/syntax.ts';
import type { Query } from '../../../shared/query/syntax.ts';
import { rangesBetween, roundEdges } from '../../../shared/stats/bins.ts';
import { itemsWhere, OBJECTS, objectsWhere, asWritten } from '../query/filters.ts';
import type { Project } from '../project.ts';
import { joined, raw, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { MOST_BUCKETS, talliedFacet } from '../tallies/facets.ts';
import { CONFIDENCE_EDGES } from '../tallies/facts.ts';
import { Scope } from '../tallies/scope.ts';
import { valueRows } from '../query/vocabulary.ts';

const MOST_VALUES = 50;
/** A field with more different numbers than this is shown as ranges. */
const MOST_NUMBERS = 12;

/** From the whole project, so that the ranges hold still while the query changes. */
function edgesOf(project: Project, field: Field, layerId: number): number[] | undefined {
  if (field.name === 'confidence') return CONFIDENCE_EDGES;
  const rows = valueRows(project, field, layerId);
  if (!rows || (FIELDS[field.name].type ?? 'number') !== 'number') return undefined;
  const {
    least,
    most,
    kinds = 0,
  } = project.get<{ least: unknown; most: unknown; kinds: number }>(
    sql`SELECT min(value) AS least, max(value) AS most, count(DISTINCT value) AS kinds FROM ${rows}`,
  ) ?? {};
  return typeof least === 'number' && typeof most === 'number' && kinds > MOST_NUMBERS
    ? roundEdges(least, most, 6)
    : undefined;
}

function byRange(project: Project, rows: Sql, edges: number[]): Facet {
  const index = joined([raw('0'), ...edges.map((edge) => sql`(value >= ${edge})`)], ' + ');
  const counts = project.all<{ place: number; count: number }>(
    sql`SELECT ${index} AS place, count(DISTINCT owner) AS count FROM ${rows} WHERE value NOT NULL GROUP BY place`,
  );
  const countAt = (place: number): number => counts.find((each) => each.place === place)?.count ?? 0;
  return {
    buckets: rangesBetween(edges).map((range, place) => ({ ...range, count: countAt(place) })),
    more: 0,
  };
}

function byValue(project: Project, rows: Sql, limit: number): Facet {
  const found = project.all<{ value: string | number; count: number; kinds: number }>(sql`
    SELECT value, count(DISTINCT owner) AS count, count(*) OVER () AS kinds FROM ${rows}
    WHERE value NOT NULL GROUP BY value ORDER BY count DESC, value LIMIT ${limit}`);
  return {
    buckets: found.map(({ value, count }) => ({ value: String(value), count })),
    more: (found[0]?.kinds ?? 0) - found.length,
  };
}

/** Labels and layers are counted by id, which their indexes can do. */
function byName(project: Project, of: 'label' | 'layer', where: Sql): Facet {
  const counted = sql`SELECT o.${raw(of)}_id AS id, count(*) AS count FROM ${OBJECTS} WHERE ${where} GROUP BY 1`;
  return {
    buckets: project.all(sql`SELECT name AS value, count FROM (${counted}) JOIN ${raw(of)}s USING (id)`),
    more: 0,
  };
}

function facetOf(project: Project, filter: ItemFilter, field: Field, layerId: number): Facet {
  const isSelection = (filter.items ?? filter.objects) !== undefined;
  // Within a selection, a click would change nothing, so every condition counts.
  const rest = isSelection ? asWritten(project, filter) : withoutField(asWritten(project, filter), field);
  const scope = isSelection ? undefined : Scope.of(project, rest, layerId);
  const tallied = scope && talliedFacet(project, scope, field);
  if (tallied) return tallied;
  const narrowed = (...more: Query[]): ItemFilter => ({
    items: filter.items,
    objects: filter.objects,
    query: formatQuery(allOf(rest, ...more)),
  });
  const items = (...more: Query[]): Sql => itemsWhere(project, narrowed(...more), layerId);
  const objects = (...more: Query[]): Sql => objectsWhere(project, narrowed(...more), layerId);
  // As a click would, this names objects, so a slice then stands for its images.
  const valued = (): Sql => objects(...(isSelection ? [] : [test(field, '!=', null)]));
  if (field.name === 'layer') return byName(project, 'layer', objects(test(field, '!=', null)));
  if (field.name === 'label') return byName(project, 'label', valued());
  const rows = valueRows(project, field, layerId, FIELDS[field.name].of === 'object' ? valued() : items());
  if (rows) {
    const edges = edgesOf(project, field, layerId);
    return edges
      ? byRange(project, rows, edges)
      : byValue(project, rows, FIELDS[field.name].isKeyed ? MOST_VALUES : MOST_BUCKETS);
  }
  const names = FIELDS[field.name].choices ?? project.column<string>('SELECT name FROM slices ORDER BY id');
  const count = (value: string): number =>
    project.count(sql`SELECT count(*) FROM items WHERE ${items(test(field, '=', value))}`);
  return { buckets: names.map((value) => ({ value, count: count(value) })), more: 0 };
}

export function facetsOf(
  project: Project,
  filter: ItemFilter,
  fields: readonly Field[],
  layerId: number,
): Facet[] {
  return fields.map((field) => facetOf(project, filter, field, layerId));
}
