import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, AnnotationContent, Relation } from '../../../shared/model/dataset.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { areaOf, boundsOf } from '../../../shared/shapes/index.ts';
import { fromJson, toJson } from '../project.ts';
import type { Project, SqlValue } from '../project.ts';

interface AnnotationRow {
  id: number;
  item_id: number;
  layer_id: number;
  label_id: number | null;
  parent_id: number | null;
  shape: string | null;
  text: string | null;
  attributes: string | null;
  score: number | null;
  group_number: number | null;
  z: number;
  locked: number;
  stated_id: string | null;
  stated: string | null;
  span: string | null;
  frame: number | null;
  last_frame: number | null;
  track: number | null;
}

interface RelationRow {
  from_id: number;
  to_id: number;
  name: string;
  two_way: number;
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
  locked: row.locked === 1 || undefined,
  sourceId: fromJson(row.stated_id),
  stated: fromJson(row.stated),
  ...((row.span ?? row.frame ?? row.track) !== null && {
    span: fromJson(row.span),
    frame: row.frame ?? undefined,
    lastFrame: row.last_frame ?? undefined,
    track: row.track ?? undefined,
  }),
});

/** In the order in which they were made. */
export function annotationsIn(
  project: Project,
  { itemId, layerId }: Slot,
  limit = -1,
  leastScore = -Infinity,
): AnnotationRecord[] {
  const sql =
    'SELECT * FROM annotations WHERE item_id = ? AND layer_id = ? AND coalesce(score, 1) >= ? ORDER BY id LIMIT ?';
  const records = project.all<AnnotationRow>(sql, itemId, layerId, leastScore, limit).map(recordOf);
  const related = project.all<RelationRow>(
    'SELECT * FROM relations WHERE item_id = ? AND layer_id = ? ORDER BY id',
    itemId,
    layerId,
  );
  const byOrigin = Map.groupBy(related, (row) => row.from_id);
  for (const record of related.length > 0 ? records : []) {
    record.relations = byOrigin
      .get(record.id)
      ?.map((row) => ({ to: row.to_id, name: row.name, twoWay: row.two_way === 1 }));
  }
  return records;
}

export type PlacedAnnotation = AnnotationRecord & Slot;

/** In the order given, without their relations. Those that have gone are left out. */
export const annotationsWithIds = (project: Project, ids: readonly number[]): PlacedAnnotation[] =>
  ids.flatMap((id) => {
    const row = project.get<AnnotationRow>('SELECT * FROM annotations WHERE id = ?', id);
    return row ? { ...recordOf(row), itemId: row.item_id, layerId: row.layer_id } : [];
  });

/** Replaces the relations that start at an annotation. */
export function setRelations(
  project: Project,
  { itemId, layerId }: Slot,
  id: number,
  relations: readonly Relation[],
): void {
  project.run('DELETE FROM relations WHERE from_id = ?', id);
  for (const { to, name, twoWay } of relations) {
    project.insert('relations', {
      item_id: itemId,
      layer_id: layerId,
      from_id: id,
      to_id: to,
      name,
      two_way: Number(twoWay),
    });
  }
}

/** The shape, and the columns that are derived from it. */
export function shapeColumns(content: AnnotationContent): Record<string, SqlValue> {
  const { shape } = content;
  const bounds = shape ? boundsOf(shape) : { x: null, y: null, w: null, h: null };
  return { kind: kindOf(content), ...bounds, area: shape ? areaOf(shape) : null, shape: toJson(shape) };
}

const whole = (value: number | undefined): number | null =>
  value === undefined ? null : Math.max(-(2 ** 53), Math.min(2 ** 53, Math.round(value)));

export const annotationColumns = (
  content: AnnotationContent,
  labelId: number | null,
): Record<string, SqlValue> => ({
  label_id: labelId,
  ...shapeColumns(content),
  text: content.text ?? null,
  attributes: toJson(content.attributes),
  score: content.score ?? null,
  group_number: whole(content.group),
  z: whole(content.z) ?? 0,
  stated_id: toJson(content.sourceId),
  stated: toJson(content.stated),
  span: toJson(content.span),
  frame: whole(content.frame),
  last_frame: whole(content.lastFrame),
  track: whole(content.track),
});

