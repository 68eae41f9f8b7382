import { ANNOTATION_KINDS, MEDIA_KINDS } from '../../../shared/model/dataset.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format } from '../format.ts';
import { cloudsAs } from '../common/clouds.ts';
import { EVERY_DETAIL } from '../writing/details.ts';

export const datumaroFiles = (files: DatasetFiles): string[] =>
  files.candidates(/\.json$/i).filter((path) => {
    const text = files.glimpse(path);
    return /"categories"\s*:\s*\{\s*("(label|mask|points)"|\})/.test(text) && /^\s*\{/.test(text);
  });

export const datumaro: Format = {
  id: 'datumaro',
  title: 'Datumaro',
  variants: [
    {
      id: 'json',
      title: 'JSON',
      layout: '`annotations/SUBSET.json`, `images/SUBSET/`',
      media: MEDIA_KINDS,
      kinds: ANNOTATION_KINDS,
      // prettier-ignore
      features: [
        'polygon-parts', 'polygon-holes', 'unlabelled', 'attributes', 'nested-attributes', 'crowds', 'scores',
        'groups', 'parents', 'relations', 'free-tags', 'z-order', 'metadata', 'frames',
      ],
      details: {
        ...EVERY_DETAIL,
        key: undefined,
        allowedKinds: undefined,
        pose: undefined,
        question: undefined,
      },
      limits: [cloudsAs('.pcd')],
      uniqueNames: 'subset',
    },
  ],
  labelFiles: /\.json$/i,
  detect: (files) => (datumaroFiles(files).length > 0 ? 0.9 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
