import type { Annotation, Dataset } from '../../../shared/model/dataset.ts';
import { remembered } from '../street/mask-limits.ts';
import type { Limit } from '../writing/limits.ts';

export const isFrameName = (name: string): boolean => /^\d{10}$/.test(name);

export const numberedFrames: Limit = {
  code: 'numbered-frames',
  wording: [
    'point cloud',
    'point clouds',
    'is named by its frame number',
    'are named by their frame numbers',
  ],
  isNote: true,
  apply: (item) => ({ item, count: Number(!isFrameName(item.name)) }),
};

export const trackOf = ({ attributes }: Annotation): string | undefined =>
  attributes?.track_id == null ? undefined : JSON.stringify(attributes.track_id);

/** What all the poses of a tracklet share. */
export const buildOf = ({ label, shape }: Annotation): string =>
  JSON.stringify([label, shape?.kind === 'cuboid-3d' && shape.scale]);

/** How many tracks start a new tracklet on each item, by its key. */
const splitsIn = remembered((dataset: Dataset) => {
  const [splits, frames] = [new Map<string, number>(), new Map<string, number>()];
  const last = new Map<string, string>();
  for (const { key, kind, subset, annotations } of dataset.items()) {
    if (kind !== 'point-cloud') continue;
    const frame = frames.get(subset) ?? 0;
    frames.set(subset, frame + 1);
    for (const each of annotations.filter(trackOf)) {
      const track = `${subset}/${trackOf(each)}`;
      if (last.has(track) && last.get(track) !== `${frame - 1}${buildOf(each)}`)
        splits.set(key, (splits.get(key) ?? 0) + 1);
      last.set(track, `${frame}${buildOf(each)}`);
    }
  }
  return splits;
});

export const splitTracks: Limit = {
  code: 'split-tracks',
  wording: [
    '3D cuboid',
    '3D cuboids',
    'starts a new tracklet, as its track skips a frame or changes size or label',
    'start new tracklets, as their tracks skip a frame or change size or label',
  ],
  apply: (item, { dataset }) => ({ item, count: splitsIn(dataset).get(item.key) ?? 0 }),
};
