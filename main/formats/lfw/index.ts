import { META_FILE } from '../common/classes/meta-file.ts';
import type { Format } from '../format.ts';
import { oneTag } from '../common/limits.ts';
import { findPairs } from './layout.ts';
import { noFalsePerson, onlyPairs, pointsOfPerson } from './limits.ts';

export const lfw: Format = {
  id: 'lfw',
  title: 'LFW',
  variants: [
    {
      id: 'pairs',
      title: 'Pairs and landmarks',
      layout:
        '`SUBSET/annotations/` with `pairs.txt`, `people.txt` and `landmarks.txt`, `SUBSET/images/PERSON/`',
      kinds: ['tag', 'points'],
      features: ['free-tags', 'unlabelled', 'nested-attributes'],
      limits: [oneTag, pointsOfPerson, onlyPairs, noFalsePerson],
      details: { emptySubset: true },
      uniqueNames: 'subset',
      reservedSubsets: [META_FILE],
    },
  ],
  labelFiles: /\.txt$|(^|\/)dataset_meta\.json$/i,
  detect: (files) => (findPairs(files).length > 0 ? 0.75 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
