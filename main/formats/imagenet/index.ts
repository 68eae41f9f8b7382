import type { Format } from '../format.ts';
import { oneTag } from '../common/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { findLists, findSynsets, hasClassRows, scoreFolders, SYNSETS } from './layout.ts';

const needsPicture: Limit = {
  code: 'no-picture',
  wording: [
    'image',
    'images',
    'has no copied file to put in a class folder, and is left out',
    'have no copied file to put in a class folder, and are left out',
  ],
  apply: (item, { saveMedia }) => (saveMedia && item.file !== undefined ? { item, count: 0 } : { count: 1 }),
};

const common = { kinds: ['tag'], features: ['free-tags'], plainLabels: true } as const;

export const imagenet: Format = {
  id: 'imagenet',
  title: 'ImageNet',
  variants: [
    {
      id: 'folders',
      title: 'Class folders',
      layout: '`CLASS/` or `SUBSET/CLASS/`, `synsets.txt`',
      ...common,
      limits: [needsPicture, oneTag],
      uniqueNames: 'subset',
      reservedSubsets: ['images', SYNSETS],
    },
    {
      id: 'list',
      title: 'Lists',
      layout: '`SUBSET.txt`, `synsets.txt`, `images/`',
      ...common,
      details: { emptySubset: true },
      uniqueNames: 'dataset',
      reservedSubsets: [
        'synsets',
        'synset_words',
        'wnids',
        'labels',
        'classes',
        'words',
        'readme',
        'license',
      ],
    },
  ],
  labelFiles: /\.txt$|(^|\/)dataset_meta\.json$/i,
  detect(files) {
    const [synsets, lists] = [findSynsets(files), findLists(files)];
    const isWhole = files.focus === undefined;
    // The challenge's own class lists also lie beside its boxes, which are Pascal VOC's.
    if (synsets !== undefined && (lists.length > 0 || (isWhole && files.images.length > 0)))
      return /synsets\.txt$/i.test(synsets) ? 0.7 : 0.5;
    if (lists.some((file) => hasClassRows(files, file))) return 0.3;
    return isWhole ? scoreFolders(files) : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
