// Values that several formats spell alike.
import { unpackRuns } from '../../../shared/geometry/runs.ts';
import type { Size, SourceId } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { toNumber, toNumbers } from '../files/decode-text.ts';
import { BadRow } from './reporter.ts';

export function sizeOf(width: unknown, height: unknown): Size | undefined {
  const [w = 0, h = 0] = [toNumber(width), toNumber(height)];
  return w >= 1 && h >= 1 ? { width: Math.round(w), height: Math.round(h) } : undefined;
}

export const sourceIdOf = (value: Json | undefined): SourceId | undefined =>
  typeof value === 'number' || (typeof value === 'string' && value !== '') ? value : undefined;

export const isOn = (value: Json | undefined): boolean =>
  value === true || (toNumber(value) ?? 0) > 0 || (typeof value === 'string' && /^(true|yes)$/i.test(value));

/** COCO's run-length mask, with its counts as a list or as packed text. */
export function maskOf({ size, counts }: JsonObject): Mask {
  const [height = 0, width = 0] = toNumbers(size) ?? [];
  const runs = typeof counts === 'string' ? unpackRuns(counts) : toNumbers(counts);
  if (!runs || ![width, height, ...runs].every((n) => Number.isInteger(n) && n >= 0)) {
    throw new BadRow('The mask\'s "counts" or "size" is damaged. Export it again.');
  }
  const pixels = runs.reduce((sum, run) => sum + run, 0);
  if (pixels !== width * height) {
    throw new BadRow(`The mask's runs cover ${pixels} pixels, not ${width} x ${height}. Export it again.`);
  }
  return { kind: 'mask', width, height, runs };
}

/** For messages: a value as the file had it, cut short. */
export function quoted(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function numberAt(object: JsonObject, name: string): number {
  const number = toNumber(object[name]);
  if (number !== undefined) return number;
  throw new BadRow(`"${name}" is ${quoted(object[name])}. It must be a number.`);
}

export const fromBase64 = (text: string): Buffer => Buffer.from(text.replace(/^data:[^,]*,/, ''), 'base64');

/** Text that reads back the same as a flag or a number is one; "0003" stays text. */
export function guessedValue(text: string): Json {
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  const number = Number(text);
  return Number.isFinite(number) && [String(number), `${number}.0`].includes(text) ? number : text;
}

export function wholeNumber(field: Json | undefined, what: string, least = 0): number {
  const number = toNumber(field);
  if (number !== undefined && Number.isSafeInteger(number) && number >= least) return number;
  throw new BadRow(`The ${what} is ${quoted(field)}. It must be a whole number from ${least}.`);
}
