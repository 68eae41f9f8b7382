// Old steps leave the log. Of their rows, only what a snapshot needs stays: one for each record that changed after it.
import { moveHorizon } from './history.ts';
import type { Project } from '../project.ts';

export interface LogBounds {
  changes: number;
  rows: number;
}

const BOUNDS: LogBounds = { changes: 10_000, rows: 2_000_000 };
/** Trimming starts this far above a bound, so that it is seldom. */
const SLACK = 1.2;
const RECORDS_AT_A_TIME = 5000;

interface Entry {
  id: number;
  action: string;
  old_values: string | null;
}

/** The oldest change within the bounds. The step that undo would take stays, whatever its size. */
function oldestKept(project: Project, { changes, rows }: LogBounds): number {
  const newest = project.count('SELECT max(id) FROM changes');
  const lastRow = project.count('SELECT last_row FROM changes WHERE id = ?', newest);
  const within = 'SELECT min(id) FROM changes WHERE id > ? AND first_row > ?';
  const steps = "SELECT max(id) FROM changes WHERE state IN ('done', 'undone')";
  return Math.min(
    project.count(within, Math.floor(newest - changes), lastRow - rows) || newest,
    project.count(steps) || newest,
  );
}

/** One row that undoes them all, or none if the record came and went. */
function squash(project: Project, entries: Entry[]): void {
  const [first, ...later] = entries;
  if (!first) return;
  for (const { id } of later) project.run('DELETE FROM change_rows WHERE id = ?', id);
  if (first.action === 'insert') {
    if (later.at(-1)?.action === 'delete') project.run('DELETE FROM change_rows WHERE id = ?', first.id);
    return;
  }
  const deletion = entries.findIndex(({ action }) => action === 'delete');
  const values = (deletion < 0 ? entries : entries.slice(0, deletion + 1)).reduceRight(
    (then, { old_values }) => ({ ...then, ...(JSON.parse(old_values ?? '{}') as object) }),
    {},
  );
  const action = deletion < 0 ? 'update' : 'delete';
  project.update('change_rows', first.id, { action, old_values: JSON.stringify(values) });
}

function squashBetween(project: Project, after: number, upTo: number): void {
  project.run(
    `CREATE TEMP TABLE repeated AS SELECT json_group_array(id) AS ids FROM change_rows
      WHERE id > ${after} AND id <= ${upTo} GROUP BY table_name, row_id HAVING count(*) > 1`,
  );
  const count = project.count('SELECT count(*) FROM repeated');
  const entries = 'SELECT * FROM change_rows WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id';
  for (let done = 0; done < count; done += RECORDS_AT_A_TIME) {
    const page = 'SELECT ids FROM repeated WHERE rowid > ? LIMIT ?';
    for (const ids of project.column<string>(page, done, RECORDS_AT_A_TIME))
      squash(project, project.all(entries, ids));
  }
  project.run('DROP TABLE repeated');
}

export function trimLog(project: Project, bounds = BOUNDS): void {
  const older = 'FROM changes WHERE id < ? AND id NOT IN (SELECT change_id FROM snapshots)';
  const loose = oldestKept(project, { changes: bounds.changes * SLACK, rows: bounds.rows * SLACK });
  if (!project.get(`SELECT 1 ${older}`, loose)) return;
  project.transaction(() => {
    const kept = oldestKept(project, bounds);
    const horizon = project.count('SELECT first_row - 1 FROM changes WHERE id = ?', kept);
    // A step cannot be redone without those before it.
    if (project.get(`SELECT 1 ${older} AND state = 'undone'`, kept))
      project.run("UPDATE changes SET state = 'dropped' WHERE state = 'undone'");
    project.run(`DELETE ${older}`, kept);
    const marks = project.column(
      'SELECT last_row FROM snapshots JOIN changes ON changes.id = change_id WHERE last_row <= ? ORDER BY 1',
      horizon,
    );
    project.run('DELETE FROM change_rows WHERE id <= ?', marks[0] ?? horizon);
    const before = moveHorizon(project, horizon);
    marks.forEach((mark, index) => {
      const end = marks[index + 1] ?? horizon;
      if (end > before) squashBetween(project, mark, end);
    });
  });
}
