// Frames count from 1 there. A keyframe that is not `enabled` is still seen, and the object is gone after it.
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf } from '../../../shared/model/json.ts';
import { toNumber } from '../files/decode-text.ts';
import { BadRow } from '../reading/reporter.ts';
import { isOn, numberAt } from '../reading/values.ts';
import { readShape, shapeValue } from './geometry.ts';

export function frameAt(object: JsonObject, name: string): number {
  const frame = numberAt(object, name);
  if (Number.isSafeInteger(frame) && frame >= 0) return Math.max(0, frame - 1);
  throw new BadRow(`"${name}" is ${frame}. It must be a whole number from 1.`);
}

export function readKeyframes(value: JsonObject, size: Size | undefined, track: number): Annotation[] {
  const keyframes = listOf(value.sequence)
    .map(objectOf)
    .map((each) => ({
      frame: frameAt(each, 'frame'),
      shape: readShape(each, size),
      goesOn: isOn(each.enabled ?? true),
    }))
    .sort((a, b) => a.frame - b.frame);
  if (keyframes.length === 0)
    throw new BadRow('This track has no keyframes in its "sequence". Draw it again.');
  const frameCount = toNumber(value.framesCount) || Infinity;
  return keyframes.flatMap(({ frame, shape, goesOn }, i) => {
    const leaves = !goesOn && frame + 1 < (keyframes[i + 1]?.frame ?? frameCount);
    const gone = { shape, frame: frame + 1, track, attributes: { outside: true } };
    return [{ shape, frame, track }, ...(leaves ? [gone] : [])];
  });
}

/** From a track's keyframes in order, or from one shape that is only on its own frame. */
export function sequenceOf(keyframes: readonly Annotation[], size: Size | undefined): JsonObject[] {
  return keyframes.flatMap(({ shape, frame = 0, track, attributes }, i) => {
    if (!shape || attributes?.outside === true) return [];
    const [value, next] = [shapeValue(shape, size), keyframes[i + 1]];
    const own = { frame: frame + 1, enabled: track !== undefined, ...value };
    if (!next?.shape || next.attributes?.outside !== true) return own;
    const gap = (next.frame ?? 0) - frame;
    if (gap <= 1) return { ...own, enabled: false };
    // The last frame on which it is seen has to be a keyframe.
    const lastSeen = Object.entries(shapeValue(next.shape, size)).map(
      ([name, to]) => [name, Number(to) + (Number(value[name]) - Number(to)) / gap] as const,
    );
    return [own, { frame: frame + gap, enabled: false, ...Object.fromEntries(lastSeen) }];
  });
}
