import { codeOf, UserError } from '../../../shared/errors.ts';
import type { ChangeRecord, Reversal } from '../../../shared/model/records.ts';
import { LOGGED_TABLES } from './change-log.ts';
import type { Project, SqlValue } from '../project.ts';

interface ChangeRow {
  id: number;
  title: string;
  first_row: number;
  last_row: number;
  latest_id: number | null;
}

interface LoggedRow {
  id: number;
  table_name: string;
  row_id: number;
  action: 'insert' | 'update' | 'delete';
  old_values: string | null;
}

export interface ChangeInfo<T> {
  /** It may depend on what was done. */
  title: string | ((result: T) => string);
  /** Undo steps over it: it follows the disk, or it is the import that made the project. */
  fixed?: boolean;
  token?: string;
  author?: string;
}

const REPLAY_BATCH = 2000;

export const lastLoggedRow = (project: Project): number => project.count('SELECT max(id) FROM change_rows');

/** Up to this row the log is not complete. */
const horizonOf = (project: Project): number =>
  project.count("SELECT value FROM meta WHERE key = 'log horizon'");

/** Gives where it was. */
export function moveHorizon(project: Project, row: number): number {
  const before = horizonOf(project);
  project.run("INSERT OR REPLACE INTO meta VALUES ('log horizon', ?)", String(Math.max(row, before)));
  return before;
}

/** Runs `write` and files what it logged as one change, if it logged anything. */
function file<T>(
  project: Project,
  rowFor: (result: T) => Record<string, SqlValue>,
  write: () => T,
): { result: T; id?: number } {
  const first_row = lastLoggedRow(project) + 1;
  const result = write();
  const last_row = lastLoggedRow(project);
  if (last_row < first_row) return { result };
  return {
    result,
    id: project.insert('changes', { ...rowFor(result), time: Date.now(), first_row, last_row }),
  };
}

const changing = new WeakSet<Project>();

/** The way to write: one transaction, and one step of undo. A change inside another is part of that one. */
export function change<T>(
  project: Project,
  { title, fixed, token, author }: ChangeInfo<T>,
  write: () => T,
): T {
  if (changing.has(project)) return write();
  changing.add(project);
  try {
    return project.transaction(() => {
      const { result, id } = file(
        project,
        (result) => ({
          title: typeof title === 'string' ? title : title(result),
          state: fixed ? 'fixed' : 'done',
          token: token ?? null,
          author: author ?? null,
        }),
        write,
      );
      if (id !== undefined && !fixed)
        project.run("UPDATE changes SET state = 'dropped' WHERE state = 'undone'");
      return result;
    });
  } finally {
    changing.delete(project);
  }
}

/** The items that were written to after a row of the log, and the other tables that were. */
export function touchedSince(project: Project, row: number): { itemIds: number[]; tables: string[] } {
  if (row < horizonOf(project)) {
    const length = project.count("SELECT seq FROM sqlite_sequence WHERE name = 'items'");
    return { itemIds: Array.from({ length }, (_, index) => index + 1), tables: LOGGED_TABLES };
  }
  return {
    itemIds: project.column(
      'SELECT DISTINCT item_id FROM change_rows WHERE id > ? AND item_id NOT NULL',
      row,
    ),
    tables: project.column(
      'SELECT DISTINCT table_name FROM change_rows WHERE id > ? AND item_id IS NULL',
      row,
    ),
  };
}

/** The rows that the change with this token added to a table, or undefined if there was no such change. */
export function rowsAddedBy(project: Project, token: string, table: string): number[] | undefined {
  const done = project.get<ChangeRow>('SELECT * FROM changes WHERE token = ?', token);
  const sql = `SELECT row_id FROM change_rows
    WHERE id BETWEEN ? AND ? AND table_name = ? AND action = 'insert' ORDER BY id`;
  return done && project.all<LoggedRow>(sql, done.first_row, done.last_row, table).map((row) => row.row_id);
}

function revertRow(project: Project, { table_name, row_id, action, old_values }: LoggedRow): void {
  const values = JSON.parse(old_values ?? '{}') as Record<string, SqlValue>;
  // A project may come from anyone, and these names go into SQL.
  if (![table_name, ...Object.keys(values)].every((name) => /^\w+$/.test(name))) {
    throw new UserError("The project's history is damaged, so this step cannot be reversed.");
  }
  if (action === 'insert') project.run(`DELETE FROM ${table_name} WHERE id = ?`, row_id);
  else if (action === 'update') project.update(table_name, row_id, values);
  else project.insert(table_name, values);
}

function revert(project: Project, { first_row, last_row }: ChangeRow): void {
  for (let top = last_row; top >= first_row; top -= REPLAY_BATCH) {
    const bottom = Math.max(first_row, top - REPLAY_BATCH + 1);
    const sql = 'SELECT * FROM change_rows WHERE id BETWEEN ? AND ? ORDER BY id DESC';
    for (const row of project.all<LoggedRow>(sql, bottom, top)) revertRow(project, row);
  }
}

const NEXT_STEP = {
  undo: "SELECT * FROM changes WHERE state = 'done' ORDER BY id DESC LIMIT 1",
  redo: "SELECT * FROM changes WHERE state = 'undone' ORDER BY id LIMIT 1",
};

export type Direction = keyof typeof NEXT_STEP;

/** The key of the one item that a change touched, if it was just one. */
function soleItem(project: Project, { first_row, last_row }: ChangeRow): string | undefined {
  const sql =
    'SELECT DISTINCT item_id FROM change_rows WHERE id BETWEEN ? AND ? AND item_id NOT NULL LIMIT 2';
  const [only, another] = project.all<{ item_id: number }>(sql, first_row, last_row);
  if (!only || another) return undefined;
  return project.get<{ key: string }>('SELECT key FROM items WHERE id = ?', only.item_id)?.key;
}

/** Undoes or redoes one step. Null if there is none. */
export function reverse(project: Project, direction: Direction): Reversal | null {
  try {
    return project.transaction(() => {
      const step = project.get<ChangeRow>(NEXT_STEP[direction]);
      if (!step) return null;
      const latest = project.get<ChangeRow>('SELECT * FROM changes WHERE id = ?', step.latest_id) ?? step;
      project.db.pragma('defer_foreign_keys = ON');
      const { id } = file(
        project,
        () => ({ title: step.title, state: 'reversal' }),
        () => revert(project, latest),
      );
      project.update('changes', step.id, {
        state: direction === 'undo' ? 'undone' : 'done',
        latest_id: id ?? null,
      });
      return { title: step.title, itemKey: soleItem(project, step) };
    });
  } catch (error) {
    if (!codeOf(error).startsWith('SQLITE_CONSTRAINT')) throw error;
    throw new UserError(
      `Cannot ${direction} this step, because files found since then depend on it. Nothing was changed.`,
    );
  }
}

export const nextStep = (project: Project, direction: Direction): string | undefined =>
  project.get<ChangeRow>(NEXT_STEP[direction])?.title;

export function rowsOfNextStep(project: Project, direction: Direction): number {
  const step = project.get<ChangeRow>(NEXT_STEP[direction]);
  return step ? step.last_row - step.first_row + 1 : 0;
}

/** Newest first. */
export function recentChanges(project: Project, limit: number): ChangeRecord[] {
  const sql = `SELECT id, title, time, state FROM changes
    WHERE +state IN ('done', 'undone', 'fixed') ORDER BY id DESC LIMIT ?`;
  return project
    .all<{ id: number; title: string; time: number; state: string }>(sql, limit)
    .map(({ state, ...row }) => ({ ...row, undone: state === 'undone' }));
}
