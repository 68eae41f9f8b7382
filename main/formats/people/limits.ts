import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit, LimitContext } from '../writing/limits.ts';
import type { Wording } from '../writing/loss-messages.ts';

/** The first that has a label, in a variant that holds no captions. */
export const tagOf = ({ annotations }: Pick<Item, 'annotations'>): Annotation | undefined =>
  annotations.find(({ shape, label }) => !shape && label !== undefined);

export const oneTag = annotationLimit(
  'one-tag',
  [
    'tag',
    'tags',
    "is not its image's first with a label, and is left out",
    "are not their images' first with a label, and are left out",
  ],
  (annotation, item) => (annotation.shape || annotation === tagOf(item) ? annotation : []),
);

export const renaming = (
  code: string,
  wording: Wording,
  nameOf: (item: Item, context: LimitContext) => string,
): Limit => ({
  code,
  wording,
  isNote: true,
  apply(item, context) {
    const name = nameOf(item, context);
    return name === item.name ? { item, count: 0 } : { item: { ...item, name }, count: 1, names: [name] };
  },
});
