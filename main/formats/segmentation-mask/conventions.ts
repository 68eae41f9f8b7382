// What Pascal VOC's segmentation and CVAT's Segmentation Mask have in common.
import { flatMasks, oneMaskPerClass, paintableSize } from '../common/masks/limits.ts';
import { annotationLimit } from '../writing/limits.ts';

/** labelme calls it `_background_`. Its pixels are no annotation. */
export const isBackground = (name = ''): boolean => /^\s*_*background_*\s*$/i.test(name);

/** The borders and hard regions that VOC leaves out of its scores, under the name that CVAT gives them. */
export const VOID = { name: 'ignored', index: 255, color: 0xe0e0c0 };

/** Gives the base folder, the kind of mask, the folder's suffix, and the path inside it. */
export const MASK_PATH = /^(?:(.*)\/)?Segmentation(Class|Object)(PNG|Raw|Aug)?\/(.+)$/i;

/** Masks, and the previews that labelme puts beside them, have their photograph's name. */
export const isPainted = (image: string): boolean =>
  /(^|\/)(Segmentation(Class|Object)\w*|AnnotationsVisualization)\//i.test(image);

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
