import type { Format } from '../format.ts';
import { TWO_BYTES } from '../common/masks/id-schemes.ts';
import { idPictureLimits } from '../common/masks/limits.ts';
import { sampleOf } from '../files/sample.ts';
import { ATTRIBUTES } from './columns.ts';
import { holdsRows, OWN_FOLDERS } from './layout.ts';
import { ROW_LIMITS } from './limits.ts';

const common = { uniqueNames: 'subset', reservedSubsets: OWN_FOLDERS, plainLabels: true } as const;

export const kitti: Format = {
  id: 'kitti',
  title: 'KITTI',
  variants: [
    {
      id: 'detection',
      title: 'Detection',
      layout: '`SUBSET/label_2/`, `SUBSET/image_2/`, `dataset_meta.json`',
      kinds: ['box'],
      features: ['scores'],
      attributes: ATTRIBUTES,
      limits: ROW_LIMITS,
      ...common,
    },
    {
      id: 'segmentation',
      title: 'Segmentation',
      layout: '`SUBSET/instance/`, `semantic/`, `semantic_rgb/` and `image_2/`, `label_colors.txt`',
      kinds: ['mask'],
      features: ['crowds'],
      details: { color: true },
      limits: idPictureLimits(TWO_BYTES),
      ...common,
    },
  ],
  labelFiles: /\.txt$|(^|\/)((instance|semantic(_rgb)?)\/.*\.png|dataset_meta\.json)$/i,
  detect(files) {
    const has = (pattern: RegExp): boolean => files.candidates(pattern).length > 0;
    if (has(/(^|\/)label_2\/.*\.txt$/i)) return 0.9;
    const hasImages = has(/(^|\/)image_2\//i);
    if (has(/(^|\/)(instance|semantic(_rgb)?)\/.*\.png$/i)) {
      if (hasImages || has(/(^|\/)semantic_rgb\//i)) return 0.9;
      if (has(/(^|\/)(label_colors\.txt|instance\/\d{6}_1\d\.png)$/i)) return 0.7;
    }
    if (sampleOf(files.candidates(/\.txt$/i)).some((file) => holdsRows(files, file))) return 0.7;
    return hasImages ? 0.25 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
