import type { AnnotationPatch, Changes } from '../../shared/model/edit.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import type { Shape } from '../../shared/shapes/index.ts';

/** One object takes over the others' answers, relations and parts. Where answers differ, its own stand. */
export function joining(
  heir: AnnotationRecord,
  others: readonly AnnotationRecord[],
  shape: Shape,
  all: readonly AnnotationRecord[],
): { changes: Changes; overruled: string[] } {
  const remove = others.map(({ id }) => id);
  const isGone = (id: number | undefined): boolean => id !== undefined && remove.includes(id);
  const redirected = (from: number, relations: AnnotationRecord['relations'] = []): typeof relations => {
    const moved = relations.map((each) => (isGone(each.to) ? { ...each, to: heir.id } : each));
    return [
      ...new Map(
        moved.filter(({ to }) => to !== from).map((each) => [`${each.to} ${each.name}`, each]),
      ).values(),
    ];
  };
  const answers = [...others, heir].flatMap(({ attributes = {} }) => Object.entries(attributes));
  const attributes: JsonObject = Object.fromEntries(answers);
  const overruled = answers.filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(attributes[key]),
  );
  const relations = redirected(
    heir.id,
    [heir, ...others].flatMap((each) => each.relations ?? []),
  );
  const neighbours = all.flatMap(({ id, parentId, relations: own }): AnnotationPatch[] => {
    const isLinked = own?.some(({ to }) => isGone(to));
    if (id === heir.id || isGone(id) || !(isLinked || isGone(parentId))) return [];
    // Its own ancestor would otherwise become its part.
    const adopted = isGone(parentId) && heir.parentId !== id;
    return [
      { id, ...(isLinked && { relations: redirected(id, own) }), ...(adopted && { parentId: heir.id }) },
    ];
  });
  return {
    changes: { update: [{ id: heir.id, shape, attributes, relations }, ...neighbours], remove },
    overruled: [...new Set(overruled.map(([key]) => key))],
  };
}
