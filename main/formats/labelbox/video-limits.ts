// In a video, Labelbox takes tracks of boxes, points and lines, and one picture of masks for each frame.
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { TimedItem } from '../../../shared/model/video.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { flatMasks, isMask } from '../common/masks/limits.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { exitAfter, frameOf, isOutside, tracksIn } from './tracks.ts';

const inVideos = (limit: Limit): Limit => ({
  ...limit,
  apply: (item, context) => (item.kind === 'video' ? limit.apply(item, context) : { item, count: 0 }),
});

const polygons = annotationLimit(
  'video-polygons',
  ['polygon in a video', 'polygons in videos', 'becomes a box', 'become boxes'],
  (each) =>
    each.shape?.kind === 'polygon' ? { ...each, shape: { kind: 'box', ...boundsOf(each.shape) } } : each,
);

const pointSets = annotationLimit(
  'video-points',
  ['set of points in a video', 'sets of points in videos', 'loses its track', 'lose their tracks'],
  (each) => {
    if (each.shape?.kind !== 'points' || each.shape.points.length <= 2 || each.track === undefined)
      return each;
    return isOutside(each) ? [] : { ...each, track: undefined };
  },
);

const scores = annotationLimit(
  'video-scores',
  ['shape in a video', 'shapes in videos', 'loses its score', 'lose their scores'],
  (each) => (each.shape && each.score !== undefined ? { ...each, score: undefined } : each),
);

const maskAnswers = annotationLimit(
  'video-mask-answers',
  [
    'mask in a video',
    'masks in videos',
    'loses its attributes or answers',
    'lose their attributes or answers',
  ],
  (each) =>
    isMask(each) && !isOutside(each) && Object.values(each.attributes ?? {}).some((value) => value !== false)
      ? { ...each, attributes: undefined }
      : each,
);

const flatFrames: Limit = {
  ...flatMasks,
  apply(item, context) {
    const visible = new Map<Annotation, Annotation | []>();
    const masks = item.annotations.filter((each) => isMask(each) && !isOutside(each));
    for (const own of Map.groupBy(masks, frameOf).values()) {
      // Its place stands in for its id, by which to find what is left of it.
      const annotations = own.map((each, sourceId) => ({ ...each, sourceId }));
      const left = flatMasks.apply({ ...item, annotations }, context).item?.annotations ?? [];
      const shapes = new Map(left.map(({ sourceId, shape }) => [sourceId, shape]));
      own.forEach((each, i) => {
        if (shapes.get(i) !== each.shape)
          visible.set(each, shapes.has(i) ? { ...each, shape: shapes.get(i) } : []);
      });
    }
    return annotationLimit(flatMasks.code, flatMasks.wording, (each) => visible.get(each) ?? each).apply(
      item,
      context,
    );
  },
};

/** A track that never leaves is seen to the end of its video, which a segment has to spell out. */
const toTheEnd: Limit = {
  code: 'open-tracks',
  wording: [
    'track',
    'tracks',
    "gets a keyframe on its video's last frame",
    "get keyframes on their videos' last frames",
  ],
  isNote: true,
  apply(item: TimedItem) {
    const lastFrame = (item.timing?.frames ?? 0) - 1;
    const exits = tracksIn(item.annotations).flatMap((keyframes) => {
      const last = keyframes.at(-1);
      const isOpen = last?.track !== undefined && !isOutside(last) && frameOf(last) <= lastFrame;
      return isOpen && (!isMask(last) || last.frame === lastFrame)
        ? exitAfter({ ...last, frame: lastFrame })
        : [];
    });
    return { item: { ...item, annotations: [...item.annotations, ...exits] }, count: exits.length };
  },
};

const trackEnds: Limit = {
  code: 'track-ends',
  wording: [
    'track',
    'tracks',
    'ends at its last keyframe or, if of masks, is seen only in its keyframes',
    'end at their last keyframes or, if of masks, are seen only in their keyframes',
  ],
  apply(item) {
    const exits = tracksIn(item.annotations).map((keyframes) =>
      keyframes.flatMap((each, i) => {
        const next = keyframes[i + 1];
        const lingers = !next || (isMask(each) && frameOf(next) > frameOf(each) + 1);
        return each.track !== undefined && !isOutside(each) && lingers ? exitAfter(each) : [];
      }),
    );
    const count = exits.filter(({ length }) => length > 0).length;
    return { item: { ...item, annotations: [...item.annotations, ...exits.flat()] }, count };
  },
};

export const videoLimits = [polygons, pointSets, scores, maskAnswers, flatFrames, toTheEnd, trackEnds].map(
  inVideos,
);
