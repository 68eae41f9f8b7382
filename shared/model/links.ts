import type { Annotation } from './dataset.ts';

/** Follows a parent and relations to their new positions. Links to what has no position any more go. */
export function relinked(annotation: Annotation, positions: readonly (number | undefined)[]): Annotation {
  const { parent, relations } = annotation;
  if (parent === undefined && !relations) return annotation;
  const moved = relations?.map((relation) => ({ ...relation, to: positions[relation.to] ?? -1 }));
  return { ...annotation, parent: positions[parent ?? -1], relations: moved?.filter(({ to }) => to >= 0) };
}

/** Each annotation as `change` makes it, or left out. Parents and relations follow. */
export function changed(
  annotations: readonly Annotation[],
  change: (annotation: Annotation, index: number) => Annotation | undefined,
): Annotation[] {
  const kept: Annotation[] = [];
  const positions = annotations.map((annotation, index) => {
    const made = change(annotation, index);
    return made && kept.push(made) - 1;
  });
  return kept.map((each) => relinked(each, positions));
}
