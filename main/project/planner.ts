import type { Database } from 'better-sqlite3';

/**
 * As ANALYZE would write them for a large project: the rows of an index, then how many share its first column,
 * its first two, and so on. Without them SQLite takes a layer to be as rare as an item. They are fixed, so that
 * a query has the same plan in a test as among a million items.
 */
const SELECTIVITY: Record<string, string> = {
  annotations_by_item: '7000000 7 7',
  annotations_by_label: '7000000 90000 60000 1',
  annotations_by_area: '7000000 5000000 10 1 1',
  annotations_by_score: '3000000 3000000 100 1 1',
  items_by_subset: '1000000 100000',
  items_by_media: '1000000 1',
  items_by_stem: '1000000 1',
  items_by_batch: '100000 10000 1',
  work_by_status: '500000 300000 50000 1',
  item_fields: '3000000 300000 100 1',
  item_fields_by_item: '3000000 3 1',
  item_metrics_by_name: '1000000 500000 200000',
};

function isInformed(db: Database): boolean {
  if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'sqlite_stat1'").get()) return false;
  const stated = new Map(db.prepare('SELECT idx, stat FROM sqlite_stat1').raw().all() as [string, string][]);
  return Object.entries(SELECTIVITY).every(([index, stat]) => stated.get(index) === stat);
}

/** Needed again after an index is rebuilt. It writes only then. */
export function informPlanner(db: Database): void {
  if (isInformed(db)) return;
  db.transaction(() => {
    db.exec('ANALYZE sqlite_schema; DELETE FROM sqlite_stat1');
    const insert = db.prepare(
      'INSERT INTO sqlite_stat1 SELECT tbl_name, name, ? FROM sqlite_schema WHERE name = ?',
    );
    for (const [index, stat] of Object.entries(SELECTIVITY)) insert.run(stat, index);
    db.exec('ANALYZE sqlite_schema');
  }).immediate();
}
