// Where a result is: on the whole item, or on a region that it shares with the others of its id.
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import { toNumber, toNumbers } from '../files/decode-text.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, sizeOf } from '../reading/values.ts';
import { typeOf } from './answers.ts';
import { decodeBrush } from './brush.ts';
import { readShape } from './geometry.ts';
import { readRange } from './series.ts';
import { frameAt, readKeyframes } from './tracks.ts';
import type { Medium } from './vocabulary.ts';

// prettier-ignore
const PLACING = [
  'x', 'y', 'width', 'height', 'radiusX', 'points', 'rle', 'sequence', 'ranges', 'start', 'end', 'startOffset',
  'endOffset', 'vertices', 'imageDataURL',
];

export const isPlaced = (value: JsonObject): boolean => PLACING.some((name) => value[name] != null);

/** The same for all results about one region. */
export const placeKey = (value: JsonObject): string => JSON.stringify(PLACING.map((name) => value[name]));

export const statedSizeOf = (result: JsonObject): Size | undefined =>
  sizeOf(result.original_width, result.original_height);

/** The media that such a region can lie on, the likeliest first. None if it is of a kind that we do not hold. */
export function mediaOf(result: JsonObject): Medium[] {
  const value = objectOf(result.value);
  if (typeOf(result).startsWith('paragraph')) return [];
  if (typeOf(result).startsWith('timeseries') || value.instant !== undefined) return ['series'];
  if (value.sequence || value.ranges) return ['video'];
  if (value.x !== undefined || value.y !== undefined || value.points || value.rle) return ['image'];
  if (value.startOffset !== undefined) return toNumber(value.start) === undefined ? ['html'] : [];
  if (value.start === undefined && value.end === undefined) return [];
  const isWhole = Number.isInteger(toNumber(value.start)) && Number.isInteger(toNumber(value.end));
  return isWhole ? ['text', 'audio'] : ['audio'];
}

export interface Canvas {
  medium: Medium;
  size?: Size;
  /** Of a plain text. */
  text?: string;
}

function readCharacters(value: JsonObject, whole = ''): Annotation {
  const text = typeof value.text === 'string' ? value.text : undefined;
  let [start, end] = [numberAt(value, 'start'), numberAt(value, 'end')];
  // The editor counts code points, as we do. Its first versions, and scripts in JavaScript, count UTF-16 units.
  if (text && whole.slice(start, end) === text && /[\u{10000}-\u{10ffff}]/u.test(whole.slice(0, end))) {
    if ([...whole].slice(start, end).join('') !== text)
      [start, end] = [[...whole.slice(0, start)].length, [...whole.slice(0, end)].length];
  }
  return { span: { unit: 'characters', start, end }, text };
}

/** One annotation, or several for a track's keyframes and for ranges of frames. */
export function readRegion(result: JsonObject, { medium, size, text }: Canvas, track: number): Annotation[] {
  const value = objectOf(result.value);
  if (medium === 'text') return [readCharacters(value, text)];
  if (medium === 'series') return [readRange(value)];
  if (medium === 'audio')
    return [{ span: { unit: 'seconds', start: numberAt(value, 'start'), end: numberAt(value, 'end') } }];
  if (medium === 'html') {
    const paths: [string, string] = [textOf(value.start) ?? '', textOf(value.end) ?? ''];
    const [start, end] = [numberAt(value, 'startOffset'), numberAt(value, 'endOffset')];
    return [{ span: { unit: 'characters', start, end, paths }, text: textOf(value.text) }];
  }
  if (value.sequence) return readKeyframes(value, size, track);
  if (value.ranges)
    return listOf(value.ranges)
      .map(objectOf)
      .map((range) => ({ frame: frameAt(range, 'start'), lastFrame: frameAt(range, 'end') }));
  if (value.rle) {
    const [bytes, own = size] = [toNumbers(value.rle), statedSizeOf(result)];
    if (!bytes || !own)
      throw new BadRow('A mask needs numbers in "rle", an "original_width" and an "original_height".');
    return [{ shape: decodeBrush(bytes, own) }];
  }
  const type = typeOf(result);
  const isKeypoint =
    type.startsWith('keypoint') ||
    (!/^(rect|ellipse)/.test(type) && (value.height ?? value.radiusX) === undefined);
  return [{ shape: readShape(value, size, isKeypoint) }];
}
