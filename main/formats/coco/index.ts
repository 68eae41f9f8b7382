import { flatMasks, paintableSize } from '../common/masks/limits.ts';
import type { Feature, Format, Variant } from '../format.ts';
import { DETAILS, PANOPTIC_DETAILS } from './details.ts';
import { cocoFiles } from './layout.ts';
import { KEYPOINT_LIMITS } from './limits.ts';
import { VARIANT_TASKS } from './tasks.ts';

const OF_IMAGES: Feature[] = ['metadata'];
const OF_ROWS: Feature[] = ['attributes', 'nested-attributes', 'crowds', 'scores', ...OF_IMAGES];
const OF_OBJECTS: Feature[] = ['polygon-parts', 'keypoint-pairs', ...OF_ROWS];
const common = {
  details: DETAILS,
  uniqueNames: 'file',
  reservedMetadata: ['id', 'file_name', 'width', 'height'],
} as const;

const oneTask = (id: string, title: string, kinds: Variant['kinds'], features: Feature[]): Variant => ({
  id,
  title,
  layout: `\`annotations/${VARIANT_TASKS[id]}_SUBSET.json\`, \`images/SUBSET/\``,
  kinds,
  features,
  isSpecial: true,
  ...common,
});

export const coco: Format = {
  id: 'coco',
  title: 'COCO',
  variants: [
    {
      id: 'instances',
      title: 'Instances',
      layout: '`annotations/TASK_SUBSET.json`, `images/SUBSET/`',
      kinds: ['box', 'polygon', 'mask', 'skeleton', 'tag', 'caption'],
      features: ['free-tags', ...OF_OBJECTS],
      ...common,
    },
    {
      ...oneTask('keypoints', 'Keypoints', ['box', 'polygon', 'mask', 'skeleton'], OF_OBJECTS),
      limits: KEYPOINT_LIMITS,
    },
    {
      ...oneTask('panoptic', 'Panoptic', ['mask'], ['crowds', ...OF_IMAGES]),
      layout: '`annotations/panoptic_SUBSET.json`, `annotations/panoptic_SUBSET/`, `images/SUBSET/`',
      details: PANOPTIC_DETAILS,
      limits: [paintableSize, flatMasks],
      uniqueNames: 'subset',
    },
    oneTask('stuff', 'Stuff', ['mask'], OF_ROWS),
    oneTask('captions', 'Captions', ['caption'], OF_ROWS),
    oneTask('labels', 'Labels', ['tag'], ['free-tags', ...OF_ROWS]),
    oneTask('image-info', 'Image info', [], OF_IMAGES),
  ],
  labelFiles: /\.json$|(^|\/)annotations\/panoptic[^/]*\/.*\.png$/i,
  detect: (files) => (cocoFiles(files).length > 0 ? 0.8 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
