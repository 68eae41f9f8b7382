import type { Format } from '../format.ts';
import { sampleOf } from '../files/sample.ts';
import { CLASS_LIST, holdsRuns } from './layout.ts';
import { LIMITS } from './limits.ts';
import { framesOf } from './numbering.ts';

export const mots: Format = {
  id: 'mots',
  title: 'MOTS',
  variants: [
    {
      id: 'png',
      title: 'PNG',
      layout: '`SUBSET/instances/` with `labels.txt`, `SUBSET/images/`',
      kinds: ['mask'],
      features: [],
      attributes: { track_id: 'count' },
      details: {
        place: ({ key, frame }, { dataset }) => framesOf(dataset).get(key) === frame,
        emptySubset: true,
      },
      limits: LIMITS,
      uniqueNames: 'subset',
      plainLabels: true,
    },
  ],
  labelFiles: /\.txt$|(^|\/)(instances\/.*\.png|seqinfo\.ini|dataset_meta\.json)$/i,
  detect(files) {
    const has = (pattern: RegExp): boolean => files.candidates(pattern).length > 0;
    if (has(CLASS_LIST) || sampleOf(files.candidates(/\.txt$/i)).some((file) => holdsRuns(files, file)))
      return 0.9;
    if (has(/(^|\/)instances\/[^/]+\/\d{6}\.png$/i)) return 0.7;
    return has(/(^|\/)instances\/.*\.png$/i) && has(/(^|\/)(images\/|dataset_meta\.json$)/i) ? 0.3 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