const rowFor = (
  { itemId, layerId }: Slot,
  content: AnnotationContent,
  labelId: number | null,
  sourceId: number | null,
): Record<string, SqlValue> =>
  Object.assign(annotationColumns(content, labelId), {
    item_id: itemId,
    layer_id: layerId,
    source_id: sourceId,
  });

export const insertAnnotation = (
  project: Project,
  slot: Slot,
  content: AnnotationContent,
  labelId: number | null,
  sourceId: number | null = null,
): number => project.insert('annotations', rowFor(slot, content, labelId, sourceId));

/** Far fewer statements than one for each. */
const ROWS_AT_A_TIME = 24;

/** Their ids follow one another. */
function insertRows(project: Project, rows: Record<string, SqlValue>[]): number[] {
  const [ids, columns] = [[] as number[], Object.keys(rows[0] ?? {})];
  const blanks = `(${'?,'.repeat(Math.max(0, columns.length - 1))}?)`;
  for (let start = 0; start < rows.length; start += ROWS_AT_A_TIME) {
    const part = rows.slice(start, start + ROWS_AT_A_TIME);
    const { lastInsertRowid } = project.run(
      `INSERT INTO annotations (${columns.join()}) VALUES ${part.map(() => blanks).join()}`,
      ...part.map((row) => Object.values(row)),
    );
    ids.push(...part.map((_, index) => Number(lastInsertRowid) - part.length + 1 + index));
  }
  return ids;
}

/** A dataset's annotations with their parents and relations. `twinOf` gives the id of one that is there already. */
export function insertLinked(
  project: Project,
  slot: Slot,
  annotations: readonly Annotation[],
  labelIds: ReadonlyMap<string, number>,
  sourceId: number | null = null,
  twinOf?: (annotation: Annotation, labelId: number | null) => number | undefined,
): number[] {
  const rows: Record<string, SqlValue>[] = [];
  const twins = annotations.map((annotation) => {
    const labelId = annotation.label === undefined ? null : (labelIds.get(annotation.label) ?? null);
    const twin = twinOf?.(annotation, labelId);
    if (twin === undefined) rows.push(rowFor(slot, annotation, labelId, sourceId));
    return twin;
  });
  const fresh = insertRows(project, rows).values();
  const ids = twins.map((twin) => twin ?? fresh.next().value ?? 0);
  annotations.forEach(({ parent, relations }, i) => {
    const linked = relations?.map((relation) => ({ ...relation, to: ids[relation.to] ?? 0 }));
    if (linked) setRelations(project, slot, ids[i] ?? 0, linked);
    if (parent !== undefined) project.update('annotations', ids[i] ?? 0, { parent_id: ids[parent] ?? null });
  });
  return ids;
}

export function deleteAnnotation(project: Project, { itemId, layerId }: Slot, id: number): void {
  project.run('DELETE FROM relations WHERE from_id = ? OR to_id = ?', id, id);
  project.run('UPDATE annotations SET parent_id = NULL WHERE parent_id = ?', id);
  project.run('DELETE FROM annotations WHERE id = ? AND item_id = ? AND layer_id = ?', id, itemId, layerId);
}

export function clearSlot(project: Project, { itemId, layerId }: Slot): void {
  for (const table of ['relations', 'annotations'])
    project.run(`DELETE FROM ${table} WHERE item_id = ? AND layer_id = ?`, itemId, layerId);
}

/** Records as a dataset holds them: labels by name, and other annotations by position. */
export function toDatasetAnnotations(
  records: AnnotationRecord[],
  nameOf: (id: number) => string | undefined,
): Annotation[] {
  const positions = new Map(records.map(({ id }, position) => [id, position]));
  return records.map(({ id, labelId, parentId, locked, relations, ...content }) => ({
    ...content,
    recordId: id,
    label: labelId === null ? undefined : nameOf(labelId),
    parent: positions.get(parentId ?? 0),
    relations: relations?.map((relation) => ({ ...relation, to: positions.get(relation.to) ?? 0 })),
  }));
}

/** The matcher tells labels apart by their text, and an id outlasts a rename. */
export const labelledById = (records: AnnotationRecord[]): (Annotation & { id: number })[] =>
  records.map((record) => Object.assign(record, { label: record.labelId?.toString() }));
