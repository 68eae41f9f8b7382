// The queue of what a merge could not decide alone.
import { UserError } from '../../../shared/errors.ts';
import type { ShownConflict } from '../../../shared/model/operations.ts';
import { boundsOfAll } from '../../../shared/shapes/index.ts';
import { shortHash } from '../../formats/reading/digest.ts';
import { annotationsWithIds, deleteAnnotation, insertAnnotation } from '../records/annotations.ts';
import type { PlacedAnnotation, Slot } from '../records/annotations.ts';
import { deleteDocument, documentNamed, saveDocument } from '../documents/documents.ts';
import { change } from '../history/history.ts';
import { datasetLabels, resolveLabelId } from '../ontology/labels.ts';
import { layerById } from '../records/layers.ts';
import type { Project } from '../project.ts';
import { itemRecord, smallOutline } from '../browsing/tiles.ts';

interface StoredConflict extends Slot {
  reasons: ShownConflict['reasons'];
  mergedIds: number[];
  /** As they were merged, since importing again gives annotations new ids. */
  versions: { layerId: number; records: PlacedAnnotation[] }[];
}

const asTheyAre = (project: Project, records: PlacedAnnotation[]): PlacedAnnotation[] =>
  records.map((record) => annotationsWithIds(project, [record.id])[0] ?? record);

/** A snapshot does not hold conflicts, so one may outlast its item or its layer. */
const OPEN = `FROM documents WHERE kind = 'conflict' AND EXISTS (SELECT 1 FROM items WHERE id = body ->> 'itemId')
  AND EXISTS (SELECT 1 FROM layers WHERE id = body ->> 'layerId')`;

/** One that was settled before, between the same versions, is settled the same way. Says whether it waits. */
export function raiseConflict(project: Project, conflict: StoredConflict): boolean {
  const said = conflict.versions.map(({ layerId, records }) => [
    layerId,
    records.map(({ labelId, shape, span, text, attributes }) => [labelId, shape, span, text, attributes]),
  ]);
  const name = `${conflict.layerId} ${conflict.itemId} ${shortHash(JSON.stringify(said))}`;
  const verdict = documentNamed<{ winnerId?: number }>(project, 'verdict', name);
  if (verdict) takeVersion(project, conflict, verdict.winnerId);
  else saveDocument(project, 'conflict', { name, ...conflict });
  return !verdict;
}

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
  const sides = [
    ...versions.map((side) => ({ ...side, records: asTheyAre(project, side.records) })),
    { layerId: undefined, records: annotationsWithIds(project, mergedIds) },
  ];
  const focus = boundsOfAll(sides.flatMap(({ records }) => records));
  const labels = datasetLabels(project);
  const describe = ({ labelId, attributes = {}, text }: PlacedAnnotation): string =>
    [
      text ?? labels.get(labelId ?? -1)?.name ?? 'No label',
      ...Object.entries(attributes).map(([name, value]) => `${name}: ${String(value)}`),
    ].join(', ');
  const shown = sides.map(({ layerId: own, records }) => ({
    layerId: own,
    name:
      own === undefined
        ? `The merge, in “${layerById(project, layerId)?.name}”`
        : (layerById(project, own)?.name ?? 'A deleted layer'),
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

function takeVersion(
  project: Project,
  { mergedIds, versions, itemId, layerId }: StoredConflict,
  winnerId?: number,
): void {
  const version = versions.find((each) => each.layerId === winnerId);
  if (!version) return;
  const old = annotationsWithIds(project, mergedIds);
  for (const record of old) deleteAnnotation(project, record, record.id);
  const group = old.find((record) => record.group)?.group;
  for (const record of asTheyAre(project, version.records))
    insertAnnotation(
      project,
      { itemId, layerId },
      { ...record, group: record.group && group, sourceId: undefined },
      resolveLabelId(project, record.labelId),
    );
}

/** Takes one layer's version or, without one, leaves the merge's. */
export function settleConflict(project: Project, name: string, winnerId?: number): void {
  const winner = winnerId === undefined ? 'the merge' : `"${layerById(project, winnerId)?.name}"`;
  change(project, { title: `Settle a conflict for ${winner}` }, () => {
    const conflict = documentNamed<StoredConflict>(project, 'conflict', name);
    if (!conflict) throw new UserError('That conflict was settled elsewhere.', 'not-found');
    deleteDocument(project, 'conflict', name);
    saveDocument(project, 'verdict', { name, winnerId });
    takeVersion(project, conflict, winnerId);
  });
}
