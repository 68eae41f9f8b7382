import { DEFAULT_SUBSET } from '../../shared/model/dataset.ts';
import { looseMedia, mediaKindOf } from '../media/kinds.ts';
import { extensionOf, nameInSubset, subsetOnPath } from './files/paths.ts';
import type { Format, ReadItem } from './format.ts';

/** A file that no label file describes. */
export function bareItem(path: string, subset = subsetOnPath(path) ?? DEFAULT_SUBSET): ReadItem {
  return {
    name: nameInSubset(path, subset),
    extension: extensionOf(path),
    subset,
    kind: mediaKindOf(path),
    path,
    annotations: [],
  };
}

export const images: Format = {
  id: 'images',
  title: 'Media folder',
  variants: [],
  // None of its own: these are watched in case labels arrive later.
  labelFiles: /\.(json|ndjson|jsonl|xml|txt|csv|tfrecord|ya?ml|names|data)$/i,
  detect: (files) => (files.focus === undefined && looseMedia(files.paths).length > 0 ? 0.1 : 0),
  load: () => Promise.resolve({ read: ({ files }) => looseMedia(files.paths).map((path) => bareItem(path)) }),
};

/** A folder's texts and pages are as often notes or labels, so beside other media they have to be asked for. */
export const allMedia: Format = {
  ...images,
  id: 'media',
  title: 'Every media file',
  detect: () => 0,
  load: () =>
    Promise.resolve({ read: ({ files }) => files.paths.filter(mediaKindOf).map((path) => bareItem(path)) }),
};
