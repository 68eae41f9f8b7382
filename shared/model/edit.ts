import type { Shape } from '../shapes/index.ts';
import type { AnnotationRecord } from './records.ts';

export interface NewAnnotation {
  labelId: number | null;
  shape: Shape;
}

export interface AnnotationPatch {
  id: number;
  shape?: Shape;
  labelId?: number | null;
}

/** What one gesture does to one item in one layer. It is saved, and undone, as a whole. */
export interface Edit {
  /** Unique to this edit, so that sending it again is harmless. */
  token: string;
  title: string;
  itemId: number;
  layerId: number;
  add: NewAnnotation[];
  update: AnnotationPatch[];
  remove: number[];
}

/** The annotations after an edit. `newIds` are for those that it adds. */
export function withEdit(
  annotations: readonly AnnotationRecord[],
  { add, update, remove }: Edit,
  newIds: readonly number[],
): AnnotationRecord[] {
  const patches = new Map(update.map((patch) => [patch.id, patch]));
  const dropped = new Set([...remove, ...newIds]);
  return [
    ...annotations
      .filter(({ id }) => !dropped.has(id))
      .map((record) => (patches.has(record.id) ? { ...record, ...patches.get(record.id) } : record)),
    ...add.map((content, index) => ({ ...content, id: newIds[index] ?? 0 })),
  ];
}
