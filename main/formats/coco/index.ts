import type { Format } from '../format.ts';
import { cocoFiles } from './layout.ts';

export const coco: Format = {
  id: 'coco',
  title: 'COCO',
  variants: [
    {
      id: 'instances',
      title: 'Instances',
      layout: '`annotations/TASK_SUBSET.json`, `images/SUBSET/`',
      kinds: ['box', 'polygon', 'mask', 'skeleton', 'tag', 'caption'],
      features: [
        'polygon-parts',
        'keypoint-pairs',
        'free-tags',
        'attributes',
        'nested-attributes',
        'crowds',
        'scores',
        'metadata',
        'source-ids',
      ],
      uniqueNames: 'file',
      reservedMetadata: ['id', 'file_name', 'width', 'height'],
    },
  ],
  labelFiles: /\.json$/i,
  detect: (files) => (cocoFiles(files).length > 0 ? 0.8 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
