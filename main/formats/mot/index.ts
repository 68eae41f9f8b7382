import type { Format } from '../format.ts';
import { firstLines, sampleOf } from '../files/sample.ts';
import { SEQUENCE_FILE, SEQUENCE_INFO } from '../common/sequences/files.ts';
import { holdsRows, IN_OWN_FOLDER, isPadded } from './layout.ts';
import { SEQUENCE_LIMITS } from './numbering.ts';

const common = {
  kinds: ['box'],
  details: { place: true },
  limits: SEQUENCE_LIMITS,
  uniqueNames: 'subset',
  reservedSubsets: ['seqmaps', 'img1'],
  plainLabels: true,
} as const;

const layoutOf = (rows: string): string =>
  `\`${rows}/${rows}.txt\`, \`${rows}/labels.txt\`, \`img1/\`, \`seqinfo.ini\`; several go in \`SUBSET/SEQUENCE/\``;

export const mot: Format = {
  id: 'mot',
  title: 'MOT',
  variants: [
    {
      id: 'gt',
      title: 'Ground truth',
      layout: layoutOf('gt'),
      features: ['unlabelled'],
      attributes: { track_id: 'count', visibility: 'number', ignored: 'flag' },
      ...common,
    },
    {
      id: 'det',
      title: 'Detections or tracks, with scores',
      layout: layoutOf('det'),
      features: ['unlabelled', 'scores'],
      attributes: { track_id: 'count' },
      ...common,
    },
  ],
  labelFiles: /\.txt$|(^|\/)(seqinfo\.ini|dataset_meta\.json)$/i,
  detect(files) {
    const named = sampleOf(files.candidates(SEQUENCE_FILE));
    const filled = named.filter((file) => holdsRows(files, file));
    if (filled.length > 0) return filled.some((file) => IN_OWN_FOLDER.test(file)) ? 0.9 : 0.7;
    if (named.some((file) => IN_OWN_FOLDER.test(file) && firstLines(files, file).length === 0)) return 0.7;
    const results = sampleOf(files.candidates(/\.txt$/i)).filter((file) => holdsRows(files, file));
    if (results.some((file) => isPadded(files, file))) return 0.7;
    if (files.candidates(SEQUENCE_INFO).length > 0 || named.some((file) => IN_OWN_FOLDER.test(file)))
      return 0.5;
    // Commas after two whole numbers make it likelier than YOLO's rows.
    if (results.some((file) => /^\d+,\s*-?\d+,/.test(firstLines(files, file)[0] ?? ''))) return 0.45;
    return results.length > 0 ? 0.15 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
