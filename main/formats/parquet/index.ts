import { ANNOTATION_KINDS, MEDIA_KINDS } from '../../../shared/model/dataset.ts';
import type { Format } from '../format.ts';
import { EVERY_DETAIL } from '../writing/details.ts';

export const parquet: Format = {
  id: 'parquet',
  title: 'Parquet',
  variants: [
    {
      id: 'tables',
      title: 'Items and annotations',
      layout: '`items.parquet`, `annotations.parquet`, `media/SUBSET/`',
      media: MEDIA_KINDS,
      kinds: ANNOTATION_KINDS,
      // prettier-ignore
      features: [
        'polygon-parts', 'polygon-holes', 'unlabelled', 'attributes', 'nested-attributes', 'crowds', 'scores',
        'groups', 'relations', 'free-tags', 'parents', 'z-order', 'metadata', 'item-answers', 'frames',
        'layers', 'metrics',
      ],
      details: EVERY_DETAIL,
      uniqueNames: 'file',
    },
  ],
  isWriteOnly: true,
  labelFiles: /$^/,
  detect: () => 0,
  load: () => import('./write.ts'),
};
