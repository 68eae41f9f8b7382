// Makes a project's layer what a transform made of it, by writing only what differs.
import { isAlike } from '../../../shared/consensus/difference.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Annotation, Dataset, Item, Label } from '../../../shared/model/dataset.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Task } from '../../jobs/task.ts';
import { annotationColumns, deleteAnnotation, insertLinked } from '../records/annotations.ts';
import type { Slot } from '../records/annotations.ts';
import { storedItems } from '../browsing/as-dataset.ts';
import type { StoredItem } from '../browsing/as-dataset.ts';
import { moveToSubset, nameColumns } from '../records/items.ts';
import { adoptLabels, labelIdsByName, labelRows } from '../ontology/labels.ts';
import { deleteLabel, labelUsage, updateLabel } from '../ontology/ontology.ts';
import { toJson } from '../project.ts';
import type { Project } from '../project.ts';
import { removeItem } from '../records/removals.ts';
import { setEdited, workOn } from '../records/work.ts';

function applyAnnotations(
  project: Project,
  slot: Slot,
  { records }: StoredItem,
  annotations: Annotation[],
  labelIds: Map<string, number>,
): void {
  const unclaimed = new Map(records.map((record) => [record.id, record]));
  const twinOf = (annotation: Annotation, labelId: number | null): number | undefined => {
    const record = unclaimed.get(annotation.recordId ?? -1);
    if (!record) return undefined;
    unclaimed.delete(record.id);
    project.run('DELETE FROM relations WHERE from_id = ?', record.id);
    project.update('annotations', record.id, { ...annotationColumns(annotation, labelId), parent_id: null });
    return record.id;
  };
  insertLinked(project, slot, annotations, labelIds, null, twinOf);
  for (const id of unclaimed.keys()) deleteAnnotation(project, slot, id);
  setEdited(project, slot, Date.now());
}

function applyFacts(
  project: Project,
  slot: Slot,
  old: Item,
  { subset, name, sourceId, metadata = {} }: Item,
): void {
  moveToSubset(project, slot.itemId, subset);
  project.update('items', slot.itemId, { ...nameColumns(name, old.extension), stated_id: toJson(sourceId) });
  if (isAlike(metadata, old.metadata ?? {})) return;
  const { answers } = workOn(project, slot);
  project.update('items', slot.itemId, {
    metadata: toJson(
      unlessEmpty(
        Object.fromEntries(Object.entries(metadata).filter(([key]) => !Object.hasOwn(answers, key))),
      ),
    ),
  });
}

/** A label that only gets a new name keeps its place and colour. */
function followRenames(project: Project, labels: readonly Label[]): void {
  const wanted = new Set(labels.map(({ name }) => name));
  const oldNames = new Map(labelRows(project).map(({ id, name }) => [id, name]));
  const present = new Set(oldNames.values());
  for (const { recordId = -1, name } of labels) {
    const old = oldNames.get(recordId);
    if (old === undefined || present.has(name) || wanted.has(old)) continue;
    updateLabel(project, recordId, { name });
    oldNames.set(recordId, name);
  }
}

/** Inside a change. `result` must not read from the project any more. Counts the items that changed, and those of them that went. */
export function applyDataset(
  project: Project,
  layerId: number,
  filter: ItemFilter | undefined,
  result: Dataset,
  task: Task,
): { count: number; removed: number } {
  const items = new Map(Array.from(result.items(), (item) => [item.key, item]));
  const labels = result.labels.filter(({ isGap }) => !isGap);
  const before = [...storedItems(project, layerId, filter)];
  if (before.filter(({ item }) => items.has(item.key)).length < items.size)
    throw new UserError(
      'This transform makes new items, which a project cannot hold without their files. Apply it in an export.',
    );
  if (items.size === 0 && before.length > 0 && filter === undefined)
    throw new UserError(
      'That would remove every item from the project, so nothing was done. Check the spelling.',
    );
  const isWhole = filter === undefined;
  // Items outside a query keep the old name, so then the new one is another label.
  if (isWhole) followRenames(project, labels);
  adoptLabels(
    project,
    labels.map((label) => ({ ...label, sourceId: undefined })),
  );
  const labelIds = labelIdsByName(project);
  let count = 0;
  task.begin('Applying', before.length);
  for (const stored of before) {
    task.advance();
    const [item, slot] = [items.get(stored.item.key), { itemId: stored.id, layerId }];
    if (isAlike(item, stored.item)) continue;
    count++;
    if (!item) removeItem(project, stored.id);
    else applyFacts(project, slot, stored.item, item);
    if (item && !isAlike(item.annotations, stored.item.annotations))
      applyAnnotations(project, slot, stored, item.annotations, labelIds);
  }
  for (const { id, name } of labelRows(project))
    if (isWhole && !labels.some((label) => label.name === name) && labelUsage(project, id).annotations === 0)
      deleteLabel(project, id);
  return { count, removed: before.length - items.size };
}
