import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format, Variant } from '../format.ts';
import { CLASS_LIMITS, OBJECT_LIMITS } from '../segmentation-mask/conventions.ts';
import type { Details } from '../writing/details.ts';
import { boxesAsParts, listableNames, oneTagPerClass, xmlAttributes } from './limits.ts';
import { FLAGS } from './names.ts';

/** CVAT's root element is `annotations`; LabelMe's is the same as ours, but its objects have no box. */
export function isVocFile(files: DatasetFiles, path: string): boolean {
  const text = files.glimpse(path);
  return /<(\w+:)?annotation[\s>/]/.test(text) && !/<imagesize>|<annotations[\s>]/.test(text);
}

const detection: Variant = {
  id: 'detection',
  title: 'Detection',
  layout: '`Annotations/`, `JPEGImages/`, `ImageSets/Main/`, `labelmap.txt`',
  kinds: ['box'],
  features: ['attributes', 'crowds', 'parents'],
  details: { color: true, emptySubset: true },
  uniqueNames: 'dataset',
  plainLabels: true,
};
const special = { ...detection, isSpecial: true };
const masks = { ...special, kinds: ['mask'], features: [] } as const;
/** The label map lists the actions that each class's objects have. */
const withActions: Details = {
  ...detection.details,
  attributeNames: (label, survey) =>
    (label.attributeNames ?? []).every(
      (name) => typeof survey.lastValue(label, name) === 'boolean' && !FLAGS.includes(name),
    ),
};
const MASK_FOLDERS = '`Annotations/`, `JPEGImages/`, `ImageSets/Segmentation/`, `labelmap.txt`';

export const voc: Format = {
  id: 'voc',
  title: 'Pascal VOC',
  variants: [
    detection,
    {
      ...masks,
      id: 'segmentation',
      title: 'Instance segmentation',
      layout: `\`SegmentationClass/\`, \`SegmentationObject/\`, ${MASK_FOLDERS}`,
      limits: OBJECT_LIMITS,
    },
    {
      ...masks,
      id: 'class-segmentation',
      title: 'Class segmentation',
      layout: `\`SegmentationClass/\`, ${MASK_FOLDERS}`,
      limits: CLASS_LIMITS,
    },
    {
      ...special,
      id: 'classification',
      title: 'Classification',
      layout: '`ImageSets/Main/CLASS_SUBSET.txt`, `JPEGImages/`, `labelmap.txt`',
      kinds: ['tag'],
      features: ['free-tags'],
      limits: [oneTagPerClass, listableNames],
    },
    {
      ...special,
      id: 'action',
      title: 'Actions',
      layout: `${detection.layout}, \`ImageSets/Action/\``,
      features: [...detection.features, 'nested-attributes'],
      details: withActions,
      limits: [xmlAttributes],
    },
    {
      ...special,
      id: 'layout',
      title: 'Person layout',
      layout: `${detection.layout}, \`ImageSets/Layout/\``,
    },
    {
      ...special,
      id: 'all',
      title: 'All tasks',
      layout:
        '`Annotations/`, `SegmentationClass/`, `SegmentationObject/`, `JPEGImages/`, `ImageSets/`, `labelmap.txt`',
      kinds: ['box', 'mask', 'tag'],
      features: [...detection.features, 'nested-attributes', 'free-tags'],
      details: withActions,
      limits: [...OBJECT_LIMITS, oneTagPerClass, xmlAttributes, boxesAsParts, listableNames],
    },
  ],
  labelFiles:
    /\.xml$|(^|\/)((imagesets\/.*|labelmap|class_names)\.txt|Segmentation(Class|Object)\w*\/.*\.png)$/i,
  detect(files) {
    if (files.candidates(/\.xml$/i).some((path) => isVocFile(files, path))) return 0.6;
    return files.candidates(/(^|\/)ImageSets\/(Main|Action|Layout)\/[^/]+\.txt$/i).length > 0 ? 0.5 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
