import { pixelCount } from '../../../shared/geometry/runs.ts';
import type { Dataset } from '../../../shared/model/dataset.ts';
import type { Format, Variant } from '../format.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { findRecordFiles, FLAGS } from './layout.ts';

/** A model may have been trained on the source's ids, gaps and all. */
export const keepsClassIds = ({ labels, origin }: Dataset): boolean =>
  origin?.format === 'tfrecord' &&
  labels.every(
    ({ sourceId }, i) =>
      Number.isSafeInteger(Number(sourceId)) && Number(sourceId) > Number(labels[i - 1]?.sourceId ?? 0),
  );

const noBlankMasks = annotationLimit(
  'blank-masks',
  ['mask', 'masks', 'is empty and is left out', 'are empty and are left out'],
  (each) => (each.shape?.kind === 'mask' && pixelCount(each.shape.runs) === 0 ? [] : each),
);

const foreignPictures: Limit = {
  code: 'foreign-pictures',
  wording: [
    'image',
    'images',
    'is of a type that TensorFlow may not decode (%)',
    'are of types that TensorFlow may not decode (%)',
  ],
  isNote: true,
  apply: (item, { saveMedia }) => ({
    item,
    count: Number(saveMedia && /^\.(webp|avif|tiff?)$/i.test(item.extension)),
    names: [item.extension],
  }),
};

const boxes: Variant = {
  id: 'boxes',
  title: 'Boxes',
  layout: '`SUBSET.tfrecord`, `label_map.pbtxt`',
  kinds: ['box'],
  features: ['unlabelled', 'crowds'],
  attributes: { ...Object.fromEntries(FLAGS.map((name) => [name, 'flag'])), pose: 'text' },
  details: { itemId: true, labelId: (_, { dataset }) => keepsClassIds(dataset), emptySubset: true },
  limits: [foreignPictures],
  normalized: true,
  uniqueNames: 'file',
};
const masks: Variant = {
  ...boxes,
  id: 'masks',
  title: 'Boxes and masks',
  kinds: ['box', 'mask'],
  limits: [noBlankMasks, foreignPictures],
};

export const tfrecord: Format = {
  id: 'tfrecord',
  title: 'TFRecord',
  variants: [
    boxes,
    masks,
    {
      ...masks,
      id: 'shards',
      title: 'Shards',
      layout: '`SUBSET-00000-of-00004.tfrecord`, `label_map.pbtxt`',
      isSpecial: true,
    },
    {
      ...masks,
      id: 'gzip',
      title: 'Compressed',
      layout: '`SUBSET.tfrecord.gz`, `label_map.pbtxt`',
      isSpecial: true,
    },
  ],
  labelFiles: /\.(tfrec|record|pbtxt)[^/]*$|-\d{5}-of-\d{5}(\.gz)?$/i,
  detect(files) {
    if (findRecordFiles(files).length === 0) return 0;
    // Records are often left beside the images and the labels that they were made from.
    return files.focus === undefined && files.images.length > 0 ? 0.55 : 0.9;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
