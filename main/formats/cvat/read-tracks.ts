import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { firstAtLeast } from '../../../shared/search.ts';
import { formatCount } from '../../../shared/text.ts';
import { toldApart } from '../common/sequences/join-frames.ts';
import { toNumber } from '../files/decode-text.ts';
import { childrenNamed } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import { BadRow } from '../reading/reporter.ts';
import { isOn } from '../reading/values.ts';
import { shapeBetween } from '../../../shared/tracks/interpolate.ts';
import { annotationOf } from './read-annotation.ts';
import type { Source } from './read-annotation.ts';
import { countIn } from './read-geometry.ts';
import type { CvatTask } from './read-tasks.ts';

const MOST_INTERPOLATED = 2_000_000;

interface Step {
  frame: number;
  annotation: Annotation;
  isKeyframe: boolean;
  /** A skeleton's points have keyframes of their own. */
  hasKeyPoint: boolean;
  isOutside: boolean;
}

export interface Track {
  id: number;
  /** By frame. */
  steps: Step[];
}

const frameIn = ({ attributes }: XmlElement): number => toNumber(attributes.frame) ?? 0;

/** Older files keep a skeleton's points in tracks within its track. A point that is not listed stays as it was. */
function withAllPoints(shapes: XmlElement[], track: XmlElement): XmlElement[] {
  const nested = Map.groupBy(
    childrenNamed(track, 'track').flatMap(({ children, attributes: { label } }) =>
      children.map((point) => ({ ...point, attributes: { ...point.attributes, label } })),
    ),
    frameIn,
  );
  const latest = new Map<string | undefined, XmlElement>();
  return shapes.map((shape) => {
    if (shape.name !== 'skeleton') return shape;
    const points = [...childrenNamed(shape, 'points'), ...(nested.get(frameIn(shape)) ?? [])];
    const held = [...latest.values()].map((point) => ({
      ...point,
      attributes: { ...point.attributes, keyframe: '0' },
    }));
    for (const point of points) latest.set(point.attributes.label, point);
    return {
      ...shape,
      children: [...held, ...points, ...shape.children.filter(({ name }) => name !== 'points')],
    };
  });
}

function stepsOf(track: XmlElement, sizeAt: (frame: number) => Size | undefined, source: Source): Step[] {
  const steps: Step[] = [];
  const shapes = track.children
    .filter(({ name }) => name !== 'track')
    .sort((a, b) => frameIn(a) - frameIn(b));
  for (const element of withAllPoints(shapes, track)) {
    source.report.attempt(
      () => ({ file: source.file, line: element.line }),
      () => {
        const [frame, previous] = [countIn(element, 'frame'), steps.at(-1)];
        if (previous?.frame === frame) throw new BadRow(`This track is on frame ${frame} twice. Remove one.`);
        const annotation = annotationOf(element, track, sizeAt(frame), source);
        const { shape, attributes } = annotation;
        // Attributes last until they are given anew.
        const { occluded: _, ...lasting } = previous?.annotation.attributes ?? {};
        steps.push({
          frame,
          annotation: { ...annotation, attributes: { ...lasting, ...attributes } },
          isKeyframe: isOn(element.attributes.keyframe ?? '1'),
          hasKeyPoint: element.children.some((point) => isOn(point.attributes.keyframe)),
          isOutside:
            isOn(element.attributes.outside) ||
            (shape?.kind === 'skeleton' && !shape.visibility.some(Boolean)),
        });
      },
    );
  }
  return steps;
}

export const readTracks = (
  elements: XmlElement[],
  sizeAt: (frame: number) => Size | undefined,
  source: Source,
): Track[] =>
  elements.flatMap(
    (track) =>
      source.report.attempt(
        () => ({ file: source.file, line: track.line }),
        () => ({ id: countIn(track, 'id'), steps: stepsOf(track, sizeAt, source) }),
      ) ?? [],
  );

/** For an item that is the whole video. Tracks that share an id are told apart, and all end with their task. */
export function keyframesOf(
  tracks: Track[],
  { offset, stop = Infinity }: CvatTask,
  length = 0,
): Annotation[] {
  return toldApart(tracks).flatMap(({ id: track, steps }) => {
    const last = steps.at(-1);
    const lingers = last && !last.isOutside && last.frame <= stop && stop + 1 - offset < length;
    return [...steps, ...(lingers ? [{ ...last, frame: stop + 1, isOutside: true }] : [])]
      .filter(
        (step, i) =>
          step.isKeyframe || step.hasKeyPoint || step.isOutside !== (steps[i - 1]?.isOutside ?? true),
      )
      .map(({ frame, annotation, isOutside }) => ({
        ...annotation,
        attributes: { ...annotation.attributes, ...(isOutside && { outside: true }) },
        frame: frame - offset,
        track,
      }));
  });
}

/** What the tracks show on each of the frames, which are sorted. One that never leaves stays to the end. */
export function shapesByFrame(
  tracks: Track[],
  frames: number[],
  { report, file }: Source,
): Map<number, Annotation[]> {
  const shown = new Map(frames.map((frame): [number, Annotation[]] => [frame, []]));
  let room = MOST_INTERPOLATED;
  for (const { id, steps } of tracks) {
    steps.forEach(({ frame, annotation, isKeyframe, isOutside }, index) => {
      if (isOutside) return;
      const show = (at: number, keyframe: boolean, shape = annotation.shape): unknown =>
        shown
          .get(at)
          ?.push({ ...annotation, shape, attributes: { ...annotation.attributes, track_id: id, keyframe } });
      show(frame, isKeyframe);
      const next = steps[index + 1];
      const [from, to, end] = [annotation.shape, next?.annotation.shape, next?.frame ?? Infinity];
      for (let i = firstAtLeast(frames, frame + 1); (frames[i] ?? Infinity) < end && room-- > 0; i++) {
        const at = frames[i] as number;
        show(at, false, from && to && shapeBetween(from, to, (at - frame) / (end - frame)));
      }
    });
  }
  if (room < 0) {
    const message = `Only ${formatCount(MOST_INTERPOLATED)} shapes were filled in between keyframes. Put the video beside this file to keep its tracks whole.`;
    report.skip('cvat-interpolation', { file }, message);
  }
  return shown;
}
