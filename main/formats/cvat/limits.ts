import type { Annotation } from '../../../shared/model/dataset.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

const MOST_TAGGED_FRAMES = 100_000;

/** One such shape would make CVAT refuse the whole file. */
export const enoughVertices = annotationLimit(
  'too-few-vertices',
  [
    'shape',
    'shapes',
    'has too few vertices for CVAT and is left out',
    'have too few vertices for CVAT and are left out',
  ],
  (annotation) => {
    const { shape } = annotation;
    const isShort =
      shape?.kind === 'polygon'
        ? shape.parts.flat(2).length < 6
        : shape?.kind === 'polyline' && shape.points.length < 4;
    return isShort ? [] : annotation;
  },
);

export const noOutsideShapes = annotationLimit(
  'outside-shapes',
  ['shape', 'shapes', 'only marks where its track leaves', 'only mark where their tracks leave'],
  (annotation, { kind }) => {
    const { outside, track_id: id } = annotation.attributes ?? {};
    return kind === 'image' && id !== undefined && (outside === true || outside === 1) ? [] : annotation;
  },
  true,
);

export const oneFrameEach = annotationLimit(
  'frame-ranges',
  [
    'annotation of a whole video or a range of frames',
    'annotations of a whole video or a range of frames',
    'is put on the first frame, or on each of its range',
    'are put on the first frame, or on each of their range',
  ],
  (annotation, { kind }) => {
    const { frame = 0, lastFrame = frame } = annotation;
    if (kind !== 'video' || annotation.frame === lastFrame) return annotation;
    const length = Math.max(1, Math.min(lastFrame - frame + 1, MOST_TAGGED_FRAMES));
    return Array.from({ length }, (_, i) => ({ ...annotation, frame: frame + i, lastFrame: undefined }));
  },
);

/** CVAT tracks neither masks nor tags, and has one shape of a track on a frame. */
export const trackableShapes: Limit = {
  code: 'untracked',
  wording: ['keyframe', 'keyframes', 'is taken out of its track', 'are taken out of their tracks'],
  apply(item, context) {
    const taken = new Set<string>();
    return annotationLimit(this.code, this.wording, (annotation): Annotation | [] => {
      const { track, frame, shape, attributes } = annotation;
      if (track === undefined || item.kind !== 'video') return annotation;
      const key = `${track} ${frame}`;
      if (shape && shape.kind !== 'mask' && !taken.has(key)) return (taken.add(key), annotation);
      return attributes?.outside === true ? [] : { ...annotation, track: undefined };
    }).apply(item, context);
  },
};

export const steadyTracks: Limit = {
  code: 'split-tracks',
  wording: [
    'track',
    'tracks',
    'changes its label, kind or group, and is written as several',
    'change their labels, kinds or groups, and are written as several',
  ],
  apply(item) {
    const seen = item.annotations.filter(
      ({ track, attributes }) => track !== undefined && attributes?.outside !== true,
    );
    const identityOf = ({ label, shape, group = 0 }: Annotation): string =>
      JSON.stringify([label, shape?.kind.replace('rotated-', ''), group]);
    const tracks = [...Map.groupBy(seen, ({ track }) => track).values()];
    return { item, count: tracks.filter((own) => new Set(own.map(identityOf)).size > 1).length };
  },
};
