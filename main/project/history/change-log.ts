import type { Database } from 'better-sqlite3';

// prettier-ignore
export const LOGGED_TABLES = [
  'layers', 'sources', 'labels', 'questions', 'batches', 'items', 'item_sources', 'work', 'tracks',
  'annotations', 'relations', 'slices', 'slice_items', 'item_metrics', 'documents', 'removals',
];

interface Column {
  name: string;
  type: string;
}

/** SQLite's JSON may round a real number; `quote` keeps every digit. */
const oldValue = ({ name, type }: Column): string =>
  `'${name}', ${type === 'REAL' ? `json(lower(quote(OLD.${name})))` : `OLD.${name}`}`;

function triggersFor(table: string, columns: Column[]): string {
  const itemColumn = table === 'items' ? 'id' : columns.find(({ name }) => name === 'item_id')?.name;
  const trigger = (action: string, row: string, values: string, when = 'true'): string => `
    CREATE TEMP TRIGGER log_${table}_${action} AFTER ${action} ON main.${table} WHEN ${when} BEGIN
      INSERT INTO change_rows (table_name, row_id, item_id, action, old_values)
      VALUES ('${table}', ${row}.id, ${itemColumn ? `${row}.${itemColumn}` : 'NULL'}, '${action}', ${values});
    END;`;
  const oldRow = `json_object(${columns.map(oldValue).join()})`;
  const unchanged = columns.map(({ name }) => `iif(OLD.${name} IS NEW.${name}, '$.${name}', '$._')`);
  const anyChanged = columns.map(({ name }) => `OLD.${name} IS NOT NEW.${name}`).join(' OR ');
  return (
    trigger('insert', 'NEW', 'NULL') +
    trigger('update', 'OLD', `json_remove(${oldRow}, ${unchanged.join()})`, anyChanged) +
    trigger('delete', 'OLD', oldRow)
  );
}

/**
 * Makes every write on this connection record its own inverse, so no operation needs undo code.
 * The triggers are temporary and built from the live schema, so migrations need not maintain them.
 */
export function installLog(db: Database, tables = LOGGED_TABLES): void {
  for (const table of tables) db.exec(triggersFor(table, db.pragma(`table_info(${table})`) as Column[]));
}

export function removeLog(db: Database, tables: readonly string[]): void {
  for (const table of tables)
    for (const action of ['insert', 'update', 'delete']) db.exec(`DROP TRIGGER temp.log_${table}_${action}`);
}
