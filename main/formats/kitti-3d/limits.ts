import type { Annotation, Dataset } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

export const frameName = (frame: number): string => String(frame).padStart(10, '0');

/** By key. A name that is a frame's stays, unless an earlier cloud has a later one. */
const frameNamesOf = remembered((dataset: Dataset): Map<string, string> => {
  const [names, nextFrames] = [new Map<string, string>(), new Map<string, number>()];
  for (const { key, kind, subset, name } of dataset.items()) {
    if (kind !== 'point-cloud') continue;
    const frame = Math.max(nextFrames.get(subset) ?? 0, /^\d{10}$/.test(name) ? Number(name) : 0);
    nextFrames.set(subset, frame + 1);
    names.set(key, frameName(frame));
  }
  return names;
});

export const numberedFrames: Limit = {
  code: 'numbered-frames',
  wording: [
    'point cloud',
    'point clouds',
    'is named by its frame number',
    'are named by their frame numbers',
  ],
  isNote: true,
  apply(item, { dataset }) {
    const name = frameNamesOf(dataset).get(item.key) ?? item.name;
    return { item: { ...item, name }, count: Number(name !== item.name) };
  },
};

export const trackOf = ({ attributes }: Annotation): string | undefined =>
  attributes?.track_id == null ? undefined : JSON.stringify(attributes.track_id);

/** What all the poses of a tracklet share. */
export const buildOf = ({ label, shape }: Annotation): string =>
  JSON.stringify([label, shape?.kind === 'cuboid-3d' && shape.scale]);

interface Pose {
  key: string;
  subset: string;
  track: string;
  startsTracklet: boolean;
  /** Of a track that has had another. */
  isSplit: boolean;
}

/** Every cuboid that has a track, in the order of writing. */
const posesIn = remembered((dataset: Dataset): Pose[] => {
  const [poses, frames, last] = [[] as Pose[], new Map<string, number>(), new Map<string, string>()];
  for (const { key, kind, subset, annotations } of dataset.items()) {
    if (kind !== 'point-cloud') continue;
    const frame = frames.get(subset) ?? 0;
    frames.set(subset, frame + 1);
    for (const each of annotations) {
      const track = trackOf(each);
      if (track === undefined || each.shape?.kind !== 'cuboid-3d' || each.label === undefined) continue;
      const before = last.get(`${subset}/${track}`);
      const startsTracklet = before !== `${frame - 1}${buildOf(each)}`;
      poses.push({ key, subset, track, startsTracklet, isSplit: startsTracklet && before !== undefined });
      last.set(`${subset}/${track}`, `${frame}${buildOf(each)}`);
    }
  }
  return poses;
});

const splitsIn = remembered((dataset: Dataset) =>
  Map.groupBy(
    posesIn(dataset).filter(({ isSplit }) => isSplit),
    ({ key }) => key,
  ),
);

export const splitTracks: Limit = {
  code: 'split-tracks',
  wording: [
    '3D cuboid',
    '3D cuboids',
    'starts a new tracklet, as its track skips a frame or changes size or label',
    'start new tracklets, as their tracks skip a frame or change size or label',
  ],
  apply: (item, { dataset }) => ({ item, count: splitsIn(dataset).get(item.key)?.length ?? 0 }),
};

const isCount = (track: string | undefined): boolean => /^\d+$/.test(track ?? '');

/** For each item's key, the numbers that a reader gives its poses: tracklets count from 1, in the order of their tracks. */
const numbersIn = remembered((dataset: Dataset): Map<string, number[]> => {
  const numbered = posesIn(dataset).filter(({ track }) => isCount(track));
  const numbers = new Map<Pose, number>();
  for (const drive of Map.groupBy(numbered, ({ subset }) => subset).values()) {
    let tracklets = 0;
    for (const pose of drive.toSorted((a, b) => Number(a.track) - Number(b.track)))
      numbers.set(pose, pose.startsTracklet ? ++tracklets : tracklets);
  }
  return new Map(
    [...Map.groupBy(numbered, ({ key }) => key)].map(([key, own]) => [
      key,
      own.map((pose) => numbers.get(pose) ?? 0),
    ]),
  );
});

export const numberedTracks = annotationLimit(
  'renumbered-tracks',
  [
    '3D cuboid',
    '3D cuboids',
    'gets another track_id, as tracklets count from 1',
    'get other track_ids, as tracklets count from 1',
  ],
  (cuboid, { key, annotations }, { dataset }) => {
    const place = annotations.filter((each) => isCount(trackOf(each))).indexOf(cuboid);
    const track_id = numbersIn(dataset).get(key)?.[place];
    return track_id === undefined || track_id === cuboid.attributes?.track_id
      ? cuboid
      : { ...cuboid, attributes: { ...cuboid.attributes, track_id } };
  },
  true,
);

export const OCCLUSIONS = [0, 1, 2];
export const TRUNCATIONS = [0, 1, 2, 99];

export const knownStates = annotationLimit(
  'unknown-states',
  [
    '3D cuboid',
    '3D cuboids',
    'loses an occlusion or a truncation that tracklets have no number for',
    'lose occlusions or truncations that tracklets have no numbers for',
  ],
  (cuboid) => {
    const isUnknown = (name: string, states: number[]): boolean => {
      const value = cuboid.attributes?.[name];
      return typeof value === 'number' && !states.includes(value);
    };
    const unknown = [
      isUnknown('occluded', OCCLUSIONS) && 'occluded',
      isUnknown('truncation', TRUNCATIONS) && 'truncation',
    ];
    const left = Object.entries(cuboid.attributes ?? {}).filter(([name]) => !unknown.includes(name));
    return unknown.some(Boolean) ? { ...cuboid, attributes: Object.fromEntries(left) } : cuboid;
  },
);

export const computedAlpha = annotationLimit(
  'computed-alpha',
  [
    '3D cuboid',
    '3D cuboids',
    'was drawn or edited, so its alpha is worked out anew',
    'were drawn or edited, so their alphas are worked out anew',
  ],
  (cuboid) => {
    const { alpha, ...attributes } = cuboid.attributes ?? {};
    return alpha === undefined || cuboid.stated ? cuboid : { ...cuboid, attributes };
  },
  true,
);
