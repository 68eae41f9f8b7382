import { UserError } from '../../../shared/errors.ts';
import type { TableRow } from '../../../shared/model/explore.ts';
import type { Json } from '../../../shared/model/json.ts';
import { FIELDS } from '../../../shared/query/fields.ts';
import { parseField } from '../../../shared/query/parse.ts';
import type { Project } from '../project.ts';
import { columnOf, isRows, ownRows } from '../query/columns.ts';
import { joined, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { itemNoun } from '../tallies/kinds.ts';
import { itemRecord } from './tiles.ts';

function cellOf(project: Project, text: string, layerId: number): Sql {
  const field = parseField(text);
  const column = FIELDS[field.name].of === 'item' ? columnOf(project, field, layerId) : undefined;
  if (!column)
    throw new UserError(
      `${text} is no column of ${itemNoun(project)}s. Choose another, such as subset or meta.NAME.`,
    );
  if (!isRows(column)) return column;
  const list = sql`json_group_array(DISTINCT ${column.value} ORDER BY ${column.value})`;
  const cell =
    FIELDS[field.name].type === 'list'
      ? list
      : sql`iif(count(*) > 1, ${list}, json_quote(min(${column.value})))`;
  return sql`json((SELECT ${cell} ${ownRows(column)}))`;
}

/** Gives the function that reads an item's values of some fields. */
export function cellReader(
  project: Project,
  columns: readonly string[],
  layerId: number,
): (id: number) => Json[] {
  const cells = joined(columns.map((column) => cellOf(project, column, layerId)));
  return (id) =>
    JSON.parse(
      project.column<string>(sql`SELECT json_array(${cells}) FROM items WHERE id = ${id}`)[0] ?? '[]',
    ) as Json[];
}

export function tableRows(
  project: Project,
  ids: readonly number[],
  columns: readonly string[],
  layerId: number,
): TableRow[] {
  const cellsOf = cellReader(project, columns, layerId);
  return ids.map((id) => ({ ...itemRecord(project, id, layerId), cells: cellsOf(id) }));
}
