import { META_FILE } from '../common/classes/meta-file.ts';
import type { Format } from '../format.ts';
import { formulaCells } from '../writing/formulas.ts';
import { LABELS_FILE, TABLE, TABLE_FOLDER } from './layout.ts';
import { fivePoints, inPersonFolder, oneFace } from './limits.ts';

export const vggface2: Format = {
  id: 'vggface2',
  title: 'VGGFace2',
  variants: [
    {
      id: 'faces',
      title: 'Boxes and landmarks',
      layout: '`bb_landmark/`, `SUBSET/PERSON/`, `labels.txt`',
      kinds: ['box', 'points', 'tag'],
      features: ['free-tags', 'unlabelled'],
      limits: [fivePoints, oneFace, inPersonFolder, formulaCells(({ name }) => [name])],
      details: { emptySubset: true },
      uniqueNames: 'subset',
      reservedSubsets: [TABLE_FOLDER, LABELS_FILE, META_FILE],
    },
  ],
  labelFiles: /\.csv$|(^|\/)(labels\.txt|dataset_meta\.json)$/i,
  detect: (files) => (files.candidates(TABLE).length > 0 ? 0.9 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
