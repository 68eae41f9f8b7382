// CVAT imports only a track's keyframes, and shows the track until one of them says that it is outside.
import type { Annotation } from '../../../shared/model/dataset.ts';
import { outlineOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { xmlElement } from '../files/xml.ts';
import { isOn } from '../reading/values.ts';
import { shapeBetween } from '../../../shared/tracks/interpolate.ts';
import type { LabelList } from './write-labels.ts';
import { elementName, ownerFields, shapeElement } from './write-shapes.ts';

/** CVAT's own exports are rounded to two decimals. */
const TOLERANCE = 0.05;

interface Step {
  frame: number;
  annotation: Annotation;
  isKeyframe: boolean;
  isOutside: boolean;
}

export interface Track {
  id: number;
  steps: Step[];
}

/** CVAT has no tracks of tags or masks. */
export const canBeTracked = ({ shape }: Annotation): boolean => shape !== undefined && shape.kind !== 'mask';

/** What has to stay the same along one of CVAT's tracks. */
const identityOf = (annotation: Annotation): string =>
  JSON.stringify([elementName(annotation), ownerFields(annotation)]);

const leaving = ({ annotation }: Step, frame: number): Step => ({
  frame,
  annotation,
  isKeyframe: true,
  isOutside: true,
});

function coordinatesOf(shape: Shape): number[] {
  const { rings = [], lines = [], dots = [] } = outlineOf(shape);
  return [...rings.flat(), ...lines.flat(), ...dots];
}

/** Whether CVAT would work this step out from the keyframes around it. A skeleton's points are all keyframes. */
function follows({ annotation, frame }: Step, from: Step, to: Step): boolean {
  const [{ shape, attributes, z }, start, end] = [annotation, from.annotation.shape, to.annotation.shape];
  if (!shape || !start || !end || z !== from.annotation.z) return false;
  if (JSON.stringify(attributes) !== JSON.stringify(from.annotation.attributes)) return false;
  if (shape.kind === 'skeleton') return true;
  const expected = coordinatesOf(
    from === to ? start : shapeBetween(start, end, (frame - from.frame) / (to.frame - from.frame)),
  );
  const actual = coordinatesOf(shape);
  return (
    actual.length === expected.length &&
    actual.every((value, i) => Math.abs(value - (expected[i] ?? NaN)) <= TOLERANCE)
  );
}

/** Shapes that were edited since they were interpolated have to become keyframes. */
function settleKeyframes(steps: Step[]): void {
  let start = 0;
  steps.forEach((step, i) => {
    const from = steps[start] as Step;
    if ((steps[i - 1]?.isOutside ?? true) || steps[i + 1]?.isOutside) step.isKeyframe = true;
    if (!step.isKeyframe && i < steps.length - 1) return;
    const between = steps.slice(start + 1, step.isKeyframe ? i : undefined);
    if (!between.every((each) => follows(each, from, step.isKeyframe ? step : from)))
      for (const each of between) each.isKeyframe = true;
    start = i;
  });
}

/** Of images in the order of their frames. What is in no track stays with its image. */
export function tracksOfFrames(frames: { frame: number; annotations: Annotation[] }[]): {
  tracks: Track[];
  untracked: Annotation[][];
} {
  const tracks = new Map<string, Track>();
  let shown = new Set<Track>();
  const untracked = frames.map(({ frame, annotations }) => {
    const present = new Set<Track>();
    const rest = annotations.filter((annotation) => {
      const { track_id: id, keyframe = true, outside: _, ...attributes } = annotation.attributes ?? {};
      if (typeof id !== 'number' || !Number.isSafeInteger(id) || id < 0 || !canBeTracked(annotation))
        return true;
      const key = `${id} ${identityOf(annotation)}`;
      const track = tracks.get(key) ?? { id, steps: [] };
      if (present.has(track)) return true;
      track.steps.push({
        frame,
        annotation: { ...annotation, attributes },
        isKeyframe: isOn(keyframe),
        isOutside: false,
      });
      tracks.set(key, track);
      present.add(track);
      return false;
    });
    for (const track of shown)
      if (!present.has(track)) track.steps.push(leaving(track.steps.at(-1) as Step, frame));
    shown = present;
    return rest;
  });
  for (const { steps } of tracks.values()) settleKeyframes(steps);
  return { tracks: [...tracks.values()], untracked };
}

/** Of a video's keyframes. Where a track changes its label, kind or group, another takes over. */
export function tracksOfVideo(keyframes: Annotation[]): Track[] {
  const sorted = keyframes.toSorted((a, b) => (a.frame ?? 0) - (b.frame ?? 0));
  return [...Map.groupBy(sorted, ({ track = 0 }) => track)].flatMap(([id, own]) => {
    const tracks: Track[] = [];
    for (const each of own) {
      const { outside, ...attributes } = each.attributes ?? {};
      const step = {
        frame: each.frame ?? 0,
        annotation: { ...each, attributes },
        isKeyframe: true,
        isOutside: isOn(outside),
      };
      const steps = tracks.at(-1)?.steps ?? [];
      const previous = steps.at(-1);
      if (previous && identityOf(previous.annotation) === identityOf(each)) steps.push(step);
      else if (previous && step.isOutside) steps.push(leaving(previous, step.frame));
      else tracks.push({ id, steps: [step] });
      if (previous && steps.at(-1) === previous && !previous.isOutside)
        steps.push(leaving(previous, step.frame));
    }
    return tracks;
  });
}

export function trackElement({ id, steps }: Track, labels: LabelList): string[] {
  const shapes = steps.map(({ frame, annotation, isKeyframe, isOutside }) =>
    shapeElement(annotation, { frame, keyframe: Number(isKeyframe), outside: Number(isOutside) }, labels),
  );
  return xmlElement('track', shapes, { id, ...ownerFields(steps[0]?.annotation ?? {}) });
}
