import { installLog, removeLog } from '../history/change-log.ts';
import { lastLoggedRow, moveHorizon } from '../history/history.ts';
import { informPlanner } from '../planner.ts';
import type { Project } from '../project.ts';

const MANY_ITEMS = 5000;
/** New rows land all over these, so sorting them afresh is faster than keeping them up. An import reads none. */
const SCATTERED_INDEXES = ['annotations_by_label', 'annotations_by_area', 'annotations_by_score'];
/** It reads these only to find the items that were there before. */
const MATCHING_INDEXES = ['items_by_stem', 'items_by_stated_id', 'item_sources_by_key'];
const ITEM_TABLES = ['items', 'item_sources', 'annotations', 'relations'];

/** Runs `write`, which adds about so many items, inside a change. What can never be undone need not be logged. */
export function loadingInBulk<T>(project: Project, items: number, isFixed: boolean, write: () => T): T {
  const present = project.count('SELECT max(id) FROM items');
  if (items < Math.max(MANY_ITEMS, present / 2)) return write();
  const names = [...SCATTERED_INDEXES, ...(present === 0 ? MATCHING_INDEXES : [])];
  const indexes = names.flatMap((name) =>
    project.column<string>("SELECT sql FROM sqlite_schema WHERE type = 'index' AND name = ?", name),
  );
  const isUnlogged = isFixed && present === 0 && !project.get('SELECT 1 FROM snapshots');
  // A failure rolls these back with all the rest.
  for (const name of names) project.db.exec(`DROP INDEX ${name}`);
  if (isUnlogged) removeLog(project.db, ITEM_TABLES);
  const result = write();
  for (const definition of indexes) project.run(definition);
  informPlanner(project.db);
  if (isUnlogged) {
    installLog(project.db, ITEM_TABLES);
    moveHorizon(project, lastLoggedRow(project));
  }
  return result;
}
