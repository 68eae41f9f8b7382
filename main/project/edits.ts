import { UserError } from '../../shared/errors.ts';
import type { Edit } from '../../shared/model/edit.ts';
import { deleteAnnotation, insertAnnotation, shapeColumns } from './annotations.ts';
import type { Slot } from './annotations.ts';
import { change, rowsAddedBy } from './history.ts';
import { resolveLabelId } from './labels.ts';
import type { Project } from './project.ts';

export const isEdited = (project: Project, { itemId, layerId }: Slot): boolean =>
  project.count('SELECT edited_at FROM work WHERE item_id = ? AND layer_id = ?', itemId, layerId) > 0;

export function setEdited(project: Project, { itemId, layerId }: Slot, time: number | null): void {
  const sql = `INSERT INTO work (item_id, layer_id, edited_at) VALUES (?, ?, ?)
    ON CONFLICT (item_id, layer_id) DO UPDATE SET edited_at = excluded.edited_at`;
  project.run(sql, itemId, layerId, time);
}

/** Saves one gesture. Returns the ids of what it added, also when it was saved before. */
export function applyEdit(project: Project, edit: Edit): number[] {
  const { itemId, layerId, token, title } = edit;
  return change(project, { title, token }, () => {
    const earlier = rowsAddedBy(project, token, 'annotations');
    if (earlier) return earlier;
    if (!project.get('SELECT 1 FROM items, layers WHERE items.id = ? AND layers.id = ?', itemId, layerId)) {
      throw new UserError('That image is no longer in the project.', 'not-found');
    }
    for (const { id, shape, labelId } of edit.update) {
      if (
        !project.get(
          'SELECT 1 FROM annotations WHERE id = ? AND item_id = ? AND layer_id = ?',
          id,
          itemId,
          layerId,
        )
      ) {
        throw new UserError('That object was deleted elsewhere.', 'not-found');
      }
      if (shape) project.update('annotations', id, { ...shapeColumns({ shape }), stated: null });
      if (labelId !== undefined)
        project.update('annotations', id, { label_id: resolveLabelId(project, labelId) });
    }
    for (const id of edit.remove) deleteAnnotation(project, edit, id);
    setEdited(project, edit, Date.now());
    return edit.add.map(({ labelId, ...content }) =>
      insertAnnotation(project, edit, content, resolveLabelId(project, labelId)),
    );
  });
}
