import { UserError } from '../../../shared/errors.ts';
import type { SliceRecord } from '../../../shared/model/explore.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { parseQuery } from '../../../shared/query/parse.ts';
import { formatQuery, test, testsIn } from '../../../shared/query/syntax.ts';
import { itemsWhere, asWritten } from '../query/filters.ts';
import { change } from '../history/history.ts';
import type { Project } from '../project.ts';
import { QueryCompiler } from '../query/compile.ts';
import { listed, sql } from '../sql.ts';

export const listSlices = (project: Project): SliceRecord[] =>
  project
    .all<{ id: number; name: string; query: string | null }>('SELECT * FROM slices ORDER BY id')
    .map(({ query, ...slice }) => ({ ...slice, query: query ?? undefined }));

export function sliceNamed(project: Project, name: string): SliceRecord {
  const slices = listSlices(project);
  const slice = slices.find((each) => each.name === name);
  if (slice) return slice;
  const remedy =
    slices.length > 0 ? `Use one of: ${slices.map((each) => each.name).join(', ')}.` : 'Save one first.';
  throw new UserError(`${project.root}: There is no slice "${name}". ${remedy}`, 'not-found');
}

export interface SliceRequest {
  name: string;
  filter: ItemFilter;
  layerId: number;
  /** It keeps the query, and so follows the project. Otherwise it keeps today's items. */
  isLive: boolean;
  /** What becomes of a slice that has the name already. Without it, the name is refused. */
  existing?: 'replace' | 'add';
}

export function saveSlice(
  project: Project,
  { name, filter, layerId, isLive, existing }: SliceRequest,
): number {
  if (isLive && (filter.items || filter.objects))
    throw new UserError('A selection can only be saved as a fixed list.');
  return change(project, { title: `Save the slice "${name}"` }, () => {
    const old = listSlices(project).find((each) => each.name === name);
    if (old && !existing)
      throw new UserError(`There is already a slice named "${name}". Choose another name.`);
    if (old && existing === 'add' && (isLive || old.query !== undefined))
      throw new UserError(`Only a fixed list can be added to, and "${name}" would be a query.`);
    const query = isLive ? formatQuery(asWritten(project, filter)) : null;
    const id = old?.id ?? project.insert('slices', { name, query });
    const where = isLive ? sql`false` : itemsWhere(project, filter, layerId);
    // The new list is made before the old one goes, since the filter may name this very slice.
    const members = listed(project.column(sql`SELECT id FROM items WHERE ${where}`));
    if (existing !== 'add')
      project.run(sql`DELETE FROM slice_items WHERE slice_id = ${id} AND item_id NOT IN ${members}`);
    project.run(
      sql`INSERT OR IGNORE INTO slice_items (slice_id, item_id) SELECT ${id}, value FROM ${members}`,
    );
    project.update('slices', id, { query });
    // Throws if it now leads back to itself.
    new QueryCompiler(project, layerId).items(test({ name: 'slice' }, '=', name));
    return id;
  });
}

export function deleteSlice(project: Project, id: number): void {
  const slices = listSlices(project);
  const name = slices.find((each) => each.id === id)?.name;
  if (name === undefined) return;
  const user = slices.find(({ query }) =>
    testsIn(parseQuery(query)).some(
      ({ field, values }) => field.name === 'slice' && values.some(({ text }) => text === name),
    ),
  );
  if (user)
    throw new UserError(`The slice "${user.name}" is built on "${name}". Delete or replace that one first.`);
  change(project, { title: `Delete the slice "${name}"` }, () => {
    project.run('DELETE FROM slice_items WHERE slice_id = ?', id);
    project.run('DELETE FROM slices WHERE id = ?', id);
  });
}
