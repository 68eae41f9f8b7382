// The queue of what a merge could not decide alone.
import { UserError } from '../../shared/errors.ts';
import { boundsOfPaths, rectRing } from '../../shared/geometry/path.ts';
import type { ShownConflict } from '../../shared/model/operations.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import { annotationsWithIds, deleteAnnotation, insertAnnotation } from './annotations.ts';
import type { PlacedAnnotation, Slot } from './annotations.ts';
import { deleteDocument, saveDocument } from './documents.ts';
import { change } from './history.ts';
import { datasetLabels } from './labels.ts';
import { layerById } from './layers.ts';
import type { Project } from './project.ts';
import { itemRecord, smallOutline } from './tiles.ts';

interface StoredConflict extends Slot {
  reasons: ShownConflict['reasons'];
  mergedIds: number[];
  versions: { layerId: number; ids: number[] }[];
}

const OPEN =
  "FROM documents WHERE kind = 'conflict' AND EXISTS (SELECT 1 FROM items WHERE id = body ->> 'itemId')";

export const saveConflict = (project: Project, name: string, conflict: StoredConflict): void =>
  saveDocument(project, 'conflict', { name, ...conflict });

export const forgetConflicts = (project: Project, layerId: number): void =>
  void project.run("DELETE FROM documents WHERE kind = 'conflict' AND body ->> 'layerId' = ?", layerId);

export function conflictAt(project: Project, offset: number): { total: number; conflict?: ShownConflict } {
  const total = project.count(`SELECT count(*) ${OPEN}`);
  const row = project.get<{ name: string; body: string }>(
    `SELECT name, body ${OPEN} ORDER BY id LIMIT 1 OFFSET ?`,
    offset,
  );
  if (!row) return { total };
  const { itemId, layerId, reasons, mergedIds, versions } = JSON.parse(row.body) as StoredConflict;
  const sides = [...versions, { layerId: undefined, ids: mergedIds }].map((side) => ({
    ...side,
    records: annotationsWithIds(project, side.ids),
  }));
  const rings = sides.flatMap(({ records }) =>
    records.flatMap(({ shape }) => (shape ? [rectRing(boundsOf(shape))] : [])),
  );
  const focus = rings.length > 0 ? boundsOfPaths(rings) : undefined;
  const labels = datasetLabels(project);
  const describe = ({ labelId, attributes = {}, text }: PlacedAnnotation): string =>
    [
      text ?? labels.get(labelId ?? -1)?.name ?? 'No label',
      ...Object.entries(attributes).map(([name, value]) => `${name}: ${String(value)}`),
    ].join(', ');
  const shown = sides.map(({ layerId: own, records }) => ({
    layerId: own,
    name: own === undefined ? 'The merge' : (layerById(project, own)?.name ?? 'A deleted layer'),
    objects: records.map((record) => ({
      outline: smallOutline(record, Math.max(focus?.w ?? 1, focus?.h ?? 1)),
      description: describe(record),
    })),
  }));
  return {
    total,
    conflict: { id: row.name, item: itemRecord(project, itemId, layerId), reasons, focus, versions: shown },
  };
}

/** Takes one layer's version or, without one, leaves the merge's. */
export function settleConflict(project: Project, id: string, winnerId?: number): void {
  const winner = winnerId === undefined ? 'the merge' : `"${layerById(project, winnerId)?.name}"`;
  change(project, { title: `Settle a conflict for ${winner}` }, () => {
    const [body] = project.column<string>(
      "SELECT body FROM documents WHERE kind = 'conflict' AND name = ?",
      id,
    );
    if (body === undefined) throw new UserError('That conflict was settled elsewhere.', 'not-found');
    const { mergedIds, versions, ...slot } = JSON.parse(body) as StoredConflict;
    deleteDocument(project, 'conflict', id);
    const version = versions.find(({ layerId }) => layerId === winnerId);
    if (!version) return;
    const old = annotationsWithIds(project, mergedIds);
    for (const record of old) deleteAnnotation(project, slot, record.id);
    const group = old.find((record) => record.group)?.group;
    for (const record of annotationsWithIds(project, version.ids))
      insertAnnotation(
        project,
        slot,
        { ...record, group: record.group && group, sourceId: undefined },
        record.labelId,
      );
  });
}
