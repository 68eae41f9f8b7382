import type { Format } from '../format.ts';
import { voc } from '../voc/index.ts';
import { MASK_PATH, OBJECT_LIMITS } from './conventions.ts';
import { plainPairs } from './plain-layout.ts';

const common = {
  layout:
    '`SegmentationClass/`, `SegmentationObject/`, `JPEGImages/`, `ImageSets/Segmentation/`, `labelmap.txt`',
  kinds: ['mask'],
  features: [],
  details: { color: true, emptySubset: true },
  limits: OBJECT_LIMITS,
  uniqueNames: 'dataset',
  plainLabels: true,
} as const;

const SAMPLE = 200;

export const segmentationMask: Format = {
  id: 'segmentation-mask',
  title: 'Segmentation Mask',
  variants: [
    { id: 'colour', title: 'Coloured', ...common },
    { id: 'grey', title: 'Grey', ...common, isSpecial: true },
  ],
  labelFiles:
    /(^|\/)((imagesets\/.*|labelmap|class_names)\.txt|_classes\.csv|(Segmentation(Class|Object)\w*|([^/]*[_-])?masks?|labels|annotations)\/.*\.png)$|_mask\.png$/i,
  detect(files) {
    if (files.focus !== undefined) return 0;
    const isLaidOut =
      files.images.some((image) => MASK_PATH.test(image)) ||
      files.paths.some((path) => /(^|\/)ImageSets\/Segmentation\/[^/]+\.txt$/i.test(path));
    // With XML files or other tasks' lists it is Pascal VOC, whose reader takes the masks too.
    if (isLaidOut) return voc.detect(files) > 0 ? 0 : 0.7;
    return plainPairs(files, SAMPLE).length > 0 ? 0.3 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
