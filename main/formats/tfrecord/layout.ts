import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, looksLikeSubset, subsetOnPath } from '../files/paths.ts';

export const SHARD = /[-_]\d+-of-\d+/;
const SUFFIX = /([-_]\d+-of-\d+)?\.(tfrecords?|tfrec|records?)([-_]\d+(-of-\d+)?)?(\.(gz|gzip|zlib|zz?))?$/i;
/** As ImageNet's are named. A checkpoint's shards have a dot. */
const BARE_SHARD = /(?<=(?:^|\/)[^/.]+)-\d{5}-of-\d{5}(\.gz)?$/;

/** The flags of an object that have a feature of their own name. */
export const FLAGS = ['difficult', 'truncated', 'occluded', 'group_of'];
export const OBJECT = 'image/object/';
export const EDGES = ['xmin', 'ymin', 'xmax', 'ymax'].map((edge) => `${OBJECT}bbox/${edge}`);

export const findRecordFiles = (files: DatasetFiles): string[] =>
  files.candidates(/rec|-of-/i).filter((file) => SUFFIX.test(file) || BARE_SHARD.test(file));

export const stemOf = (file: string): string => baseName(file).replace(SUFFIX, '').replace(BARE_SHARD, '');

/** Roboflow names the folder after the subset, and FiftyOne calls every file tf.records. */
export function subsetOf(file: string): string {
  const stem = stemOf(file);
  if (looksLikeSubset(stem)) return stem;
  return subsetOnPath(file) ?? (stem === '' || /(^|\/)tf\.records[^/]*$/.test(file) ? DEFAULT_SUBSET : stem);
}
