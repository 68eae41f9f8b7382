import type { Annotation } from '../../../shared/model/dataset.ts';
import { cloudsAs } from '../writing/clouds.ts';
import { annotationLimit, flatMasks } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

/** One of the 256 grey levels is left for the pixels of no segment. */
const MOST_SEGMENTS = 255;

export const isMask = ({ shape }: Annotation): boolean => shape?.kind === 'mask';

const fewSegments: Limit = {
  code: 'surplus-masks',
  wording: [
    'mask',
    'masks',
    `beyond an image's first ${MOST_SEGMENTS} is left out`,
    `beyond an image's first ${MOST_SEGMENTS} are left out`,
  ],
  apply(item, context) {
    let count = 0;
    return annotationLimit(this.code, this.wording, (each) =>
      isMask(each) && ++count > MOST_SEGMENTS ? [] : each,
    ).apply(item, context);
  },
};

const distinctIndexes: Limit = {
  code: 'segment-indexes',
  wording: ['mask', 'masks', 'gets another "index"', 'get another "index"'],
  apply(item, context) {
    const taken = new Set<number>();
    return annotationLimit(this.code, this.wording, (annotation) => {
      const { index, ...attributes } = annotation.attributes ?? {};
      if (!isMask(annotation) || index === undefined) return annotation;
      if (typeof index !== 'number' || index !== (index & 255) || taken.has(index))
        return { ...annotation, attributes };
      taken.add(index);
      return annotation;
    }).apply(item, context);
  },
};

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

export const maskScores = annotationLimit(
  'mask-scores',
  ['mask', 'masks', 'loses its score', 'lose their scores'],
  (annotation) =>
    isMask(annotation) && annotation.score !== undefined ? { ...annotation, score: undefined } : annotation,
);

export const LIMITS = [fewSegments, flatMasks, distinctIndexes, onlyYaw, cloudsAs('.json')];
