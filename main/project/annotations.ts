import { kindOf } from '../../shared/model/dataset.ts';
import type { Annotation, AnnotationContent } from '../../shared/model/dataset.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { areaOf, boundsOf } from '../../shared/shapes/index.ts';
import { fromJson, toJson } from './project.ts';
import type { Project, SqlValue } from './project.ts';

interface AnnotationRow {
  id: number;
  label_id: number | null;
  parent_id: number | null;
  shape: string | null;
  text: string | null;
  attributes: string | null;
  score: number | null;
  group_number: number | null;
  z: number;
  stated_id: string | null;
  stated: string | null;
}

/** Where an annotation belongs. */
export interface Slot {
  itemId: number;
  layerId: number;
}

const recordOf = (row: AnnotationRow): AnnotationRecord => ({
  id: row.id,
  labelId: row.label_id,
  parentId: row.parent_id ?? undefined,
  shape: fromJson(row.shape),
  text: row.text ?? undefined,
  attributes: fromJson(row.attributes),
  score: row.score ?? undefined,
  group: row.group_number ?? undefined,
  z: row.z || undefined,
  sourceId: fromJson(row.stated_id),
  stated: fromJson(row.stated),
});

/** In the order in which they were made. */
export function annotationsIn(project: Project, { itemId, layerId }: Slot, limit = -1): AnnotationRecord[] {
  const sql = 'SELECT * FROM annotations WHERE item_id = ? AND layer_id = ? ORDER BY id LIMIT ?';
  return project.all<AnnotationRow>(sql, itemId, layerId, limit).map(recordOf);
}

/** The shape, and the columns that are derived from it. */
export function shapeColumns(content: AnnotationContent): Record<string, SqlValue> {
  const { shape } = content;
  const bounds = shape ? boundsOf(shape) : { x: null, y: null, w: null, h: null };
  return { kind: kindOf(content), ...bounds, area: shape ? areaOf(shape) : null, shape: toJson(shape) };
}

export function insertAnnotation(
  project: Project,
  { itemId, layerId }: Slot,
  content: AnnotationContent,
  labelId: number | null,
  sourceId: number | null = null,
): number {
  return project.insert('annotations', {
    item_id: itemId,
    layer_id: layerId,
    source_id: sourceId,
    label_id: labelId,
    ...shapeColumns(content),
    text: content.text ?? null,
    attributes: toJson(content.attributes),
    score: content.score ?? null,
    group_number: content.group === undefined ? null : Math.round(content.group),
    z: Math.round(content.z ?? 0),
    stated_id: toJson(content.sourceId),
    stated: toJson(content.stated),
  });
}

export function deleteAnnotation(project: Project, { itemId, layerId }: Slot, id: number): void {
  project.run('DELETE FROM relations WHERE from_id = ? OR to_id = ?', id, id);
  project.run('UPDATE annotations SET parent_id = NULL WHERE item_id = ? AND parent_id = ?', itemId, id);
  project.run('DELETE FROM annotations WHERE id = ? AND item_id = ? AND layer_id = ?', id, itemId, layerId);
}

/** Records as a dataset holds them: labels by name, and parents by position. */
export function toDatasetAnnotations(
  records: AnnotationRecord[],
  nameOf: (id: number) => string | undefined,
): Annotation[] {
  return records.map(({ id, labelId, parentId, ...content }) => {
    const parent = parentId === undefined ? -1 : records.findIndex((other) => other.id === parentId);
    return {
      ...content,
      label: labelId === null ? undefined : nameOf(labelId),
      parent: parent < 0 ? undefined : parent,
    };
  });
}
