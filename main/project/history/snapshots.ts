// A snapshot is a name for a place in the log, so it costs nothing beyond the changes themselves.
import { UserError } from '../../../shared/errors.ts';
import type { ProjectStatus, Snapshot } from '../../../shared/model/operations.ts';
import { closest, firstFree } from '../../../shared/text.ts';
import { listDocuments, saveDocument } from '../documents/documents.ts';
import { change } from './history.ts';
import { insertLabel, labelIdsByName, labelRows } from '../ontology/labels.ts';
import { editableLayerIds } from '../records/layers.ts';
import { changesSince, putBack } from './past.ts';
import type { Row, RowChange } from './past.ts';
import type { Project, SqlValue } from '../project.ts';

interface SnapshotRow {
  id: number;
  name: string;
  time: number;
  parent_id: number | null;
  last_row: number;
}

const snapshotRows = (project: Project): SnapshotRow[] =>
  project.all(
    'SELECT snapshots.id, name, snapshots.time, parent_id, last_row FROM snapshots JOIN changes ON changes.id = change_id ORDER BY snapshots.id DESC',
  );

/** It is logged, so undoing a checkout takes it back too. */
const setHead = (project: Project, snapshot: string): void =>
  saveDocument(project, 'head', { name: '', snapshot });

function headOf(project: Project): SnapshotRow | undefined {
  const name = listDocuments<{ snapshot: string }>(project, 'head')[0]?.snapshot;
  return snapshotRows(project).find((row) => row.name === name);
}

function snapshotNamed(project: Project, name: string): SnapshotRow {
  const rows = snapshotRows(project);
  const found = rows.find((row) => row.name === name);
  if (found) return found;
  const guess = closest(
    name,
    rows.map((row) => row.name),
  );
  throw new UserError(
    `There is no snapshot "${name}". ${guess ? `Did you mean ${guess}?` : '"plumbline log" lists them.'}`,
    'not-found',
  );
}

/** The newest first. */
export function listSnapshots(project: Project): Snapshot[] {
  const [rows, head] = [snapshotRows(project), headOf(project)];
  return rows.map(({ id, name, time, parent_id }) => ({
    name,
    time,
    parent: rows.find((row) => row.id === parent_id)?.name,
    isHead: id === head?.id,
  }));
}

const NAMES: Record<string, string> = {
  items: 'items',
  annotations: 'annotations',
  labels: 'labels',
  questions: 'questions',
  layers: 'layers',
  slices: 'slices',
  sources: 'sources',
  relations: 'relations',
  work: 'statuses and answers',
};

/** The mark that an item was edited is no change in itself. */
const saysSomething = ({ table, then, now }: RowChange): boolean =>
  table !== 'work' ||
  ['status', 'answers', 'comments', 'review'].some(
    (column) => (then?.[column] ?? 'todo') !== (now?.[column] ?? 'todo'),
  );

export function statusOf(project: Project): ProjectStatus {
  const head = headOf(project);
  if (!head) return { isClean: false, changes: [] };
  const all = changesSince(project, head.last_row);
  const changes = [
    ...Map.groupBy(all.filter(saysSomething), ({ table }) => NAMES[table] ?? 'bookkeeping'),
  ].map(([what, rows]) => ({
    what,
    added: rows.filter(({ then }) => !then).length,
    removed: rows.filter(({ now }) => !now).length,
    changed: rows.filter(({ then, now }) => then && now).length,
  }));
  const shown = changes.filter(({ what }) => what !== 'bookkeeping');
  return { head: head.name, isClean: changes.length === 0, changes: shown.length > 0 ? shown : changes };
}

export function commit(project: Project, name: string): void {
  if (name.trim() === '') throw new UserError('A snapshot needs a name.');
  project.transaction(() => {
    if (snapshotRows(project).some((row) => row.name === name))
      throw new UserError(`There is already a snapshot "${name}". Choose another name.`);
    const parent_id = headOf(project)?.id ?? null;
    change(project, { title: `Snapshot "${name}"`, fixed: true }, () => setHead(project, name));
    project.insert('snapshots', {
      name,
      time: Date.now(),
      change_id: project.count('SELECT max(id) FROM changes'),
      parent_id,
    });
  });
}

/** Inside a transaction, and for a copy that is only read. */
export const rewind = (project: Project, name: string): void =>
  putBack(project, changesSince(project, snapshotNamed(project, name).last_row));

/** Work that no snapshot holds gets one first, whose name is given back. */
export function checkout(project: Project, name: string): { savedAs?: string } {
  return project.transaction(() => {
    snapshotNamed(project, name);
    const taken = snapshotRows(project).map((row) => row.name);
    const savedAs = statusOf(project).isClean
      ? undefined
      : firstFree(`before ${name}`, (each) => taken.includes(each), ' ');
    if (savedAs !== undefined) commit(project, savedAs);
    change(project, { title: `Check out "${name}"` }, () => {
      rewind(project, name);
      setHead(project, name);
    });
    return { savedAs };
  });
}

function idOfKeyThen(project: Project, key: string, loggedRow: number): number | undefined {
  const removed =
    "SELECT row_id FROM change_rows WHERE id > ? AND table_name = 'items' AND action = 'delete' AND old_values ->> 'key' = ?";
  return (
    project.column('SELECT id FROM items WHERE key = ?', key)[0] ?? project.column(removed, loggedRow, key)[0]
  );
}

/** One item's facts, and people's annotations of it, as they were. Says whether anything differed. */
export function rollBackItem(project: Project, name: string, key: string): boolean {
  return change(project, { title: `Roll ${key} back to "${name}"` }, () => {
    const { last_row } = snapshotNamed(project, name);
    const itemId = idOfKeyThen(project, key, last_row);
    if (itemId === undefined)
      throw new UserError(`There is no item "${key}". "plumbline list" gives the keys.`, 'not-found');
    const layers = editableLayerIds(project);
    const changes = changesSince(project, last_row, itemId).filter(
      ({ table, then, now }) =>
        table === 'items' ||
        (['annotations', 'relations', 'work'].includes(table) && layers.has(Number((then ?? now)?.layer_id))),
    );
    if (changes.some(({ table, then }) => table === 'items' && !then))
      throw new UserError(`${key} was not in the project at "${name}". Remove it instead.`);
    const present = new Set(labelRows(project).map(({ id }) => id));
    // A label that has gone since stands for the one that it was merged into, or else comes back.
    const labelFor = (id: SqlValue): SqlValue => {
      if (id === null || present.has(Number(id))) return id;
      const [old = 'unknown'] = project.column<string>(
        "SELECT old_values ->> 'name' FROM change_rows WHERE id > ? AND table_name = 'labels' AND action = 'delete' AND row_id = ? ORDER BY id DESC",
        last_row,
        id,
      );
      return labelIdsByName(project).get(old) ?? insertLabel(project, { name: old });
    };
    const hasBatch = (id: SqlValue): boolean =>
      project.get('SELECT 1 FROM batches WHERE id = ?', id) !== undefined;
    const mended = (table: string, row: Row): Row =>
      table === 'annotations'
        ? { ...row, label_id: labelFor(row.label_id ?? null) }
        : table === 'items' && !hasBatch(row.batch_id ?? null)
          ? { ...row, batch_id: null }
          : row;
    putBack(
      project,
      changes.map((each) => ({ ...each, then: each.then && mended(each.table, each.then) })),
    );
    project.run('DELETE FROM removals WHERE media_id = (SELECT media_id FROM items WHERE id = ?)', itemId);
    return changes.length > 0;
  });
}
