// From formats that list every object on every frame to a video's keyframes.
import { isDeepStrictEqual } from 'node:util';
import type { Annotation } from '../../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../../shared/model/json.ts';
import { shapeBetween } from '../../../../shared/tracks/interpolate.ts';
import type { ReadContext, ReadItem } from '../../format.ts';
import { warnOfOverrun } from './find-video.ts';
import type { FoundVideo } from './find-video.ts';

/** In pixels. It allows for rounding, and no more. */
const TOLERANCE = 0.001;

type Sighting = Annotation & { frame: number };

function liesBetween(each: Sighting, from: Sighting | undefined, to: Sighting | undefined): boolean {
  const { shape, frame, attributes, score } = each;
  if (shape?.kind !== 'box' || !from?.shape || !to?.shape) return false;
  const expected = shapeBetween(from.shape, to.shape, (frame - from.frame) / (to.frame - from.frame));
  return (
    expected.kind === 'box' &&
    (['x', 'y', 'w', 'h'] as const).every((key) => Math.abs(expected[key] - shape[key]) <= TOLERANCE) &&
    score === from.score &&
    isDeepStrictEqual(attributes, from.attributes)
  );
}

/** Of frames that follow one another, those that interpolation would not give back. */
function keyframesAmong(run: Sighting[]): Sighting[] {
  const corners = run.flatMap((each, i) => (liesBetween(each, run[i - 1], run[i + 1]) ? [] : i));
  return corners.flatMap((start, i) => {
    const end = corners[i + 1] ?? run.length;
    const stretch = run.slice(start, end);
    // A slow curve is straight from each frame to the next.
    const isStraight = stretch.slice(1).every((each) => liesBetween(each, run[start], run[end]));
    return isStraight ? stretch.slice(0, 1) : stretch;
  });
}

function trackOf(sightings: Sighting[], track: number, length: number): Annotation[] {
  const runs: Sighting[][] = [];
  for (const [i, each] of sightings.entries()) {
    if (sightings[i - 1]?.frame === each.frame - 1) runs.at(-1)?.push(each);
    else runs.push([each]);
  }
  return runs
    .flatMap((run) => {
      const last = run.at(-1) as Sighting;
      const exit = { ...last, frame: last.frame + 1, attributes: { ...last.attributes, outside: true } };
      return [...keyframesAmong(run), ...(exit.frame === length ? [] : [exit])];
    })
    .map((keyframe) => ({ ...keyframe, track }));
}

/** Of tracks that share an id, the later ones get new ids. */
export function toldApart<T extends { id: number }>(tracks: readonly T[]): T[] {
  const taken = new Set<number>();
  let highest = tracks.reduce((most, { id }) => Math.max(most, id), 0);
  return tracks.map((track) => {
    if (taken.has(track.id)) return { ...track, id: ++highest };
    taken.add(track.id);
    return track;
  });
}

/** Objects of different classes that share a `track_id` are different tracks. */
export function joinFrames(frames: [frame: number, Annotation[]][], length = Infinity): Annotation[] {
  const tracks = new Map<string, { id: number; sightings: Sighting[] }>();
  const untracked: Annotation[] = [];
  for (const [frame, annotations] of frames.toSorted(([a], [b]) => a - b)) {
    for (const annotation of annotations) {
      const { track_id: id, ...attributes } = annotation.attributes ?? {};
      const key = JSON.stringify([id, annotation.label]);
      const sightings = tracks.get(key)?.sightings ?? [];
      if (typeof id !== 'number' || sightings.at(-1)?.frame === frame)
        untracked.push({ ...annotation, frame });
      else {
        sightings.push({ ...annotation, frame, attributes: unlessEmpty(attributes) });
        tracks.set(key, { id, sightings });
      }
    }
  }
  const keyframes = toldApart([...tracks.values()]).flatMap(({ id, sightings }) =>
    trackOf(sightings, id, length),
  );
  return [...keyframes, ...untracked];
}

/** One item in the place of those for each of its frames. */
export function asVideo(context: ReadContext, video: FoundVideo, frames: readonly ReadItem[]): ReadItem {
  const joined = (of: (item: ReadItem) => Annotation[] | undefined): Annotation[] =>
    joinFrames(
      frames.map((item) => [item.frame ?? 0, of(item) ?? []]),
      video.timing?.frames,
    );
  // Its images are accounted for, though they are no items.
  for (const { path } of frames) if (path !== undefined) context.files.used.add(path);
  warnOfOverrun(context, video, frames.findLast(({ annotations }) => annotations.length > 0)?.frame ?? 0);
  return {
    ...video.item,
    statedSize: frames.find(({ statedSize }) => statedSize)?.statedSize,
    annotations: joined(({ annotations }) => annotations),
    layers: frames[0]?.layers?.map((layer, i) => ({
      ...layer,
      annotations: joined(({ layers }) => layers?.[i]?.annotations),
    })),
  };
}
