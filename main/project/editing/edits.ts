import { UserError } from '../../../shared/errors.ts';
import { editWithIds, endsReview, missingAnswer, withIds, workAfter } from '../../../shared/model/edit.ts';
import type { AnnotationPatch, Edit } from '../../../shared/model/edit.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { ItemDetail } from '../../../shared/model/records.ts';
import {
  annotationsIn,
  deleteAnnotation,
  insertAnnotation,
  setRelations,
  shapeColumns,
} from '../records/annotations.ts';
import { change, rowsAddedBy } from '../history/history.ts';
import { itemById } from '../records/items.ts';
import { resolveLabelId } from '../ontology/labels.ts';
import { layerById, requireEditable } from '../records/layers.ts';
import { toJson } from '../project.ts';
import type { Project, SqlValue } from '../project.ts';
import { listQuestions } from '../ontology/questions.ts';
import { itemNoun } from '../tallies/kinds.ts';
import { saveReview, saveWork, setEdited, withImportedAnswers, workOn } from '../records/work.ts';

/** The annotation that an id stands for, which is another if its edit went through the inbox. */
export const storedId = (project: Project, id: number): number =>
  project.count(
    'SELECT annotation_id FROM aliases WHERE alias = ? AND NOT EXISTS (SELECT 1 FROM annotations WHERE id = alias)',
    id,
  ) || id;

function requireOwn(project: Project, { itemId, layerId }: Edit, id: number): void {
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
}

function applyPatch(project: Project, edit: Edit, patch: AnnotationPatch): void {
  const { id, shape, labelId, text, attributes, z, locked, group, parentId, relations } = patch;
  for (const each of [id, parentId ?? id, ...(relations ?? []).map(({ to }) => to)])
    requireOwn(project, edit, each);
  const columns: Record<string, SqlValue | undefined> = {
    ...(shape && { ...shapeColumns({ shape }), stated: null }),
    label_id: labelId === undefined ? undefined : resolveLabelId(project, labelId),
    span: patch.span && toJson(patch.span),
    frame: patch.frame,
    last_frame: patch.lastFrame,
    track: patch.track,
    text,
    attributes: attributes && toJson(unlessEmpty(attributes)),
    z,
    locked: locked === undefined ? undefined : Number(locked),
    group_number: group,
    parent_id: parentId,
  };
  const given = Object.entries(columns).filter(
    (entry): entry is [string, SqlValue] => entry[1] !== undefined,
  );
  project.update('annotations', id, Object.fromEntries(given));
  if (relations) setRelations(project, edit, id, relations);
}

function editAnnotations(project: Project, edit: Edit): number[] {
  const { add = [], update = [], remove = [] } = edit;
  const ids = add.map((content) =>
    insertAnnotation(project, edit, content, resolveLabelId(project, content.labelId)),
  );
  const newIds = new Map(add.map(({ id }, index) => [id, ids[index]]));
  const stored = (id: number): number => newIds.get(id) ?? id;
  // Links come after all the insertions, since they may point at one another.
  const links = add.flatMap(({ id, parentId, relations, locked }) =>
    parentId || relations || locked ? [{ id, parentId, relations, locked }] : [],
  );
  for (const patch of [...links, ...update]) applyPatch(project, edit, withIds(patch, stored));
  for (const id of remove) deleteAnnotation(project, edit, stored(id));
  return ids;
}

export function requireAnswers(
  project: Project,
  edit: Edit,
  after: () => Pick<ItemDetail, 'annotations' | 'work'>,
): void {
  const missing = endsReview(edit) && missingAnswer(after(), listQuestions(project));
  if (missing)
    throw new UserError(`"${missing.name}" has to be answered before this ${itemNoun(project)} is done.`);
}

function editWork(project: Project, edit: Edit): void {
  const now = Date.now();
  const work = workAfter(workOn(project, edit), edit, now);
  requireAnswers(project, edit, () => ({
    annotations: annotationsIn(project, edit),
    work: withImportedAnswers(work, itemById(project, edit.itemId), listQuestions(project)),
  }));
  saveWork(project, edit, work);
  if (endsReview(edit)) saveReview(project, edit, null);
  else if (edit.review !== undefined) saveReview(project, edit, edit.review);
  // Vouching for an item's labels protects them from a later import as much as changing them does.
  const isLabelling = [edit.add, edit.update, edit.remove].some((list) => list?.length) || endsReview(edit);
  if (edit.review === null || isLabelling) setEdited(project, edit, edit.review === null ? null : now);
}

/** Saves one gesture. Returns the ids of what it added, also when it was saved before. */
export function applyEdit(project: Project, edit: Edit): number[] {
  const { itemId, layerId, token, author, isBenchmark } = edit;
  const layer = layerById(project, layerId);
  // Undo spans all layers, so a step says when it is not the truth's.
  const title = layer?.kind === 'annotator' ? `${edit.title}, in "${layer.name}"` : edit.title;
  return change(project, { title, token, author }, () => {
    const earlier = rowsAddedBy(project, token, 'annotations');
    if (earlier) return earlier;
    if (!layer || !project.get('SELECT 1 FROM items WHERE id = ?', itemId)) {
      throw new UserError('That item or its layer is no longer in the project.', 'not-found');
    }
    requireEditable(project, layerId);
    const ids = editAnnotations(
      project,
      editWithIds(edit, (id) => storedId(project, id)),
    );
    editWork(project, edit);
    if (isBenchmark !== undefined) project.update('items', itemId, { is_benchmark: Number(isBenchmark) });
    return ids;
  });
}
