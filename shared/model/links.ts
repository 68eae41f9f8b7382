import type { Annotation } from './dataset.ts';

/** Follows a parent and relations to their new positions. Links to what has no position any more go. */
export function relinked(annotation: Annotation, positions: readonly (number | undefined)[]): Annotation {
  const { parent, relations } = annotation;
  if (parent === undefined && !relations) return annotation;
  const moved = relations?.map((relation) => ({ ...relation, to: positions[relation.to] ?? -1 }));
  return { ...annotation, parent: positions[parent ?? -1], relations: moved?.filter(({ to }) => to >= 0) };
}
