import type { Format } from '../format.ts';
import { oneTag } from '../common/limits.ts';
import { annotationLimit } from '../writing/limits.ts';
import { COLUMNS, findLists } from './layout.ts';

const bareTags = annotationLimit(
  'tag-attributes',
  [
    'tag',
    'tags',
    'loses the attributes that only a box can have',
    'lose the attributes that only a box can have',
  ],
  (annotation) => {
    const all = Object.entries(annotation.attributes ?? {});
    const left = all.filter(([name]) => annotation.shape || !COLUMNS.includes(name));
    return left.length < all.length ? { ...annotation, attributes: Object.fromEntries(left) } : annotation;
  },
);

const spacedLabels = annotationLimit(
  'spaced-labels',
  [
    'box',
    'boxes',
    'has a space in its label, which CVAT and Datumaro misread',
    'have spaces in their labels, which CVAT and Datumaro misread',
  ],
  (annotation) => (annotation.shape && /\s/.test(annotation.label ?? '') ? { ...annotation } : annotation),
  true,
);

export const widerface: Format = {
  id: 'widerface',
  title: 'WIDER Face',
  variants: [
    {
      id: 'boxes',
      title: 'Boxes',
      layout: '`wider_face_split/`, `WIDER_SUBSET/images/`, `labels.txt`',
      kinds: ['box', 'tag'],
      features: ['free-tags'],
      attributes: Object.fromEntries(COLUMNS.map((name) => [name, 'count'])),
      limits: [oneTag, bareTags, spacedLabels],
      details: { emptySubset: true },
      uniqueNames: 'subset',
      plainLabels: true,
    },
  ],
  labelFiles: /\.txt$|(^|\/)dataset_meta\.json$/i,
  detect: (files) => (findLists(files).length > 0 ? 0.9 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
