// Any earlier state, worked out from the log. Only the rows that differ from it are written, however often they changed.
import { UserError } from '../../../shared/errors.ts';
import { LOGGED_TABLES } from './change-log.ts';
import type { Project, SqlValue } from '../project.ts';

export type Row = Record<string, SqlValue>;

/** Either side is undefined where the row does not exist. */
export interface RowChange {
  table: string;
  id: number;
  then?: Row;
  now?: Row;
}

interface Entry {
  table_name: string;
  row_id: number;
  action: string;
  old_values: string | null;
}

/** Tests, saved exports, dismissals and the like are settings, and no part of a snapshot. */
const COVERED = LOGGED_TABLES.filter((table) => table !== 'documents');

const isSame = (a?: Row, b?: Row): boolean =>
  a && b ? Object.keys(a).every((column) => a[column] === b[column]) : a === b;

/** What differs between now and just after a row of the log. */
export function changesSince(project: Project, loggedRow: number, itemId?: number): RowChange[] {
  const rows = new Map<string, RowChange>();
  const sql =
    'SELECT table_name, row_id, action, old_values FROM change_rows WHERE id > @loggedRow AND (@itemId IS NULL OR item_id = @itemId) ORDER BY id DESC';
  for (const { table_name: table, row_id: id, action, old_values } of project.all<Entry>(sql, {
    loggedRow,
    itemId: itemId ?? null,
  })) {
    if (!COVERED.includes(table)) continue;
    let row = rows.get(`${table} ${id}`);
    if (!row) {
      const now = project.get<Row>(`SELECT * FROM ${table} WHERE id = ?`, id);
      rows.set(`${table} ${id}`, (row = { table, id, now, then: now }));
    }
    row.then =
      action === 'insert'
        ? undefined
        : { ...(action === 'update' && row.then), ...(JSON.parse(old_values ?? '{}') as Row) };
  }
  return [...rows.values()].filter(({ then, now }) => !isSame(then, now));
}

/** Inside a transaction. All go before any comes back, since two rows may have swapped a unique name. */
export function putBack(project: Project, changes: readonly RowChange[]): void {
  // A project may come from anyone, and these names go into SQL.
  if (changes.some(({ then = {} }) => Object.keys(then).some((name) => !/^\w+$/.test(name))))
    throw new UserError("The project's history is damaged, so that state cannot be restored.");
  project.db.pragma('defer_foreign_keys = ON');
  for (const { table, id, now } of changes) if (now) project.run(`DELETE FROM ${table} WHERE id = ?`, id);
  for (const { table, then } of changes) if (then) project.insert(table, then);
}
