import type { Format, Variant } from '../format.ts';
import { THOUSANDS } from '../common/masks/id-schemes.ts';
import { idPictureLimits } from '../common/masks/limits.ts';
import { IMAGE_FILE, LABEL_FILE } from './layout.ts';

const variant = (id: string, title: string, images: string): Variant => ({
  id,
  title,
  layout: `\`gtFine/SUBSET/\`, \`${images}/SUBSET/\`, \`label_colors.txt\``,
  kinds: ['mask'],
  features: ['crowds'],
  details: { color: true },
  limits: idPictureLimits(THOUSANDS),
  uniqueNames: 'subset',
  reservedSubsets: ['gtfine', 'gtcoarse', 'imgsfine', 'leftimg8bit'],
  plainLabels: true,
});

export const cityscapes: Format = {
  id: 'cityscapes',
  title: 'Cityscapes',
  variants: [
    variant('cvat', "CVAT's folders", 'imgsFine/leftImg8bit'),
    variant('original', 'Original folders', 'leftImg8bit'),
  ],
  labelFiles: /_gt(fine|coarse)_\w+\.(png|json)$|(^|\/)(label_colors\.txt|dataset_meta\.json)$/i,
  detect(files) {
    if (files.candidates(LABEL_FILE).length > 0) return 0.9;
    return files.candidates(IMAGE_FILE).length > 0 ? 0.25 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
