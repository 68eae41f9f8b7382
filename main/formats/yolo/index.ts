import type { Format } from '../format.ts';
import {
  DARKNET_KEYS,
  findConfigs,
  guessFiles,
  holdsAnyRows,
  looksClassified,
  ULTRALYTICS_KEYS,
} from './layout.ts';

const common = { features: [], normalized: true, uniqueNames: 'subset' } as const;
const ultralytics = {
  ...common,
  reservedSubsets: ULTRALYTICS_KEYS,
  layout: '`data.yaml`, `images/SUBSET/`, `labels/SUBSET/`',
};

export const yolo: Format = {
  id: 'yolo',
  title: 'YOLO',
  variants: [
    { id: 'detect', title: 'Detect', kinds: ['box'], ...ultralytics },
    { id: 'segment', title: 'Segment', kinds: ['polygon'], ...ultralytics },
    { id: 'obb', title: 'Oriented', kinds: ['rotated-box'], ...ultralytics },
    {
      id: 'pose',
      title: 'Pose',
      kinds: ['box', 'skeleton'],
      ...ultralytics,
      features: ['keypoint-pairs'],
      details: { keypointNames: true },
    },
    {
      id: 'classify',
      title: 'Classify',
      kinds: ['tag'],
      ...ultralytics,
      normalized: false,
      layout: '`SUBSET/CLASS/`',
    },
    {
      id: 'darknet',
      title: 'Darknet',
      layout: '`obj.data`, `obj.names`, `SUBSET.txt`, `obj_SUBSET_data/`',
      kinds: ['box'],
      ...common,
      details: { emptySubset: true },
      reservedSubsets: DARKNET_KEYS,
      plainLabels: true,
    },
  ],
  labelFiles: /\.(txt|ya?ml|names|data|meta|labels)$/i,
  detect(files) {
    const hasRows = holdsAnyRows(files);
    // A data.yaml is often left beside labels in another format, so it weighs little without rows.
    if (findConfigs(files).length > 0) return hasRows ? 0.85 : 0.3;
    if (hasRows || guessFiles(files).length > 0) return 0.4;
    return looksClassified(files) ? 0.2 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
