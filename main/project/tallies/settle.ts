import type { Task } from '../../jobs/task.ts';
import { hasMark, setMark } from '../meta.ts';
import type { Project } from '../project.ts';
import { Differences } from './counting.ts';
import { FACTS_OF_ITEM } from './facts.ts';
import type { ItemFacts } from './facts.ts';

const ITEMS_AT_A_TIME = 2000;

const NEXT_ITEMS = `SELECT u.item_id AS id, facts AS was, (SELECT ${FACTS_OF_ITEM} FROM items WHERE id = u.item_id) AS now
  FROM untallied AS u LEFT JOIN tallied USING (item_id) ORDER BY u.item_id LIMIT ${ITEMS_AT_A_TIME}`;

export const hasUntallied = (project: Project): boolean =>
  project.get('SELECT 1 FROM untallied') !== undefined;

function save(project: Project, differences: Differences): void {
  for (const [scope, facet, layerId, value, difference] of differences.rows()) {
    const count = project.count(
      'INSERT INTO tallies VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count RETURNING count',
      ...[scope, facet, layerId, value, difference],
    );
    if (count === 0)
      project.run(
        'DELETE FROM tallies WHERE scope = ? AND facet = ? AND layer_id = ? AND value = ?',
        ...[scope, facet, layerId, value],
      );
  }
}

/** Counts again the items that were written to. Inside a transaction. */
export function settleTallies(project: Project, task?: Task): void {
  while (hasUntallied(project)) {
    const differences = new Differences();
    const items = project.all<{ id: number; was: string | null; now: string | null }>(NEXT_ITEMS);
    for (const { id, was, now } of items) {
      task?.advance();
      if (was === now) continue;
      if (was !== null) differences.count(id, JSON.parse(was) as ItemFacts, -1);
      if (now === null) project.run('DELETE FROM tallied WHERE item_id = ?', id);
      else {
        differences.count(id, JSON.parse(now) as ItemFacts, 1);
        project.run('INSERT OR REPLACE INTO tallied VALUES (?, ?)', id, now);
      }
    }
    save(project, differences);
    project.run('DELETE FROM untallied WHERE item_id <= ?', items.at(-1)?.id);
  }
}

/** Once for each project: its tallies may be from before they held kinds. Images need no counting again. */
export function tallyKinds(project: Project): void {
  if (hasMark(project, 'kinds tallied')) return;
  project.transaction(() => {
    project.run("INSERT OR IGNORE INTO untallied SELECT id FROM items WHERE kind <> 'image'");
    setMark(project, 'kinds tallied');
  });
}
