import { onlyYaw } from '../common/limits.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format } from '../format.ts';
import { flagsAsNumbers, oneWordLabels } from '../kitti/limits.ts';
import { cloudsAs } from '../common/clouds.ts';
import { computedAlpha, knownStates, numberedFrames, numberedTracks, splitTracks } from './limits.ts';

/** Keys of an item's metadata. Each holds lines, joined by semicolons. */
export const CALIBRATION = 'kitti_calibration';
export const FLAT_ROWS = 'kitti_2d_rows';

export const FRAME_LIST = 'frame_list.txt';

export const trackletFiles = (files: DatasetFiles): string[] =>
  files
    .candidates(/(^|\/)[^/]*tracklet[^/]*\.xml$/i)
    .filter((file) => /<tracklets[\s>]/.test(files.glimpse(file)));

const common = {
  media: ['point-cloud'],
  kinds: ['cuboid-3d'],
  uniqueNames: 'subset',
  plainLabels: true,
} as const;
const tracklets = { ...common, isSpecial: true, lacksClassList: true, reservedSubsets: ['velodyne_points'] };

export const kitti3d: Format = {
  id: 'kitti-3d',
  title: 'KITTI 3D',
  variants: [
    {
      ...common,
      id: 'objects',
      title: 'Objects',
      layout: '`SUBSET/velodyne/`, `label_2/` and `calib/`, `dataset_meta.json`',
      features: ['scores'],
      attributes: { truncated: 'number', occluded: 'count', alpha: 'number' },
      metadata: { [CALIBRATION]: 'text', [FLAT_ROWS]: 'text' },
      limits: [flagsAsNumbers, oneWordLabels, onlyYaw, computedAlpha, cloudsAs('.bin')],
      reservedSubsets: ['velodyne', 'label_2', 'calib'],
    },
    {
      ...tracklets,
      id: 'raw',
      title: 'Raw tracklets',
      layout: '`SUBSET/tracklet_labels.xml`, `velodyne_points/data/`',
      features: [],
      attributes: { track_id: 'count', occluded: 'count', truncation: 'count' },
      limits: [flagsAsNumbers, knownStates, numberedFrames, splitTracks, numberedTracks, cloudsAs('.bin')],
    },
    {
      ...tracklets,
      id: 'raw-cvat',
      title: 'Raw tracklets, for CVAT and Datumaro',
      layout: '`SUBSET/tracklet_labels.xml`, `frame_list.txt`, `velodyne_points/data/`',
      features: ['attributes', 'crowds'],
      limits: [splitTracks, cloudsAs('.pcd')],
    },
  ],
  labelFiles: /\.(txt|xml)$|(^|\/)dataset_meta\.json$/i,
  detect(files) {
    if (trackletFiles(files).length > 0) return 0.9;
    // With its pictures, a KITTI folder is the 2D dataset unless this format is named.
    if (files.images.length > 0) return 0;
    const patterns = [
      /(^|\/)label_2\/.*\.txt$/i,
      /(^|\/)calib\/.*\.txt$/i,
      /(^|\/)velodyne\/.*\.(bin|pcd|ply)$/i,
    ];
    return patterns.filter((pattern) => files.candidates(pattern).length > 0).length >= 2 ? 0.92 : 0;
  },
  async load() {
    const { read: readObjects, write: writeObjects } = await import('./objects.ts');
    const { read: readTracklets } = await import('./read-tracklets.ts');
    const { write: writeTracklets } = await import('./write-tracklets.ts');
    return {
      read: (context) => (trackletFiles(context.files).length > 0 ? readTracklets : readObjects)(context),
      write: (context) => (context.variant === 'objects' ? writeObjects : writeTracklets)(context),
    };
  },
};
