import { unite } from '../../../shared/geometry/runs.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { LAST_CLASS_OF_THOUSANDS } from '../common/masks/id-schemes.ts';
import { classesUpTo, flatMasks, needsSizeOrPicture } from '../common/masks/limits.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { classIdsOf, TRACKS_PER_CLASS } from './classes.ts';

function trackOf({ attributes }: Annotation): number | undefined {
  const track = attributes?.track_id;
  return typeof track === 'number' && Number.isSafeInteger(track) && track >= 0 ? track : undefined;
}

const oneMaskPerTrack: Limit = {
  code: 'merged-tracks',
  wording: [
    'mask',
    'masks',
    'is merged with the others of its track',
    'are merged with the others of their track',
  ],
  apply(item, context) {
    const keyOf = (mask: Annotation): string => JSON.stringify([mask.label, trackOf(mask)]);
    const tracks = Map.groupBy(
      item.annotations.filter((mask) => trackOf(mask) !== undefined),
      keyOf,
    );
    return annotationLimit(this.code, this.wording, (mask) => {
      const [first, ...others] = tracks.get(keyOf(mask)) ?? [];
      if (others.length === 0) return mask;
      if (mask !== first) return [];
      const runs = unite(
        mask.shape as Mask,
        others.map(({ shape }) => shape as Mask),
      );
      return { ...mask, stated: undefined, shape: { ...runs, kind: 'mask' } };
    }).apply(item, context);
  },
};

const numberedTracks: Limit = {
  code: 'numbered-tracks',
  wording: [
    'mask',
    'masks',
    'has no track_id under 1000 and gets a free one, or is left out if there is none',
    'have no track_id under 1000 and get free ones, or are left out if there are none',
  ],
  apply(item, context) {
    const fits = (mask: Annotation): boolean => (trackOf(mask) ?? Infinity) < TRACKS_PER_CLASS;
    const numbered = new Map<Annotation, Annotation | []>();
    for (const masks of Map.groupBy(item.annotations, ({ label }) => label).values()) {
      const taken = new Set(masks.filter(fits).map(trackOf));
      // From the top, where real tracks are least likely to be in other frames.
      let free = TRACKS_PER_CLASS - 1;
      for (const mask of masks.filter((each) => !fits(each))) {
        while (taken.has(free)) free--;
        const wanted = (trackOf(mask) ?? free) % TRACKS_PER_CLASS;
        const track = taken.has(wanted) ? free : wanted;
        if (track >= 0) taken.add(track);
        numbered.set(mask, track < 0 ? [] : { ...mask, attributes: { ...mask.attributes, track_id: track } });
      }
    }
    return annotationLimit(this.code, this.wording, (mask) => numbered.get(mask) ?? mask).apply(
      item,
      context,
    );
  },
};

export const LIMITS = [
  classesUpTo(LAST_CLASS_OF_THOUSANDS, classIdsOf),
  flatMasks,
  oneMaskPerTrack,
  numberedTracks,
  needsSizeOrPicture,
];
