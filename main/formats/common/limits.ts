// Limits that several formats have.
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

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

export const onePointEach = annotationLimit(
  'split-points',
  ['set of points', 'sets of points', 'becomes single points', 'become single points'],
  (annotation) => {
    const { shape } = annotation;
    if (shape?.kind !== 'points' || shape.points.length <= 2) return annotation;
    return Array.from({ length: shape.points.length / 2 }, (_, i) => ({
      ...annotation,
      ...(i > 0 && { sourceId: undefined, relations: undefined }),
      shape: { kind: 'points', points: shape.points.slice(2 * i, 2 * i + 2) },
    }));
  },
);

/** For a format in which only its picture, or an annotation, makes an item. */
export const needsPictureOrLabels: Limit = {
  code: 'empty-items',
  wording: [
    'image',
    'images',
    'has neither annotations nor a copied file, and is left out',
    'have neither annotations nor a copied file, and are left out',
  ],
  apply: (item, { saveMedia }) =>
    item.annotations.length > 0 || (saveMedia && item.file !== undefined) ? { item, count: 0 } : { count: 1 },
};

export const plainPoints = annotationLimit(
  'point-visibility',
  ['set of points', 'sets of points', 'loses which of them are hidden', 'lose which of them are hidden'],
  (annotation) => {
    const { shape } = annotation;
    return shape?.kind === 'points' && shape.visibility?.some((seen) => seen !== 2)
      ? { ...annotation, shape: { kind: 'points', points: shape.points } }
      : annotation;
  },
);

export const onlyYaw = annotationLimit(
  'only-yaw',
  [
    '3D cuboid',
    '3D cuboids',
    'keeps only its turn about the upright axis',
    'keep only their turns about the upright axis',
  ],
  (annotation) => {
    const { shape } = annotation;
    if (shape?.kind !== 'cuboid-3d' || (shape.rotation[0] === 0 && shape.rotation[1] === 0))
      return annotation;
    return { ...annotation, shape: { ...shape, rotation: [0, 0, shape.rotation[2]] } };
  },
);
