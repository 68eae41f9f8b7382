import type { Project } from '../project.ts';

const OWNED_BY_ITEMS = [
  'relations',
  'annotations',
  'tracks',
  'work',
  'slice_items',
  'item_metrics',
  'item_sources',
];

/** Inside a change: takes an item out of the project with all that it has. Its file stays where it is. */
export function removeItem(project: Project, id: number): void {
  project.run(
    `INSERT INTO removals (media_id, source_id, key) SELECT media_id, source_id, item_sources.key
      FROM items LEFT JOIN item_sources ON item_id = items.id WHERE items.id = ?`,
    id,
  );
  eraseItem(project, id);
}

/** The same, but an import may bring it back. */
export function eraseItem(project: Project, id: number): void {
  for (const table of OWNED_BY_ITEMS) project.run(`DELETE FROM ${table} WHERE item_id = ?`, id);
  project.run('DELETE FROM items WHERE id = ?', id);
}

interface Incoming {
  mediaId: number | null;
  sourceId: number;
  key: string;
}

const SAME = 'FROM removals WHERE media_id = @mediaId OR (source_id = @sourceId AND key = @key)';

export const wasRemoved = (project: Project, item: Incoming): boolean =>
  project.get(`SELECT 1 ${SAME}`, item) !== undefined;

export const forgetRemoval = (project: Project, item: Incoming): void =>
  void project.run(`DELETE ${SAME}`, item);
