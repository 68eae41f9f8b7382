// What Pascal VOC's segmentation and CVAT's Segmentation Mask have in common.
import { MOST_MASK_PIXELS } from '../writing/label-png.ts';
import { annotationLimit, flatMasks, oneMaskPerClass } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

/** labelme calls it `_background_`. Its pixels are no annotation. */
export const isBackground = (name = ''): boolean => /^\s*_*background_*\s*$/i.test(name);

/** The borders and hard regions that VOC leaves out of its scores, under the name that CVAT gives them. */
export const VOID = { name: 'ignored', index: 255, color: 0xe0e0c0 };

/** Gives the base folder, the kind of mask, the folder's suffix, and the path inside it. */
export const MASK_PATH = /^(?:(.*)\/)?Segmentation(Class|Object)(PNG|Raw|Aug)?\/(.+)$/i;

/** Masks, and the previews that labelme puts beside them, have their photograph's name. */
export const isPainted = (image: string): boolean =>
  /(^|\/)(Segmentation(Class|Object)\w*|AnnotationsVisualization)\//i.test(image);

/** A size may be merely stated, so it is checked before a picture is made of it. */
export const paintableSize: Limit = {
  code: 'huge-masks',
  wording: [
    'image',
    'images',
    'has over 268 megapixels, too many for a mask, and is left out',
    'have over 268 megapixels, too many for a mask, and are left out',
  ],
  apply(item) {
    const sizes = [item.size, ...item.annotations.map(({ shape }) => shape?.kind === 'mask' && shape)];
    return sizes.some((size) => size && size.width * size.height > MOST_MASK_PIXELS)
      ? { count: 1 }
      : { item, count: 0 };
  },
};

const backgroundMasks = annotationLimit(
  'background-masks',
  [
    'mask of the background',
    'masks of the background',
    'is painted as plain background',
    'are painted as plain background',
  ],
  (annotation) => (annotation.shape?.kind === 'mask' && isBackground(annotation.label) ? [] : annotation),
  true,
);

export const OBJECT_LIMITS = [paintableSize, flatMasks, backgroundMasks];
export const CLASS_LIMITS = [...OBJECT_LIMITS, oneMaskPerClass()];
