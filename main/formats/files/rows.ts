// Lines of numbers and words, however they were separated.
import { round } from '../../../shared/geometry/point.ts';
import type { Json } from '../../../shared/model/json.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { toNumber } from './decode-text.ts';

/** With blanks or semicolons between at least `least` fields, a comma inside one is a decimal comma. */
export function fieldsOf(text: string, least: number): string[] {
  const cells = text.replace(/^[,;\s]+|[,;\s]+$/g, '').split(/\s*;\s*|,?\s+/);
  return cells.length >= least ? cells : cells.flatMap((cell) => cell.split(','));
}

/** With its line end. */
export const csvLine = (cells: readonly (string | number | undefined)[]): string =>
  `${cells.map((cell = '') => (/[",\r\n]|^\s|\s$/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : cell)).join()}\n`;

export const numbersIn = (cells: readonly (Json | undefined)[]): number[] =>
  cells.map((cell) => {
    const number = toNumber(cell);
    if (number === undefined) throw new BadRow(`${quoted(cell)} is not a number. Correct this row.`);
    return number;
  });

export const rounded = (numbers: readonly number[]): number[] => numbers.map((each) => round(each, 4));

/** Each with its line end. */
export const asLines = (rows: readonly string[]): string => rows.map((row) => `${row}\n`).join('');
