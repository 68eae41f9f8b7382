import type { Format } from '../format.ts';
import { fieldsInName, findLists, LIST, NUMBERS, PLACE } from './layout.ts';
import { fieldsInNames, needsPerson, tagsToFields } from './limits.ts';

export const market1501: Format = {
  id: 'market1501',
  title: 'Market-1501',
  variants: [
    {
      id: 'folders',
      title: 'Folders',
      layout: '`bounding_box_SUBSET/`, `query/`, `images_SUBSET.txt`',
      kinds: ['tag'],
      features: ['free-tags'],
      metadata: {
        person_id: 'text',
        query: 'flag',
        ...Object.fromEntries(NUMBERS.map((name) => [name, 'count'])),
      },
      limits: [tagsToFields, needsPerson, fieldsInNames],
      lacksClassList: true,
      details: { emptySubset: true },
      // The queries of all subsets share one folder.
      uniqueNames: ({ metadata, subset }) => (metadata?.query ? '' : subset),
    },
  ],
  labelFiles: LIST,
  detect(files) {
    if (findLists(files).length > 0) return 0.7;
    const isNamed = (image: string): boolean => fieldsInName(image) !== undefined && PLACE.test(image);
    return files.focus === undefined && files.images.some(isNamed) ? 0.7 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
