// The rows of the three tasks, in each year's spelling.
import type { Annotation } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { toNumber } from '../files/decode-text.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { colorOf, isCenter, LABEL } from './limits.ts';

const IN_QUOTES = /^"(.*)"$/s;
/** The multilingual sets name a script before the words. */
const SCRIPT = /^(Arabic|Bangla|Chinese|Hindi|Japanese|Korean|Latin|Mixed|None|Symbols),(.+)$/s;

export const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

export function wordsOf(rest: string): { text: string; script?: string } {
  const inner = IN_QUOTES.exec(rest)?.[1];
  if (inner !== undefined) return { text: inner.replace(/\\(["\\])/g, '$1') };
  const [, script, text = rest] = SCRIPT.exec(rest) ?? [];
  return script ? { text, script } : { text };
}

/** The numbers that a row starts with, and what follows the first so many of them. */
function leadingNumbers(row: string): { numbers: number[]; after(count: number): string } {
  const hasDecimalCommas = /^(-?\d+([.,]\d+)?[;\s]+){3}/.test(row);
  const field = hasDecimalCommas ? /([^;\s]+)\s*(?:;\s*)?/gy : /([^,;\s]+)\s*(?:[,;]\s*)?/gy;
  const [numbers, ends]: [number[], number[]] = [[], [0]];
  for (const { 0: whole, 1: cell, index } of row.matchAll(field)) {
    const number = toNumber(cell);
    if (number === undefined) break;
    numbers.push(number);
    ends.push(index + whole.length);
  }
  return { numbers, after: (count) => row.slice(ends[count]) };
}

/** Unquoted words may be numbers themselves, such as 2015 or 1,000. */
function coordinateCount(found: number, after: (count: number) => string): number {
  if (IN_QUOTES.test(after(found)) && found % 2 === 0) return found;
  if (found >= 12 || (found === 10 && /^\D/.test(after(10)) && /^[^,]*,[^,]*,/.test(after(8))))
    return found - (found % 2);
  if (found >= 8) return after(found).startsWith('"') && found > 8 ? 0 : 8;
  return found >= 4 && !/[,;\s]/.test(after(4)) ? 4 : 0;
}

export function regionOf(row: string): Annotation {
  const { numbers, after } = leadingNumbers(row);
  const count = coordinateCount(numbers.length, after);
  if (count < 4)
    throw new BadRow(`${quoted(row)} must be 4 numbers for a box or 8 for its corners, and then the words.`);
  const [x = 0, y = 0, right = 0, bottom = 0] = numbers;
  const words = wordsOf(after(count));
  return {
    label: LABEL,
    shape:
      count === 4 ? { kind: 'box', x, y, w: right - x, h: bottom - y } : polygonOf(numbers.slice(0, count)),
    attributes: unlessEmpty(words.text === '' ? {} : { ...words }),
  };
}

/** Its box is not kept, since the mask gives it. */
export function characterOf(row: string): { color: number; attributes: JsonObject } {
  const [, mark, numbers = '', rest = ''] = /^(#?)\s*((?:[\d.-]+(?:[,;\s]+|$)){9})(.*)$/s.exec(row) ?? [];
  const fields = numbers.split(/[,;\s]+/);
  const [stated, center] = [fields.slice(0, 3).join(' '), fields.slice(3, 5).join(' ')];
  const [color, { text }] = [colorOf(stated), wordsOf(rest)];
  if (color === undefined)
    throw new BadRow(`${quoted(row)} must be red, green, blue, a centre, a box and then the character.`);
  return {
    color,
    attributes: {
      color: stated,
      ...(isCenter(center) && { center }),
      ...(text && { text }),
      ...(mark && { dont_care: true }),
    },
  };
}
