// A video stores only keyframes. This works out what each frame shows, for the editor and for exports alike.
import type { AnnotationContent } from '../model/dataset.ts';
import { firstAtLeast } from '../search.ts';
import { shapeBetween } from './interpolate.ts';

export interface Track<T> {
  id: number;
  /** By frame. */
  keyframes: T[];
  frames: number[];
}

/** From this keyframe until the next, its object is not there. */
export const isOutside = ({ attributes }: AnnotationContent): boolean => Boolean(attributes?.outside);

export const isKeyframe = ({ track, shape }: AnnotationContent): boolean =>
  track !== undefined && shape !== undefined;

export function tracksOf<T extends AnnotationContent>(annotations: readonly T[]): Track<T>[] {
  const sorted = annotations.filter(isKeyframe).sort((a, b) => (a.frame ?? 0) - (b.frame ?? 0));
  return [...Map.groupBy(sorted, ({ track = 0 }) => track)]
    .map(([id, keyframes]) => ({ id, keyframes, frames: keyframes.map(({ frame = 0 }) => frame) }))
    .sort((a, b) => a.id - b.id);
}

/** The place of the last keyframe at or before a frame, or -1. */
export const keyframeBefore = ({ frames }: Track<unknown>, frame: number): number =>
  firstAtLeast(frames, frame + 1) - 1;

/**
 * That keyframe with its shape moved on towards the next, so its `frame` tells whether this is a keyframe.
 * Its answers hold until the next. A track that never leaves stays to the end, as in CVAT.
 */
export function trackAt<T extends AnnotationContent>(track: Track<T>, frame: number): T | undefined {
  const place = keyframeBefore(track, frame);
  const [from, to] = [track.keyframes[place], track.keyframes[place + 1]];
  if (!from?.shape || isOutside(from)) return undefined;
  const [start = 0, end = 0] = [from.frame, to?.frame];
  if (start === frame || !to?.shape) return from;
  return { ...from, shape: shapeBetween(from.shape, to.shape, (frame - start) / (end - start)) };
}

/** For what is in no track. Without a frame, it is about the whole video. */
export const isOnFrame = ({ frame: first, lastFrame = first }: AnnotationContent, frame: number): boolean =>
  first === undefined || (first <= frame && frame <= (lastFrame ?? first));

/** Both ends are included. */
export interface Stretch {
  first: number;
  last: number;
}

/** Where a track is seen, or only where its keyframes also pass a test. One that never leaves ends at `end`. */
export function stretchesOf<T extends AnnotationContent>(
  { keyframes, frames }: Track<T>,
  end: number,
  test: (keyframe: T) => unknown = () => true,
): Stretch[] {
  const stretches: Stretch[] = [];
  keyframes.forEach((keyframe, place) => {
    const [first, last] = [frames[place] ?? 0, (frames[place + 1] ?? end + 1) - 1];
    if (isOutside(keyframe) || !test(keyframe) || last < first) return;
    const before = stretches.at(-1);
    if (before?.last === first - 1) before.last = last;
    else stretches.push({ first, last });
  });
  return stretches;
}

export const shownOn = <T extends AnnotationContent>(annotations: readonly T[], frame: number): T[] => [
  ...annotations.filter((each) => !isKeyframe(each) && isOnFrame(each, frame)),
  ...tracksOf(annotations).flatMap((track) => trackAt(track, frame) ?? []),
];
