import { round } from '../../../shared/geometry/point.ts';
import type { Json } from '../../../shared/model/json.ts';
import { toNumber } from '../files/decode-text.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';

export const coordinatesIn = (cells: readonly (Json | undefined)[]): number[] =>
  cells.map((cell) => {
    const number = toNumber(cell);
    if (number === undefined) throw new BadRow(`${quoted(cell)} is not a number. Correct this row.`);
    return number;
  });

export const rounded = (numbers: readonly number[]): number[] => numbers.map((each) => round(each, 4));
