// What each of the audit's fixes does to a project. None touches a file.
import type { Fix } from '../../../shared/model/audit.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { transformShape } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { clipped, turned, unflipped, untangled } from '../../../shared/shapes/repairs.ts';
import {
  annotationsWithIds,
  deleteAnnotation,
  insertAnnotation,
  shapeColumns,
} from '../records/annotations.ts';
import type { PlacedAnnotation } from '../records/annotations.ts';
import { itemById, moveToSubset, sizeFrom } from '../records/items.ts';
import { editableLayerIds, requireEditable } from '../records/layers.ts';
import { deleteLabel } from '../ontology/ontology.ts';
import type { Project } from '../project.ts';
import { removeItem } from '../records/removals.ts';
import { setEdited } from '../records/work.ts';

/** True, or why it was left as it is. */
export type FixOutcome = true | string;

function frameOfItem(project: Project, id: number): Size {
  const { width, height, normalized } = itemById(project, id);
  return (normalized ? undefined : sizeFrom(width, height)) ?? { width: 1, height: 1 };
}

function reshape(
  project: Project,
  records: PlacedAnnotation[],
  repair: (shape: Shape, size: Size) => Shape | undefined,
): FixOutcome {
  const repaired = records.flatMap((record) =>
    record.shape ? { record, shape: repair(record.shape, frameOfItem(project, record.itemId)) } : [],
  );
  if (repaired.some(({ shape }) => !shape)) return 'of which nothing would be left';
  for (const { record, shape } of repaired) {
    project.update('annotations', record.id, { ...shapeColumns({ shape }), stated: null });
    setEdited(project, record, Date.now());
  }
  return true;
}

const REPAIRS = { clip: clipped, untangle: untangled, unflip: unflipped };

type ObjectFix = Extract<Fix, { objectId: number } | { objectIds: number[] }>;

const labelIdOf = (project: Project, name: string): number =>
  project.column('SELECT id FROM labels WHERE name = ?', name)[0] ?? -1;

function fixObjects(project: Project, fix: ObjectFix): FixOutcome {
  const records = annotationsWithIds(project, 'objectId' in fix ? [fix.objectId] : fix.objectIds);
  for (const { layerId } of records) requireEditable(project, layerId);
  if (records.some(({ locked }) => locked)) return 'locked';
  if (fix.type === 'reshape') return reshape(project, records, () => fix.shape);
  if (fix.type !== 'delete' && fix.type !== 'relabel') return reshape(project, records, REPAIRS[fix.type]);
  for (const record of records) {
    if (fix.type === 'relabel')
      project.update('annotations', record.id, { label_id: labelIdOf(project, fix.label) });
    else deleteAnnotation(project, record, record.id);
    setEdited(project, record, Date.now());
  }
  return true;
}

/** Moves the shapes that came with the stated size, and forgets that size. Shapes drawn here fit the image already. */
function refit(project: Project, itemId: number, repair?: (shape: Shape, size: Size) => Shape): FixOutcome {
  const layers = editableLayerIds(project);
  const imported = project.column(
    'SELECT id FROM annotations WHERE item_id = ? AND source_id NOT NULL',
    itemId,
  );
  const all = project.column('SELECT id FROM annotations WHERE item_id = ?', itemId);
  const records = annotationsWithIds(project, imported.length > 0 ? imported : all).filter(({ layerId }) =>
    layers.has(layerId),
  );
  project.update('items', itemId, { stated_width: null, stated_height: null });
  return repair ? reshape(project, records, repair) : true;
}

/** Inside a change. Relinking needs a file, and is an operation of its own. */
export function applyFix(
  project: Project,
  fix: Exclude<Fix, { type: 'relink' }>,
  layerId: number,
): FixOutcome {
  switch (fix.type) {
    case 'merge-labels':
      for (const name of fix.from)
        deleteLabel(project, labelIdOf(project, name), labelIdOf(project, fix.into));
      return true;
    case 'add': {
      const slot = { itemId: fix.itemId, layerId };
      requireEditable(project, layerId);
      insertAnnotation(project, slot, { shape: fix.shape }, labelIdOf(project, fix.label));
      setEdited(project, slot, Date.now());
      return true;
    }
    case 'keep-one':
    case 'remove':
      for (const id of fix.itemIds) if (fix.type === 'remove' || id !== fix.keepId) removeItem(project, id);
      return true;
    case 'move':
      for (const id of fix.itemIds) moveToSubset(project, id, fix.subset);
      return true;
    case 'scale-shapes': {
      const scale = (shape: Shape, { width, height }: Size): Shape =>
        transformShape(shape, { sx: width / fix.from.width, sy: height / fix.from.height, dx: 0, dy: 0 });
      return fix.objectIds
        ? reshape(project, annotationsWithIds(project, fix.objectIds), scale)
        : refit(project, fix.itemId, scale);
    }
    case 'turn-shapes':
      return refit(project, fix.itemId, (shape, size) => turned(shape, fix.orientation, size));
    case 'keep-shapes':
      return refit(project, fix.itemId);
    default:
      return fixObjects(project, fix);
  }
}
