// A Labelbox track is a list of segments, each a stretch in which it is visible. Ours has `outside` keyframes.
import type { Annotation } from '../../../shared/model/dataset.ts';
import { shapeBetween } from '../../../shared/tracks/interpolate.ts';

export const frameOf = (annotation: Annotation | undefined): number => annotation?.frame ?? 0;

export const byFrame = (a: Annotation | undefined, b: Annotation | undefined): number =>
  frameOf(a) - frameOf(b);

export const isOutside = ({ track, attributes }: Annotation): boolean =>
  track !== undefined && attributes?.outside === true;

/** The keyframe that says that an object is gone after this one. */
export const exitAfter = ({ label, shape, frame = 0, track, sourceId }: Annotation): Annotation => ({
  label,
  shape,
  frame: frame + 1,
  track,
  sourceId,
  attributes: { outside: true },
});

/** What is seen in one frame only needs no track. */
export function trackOf(given: Annotation[][], newTrack: () => number): Annotation[] {
  if (given.flat().length < 2) return given.flat();
  const segments = given.map((each) => each.toSorted(byFrame)).sort((a, b) => byFrame(a[0], b[0]));
  const track = newTrack();
  return segments
    .flatMap((keyframes, i) => {
      const [last, next] = [keyframes.at(-1), segments[i + 1]?.[0]];
      const leaves = last && (!next || frameOf(next) > frameOf(last) + 1);
      return leaves ? [...keyframes, exitAfter(last)] : keyframes;
    })
    .map((keyframe) => ({ ...keyframe, track }));
}

/** Each track's keyframes in order. A shape that is in no track is one of its own. */
export const tracksIn = (annotations: readonly Annotation[]): Annotation[][] =>
  [
    ...Map.groupBy(
      annotations.filter(({ shape }) => shape),
      (each) =>
        each.track === undefined ? each : JSON.stringify([each.track, each.label, each.shape?.kind]),
    ).values(),
  ].map((keyframes) => keyframes.sort(byFrame));

/** A segment ends on a keyframe, so it gets one in the last frame in which it is seen. */
export function segmentsOf(keyframes: readonly Annotation[]): Annotation[][] {
  const segments: Annotation[][] = [];
  let open: Annotation[] | undefined;
  for (const keyframe of keyframes) {
    if (!isOutside(keyframe)) {
      if (!open) segments.push((open = []));
      open.push(keyframe);
      continue;
    }
    const last = open?.at(-1);
    const gap = frameOf(keyframe) - frameOf(last);
    if (last && gap > 1) {
      const shape = last.shape && shapeBetween(last.shape, keyframe.shape ?? last.shape, (gap - 1) / gap);
      open?.push({ ...last, shape, frame: frameOf(keyframe) - 1 });
    }
    open = undefined;
  }
  return segments;
}
