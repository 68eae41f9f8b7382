import { cloudsAs } from '../common/clouds.ts';
import { onlyYaw } from '../common/limits.ts';
import { flatMasks, isMask } from '../common/masks/limits.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

/** One of the 256 grey levels is left for the pixels of no segment. */
const MOST_SEGMENTS = 255;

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

export const LIMITS = [fewSegments, flatMasks, distinctIndexes, onlyYaw, cloudsAs('.json')];
