import { baseName, folderOf, withoutExtension } from '../../files/paths.ts';

export const SEQUENCE_FILE = /(^|\/)(gt|det)\.txt$/i;
export const SEQUENCE_INFO = /(^|\/)seqinfo\.ini$/i;

/** The folder of the sequence that a file of rows is about. A tracker's results are named after it. */
export function sequenceOf(file: string): string {
  if (!SEQUENCE_FILE.test(file)) return withoutExtension(file);
  const folder = folderOf(file);
  return /^(gt|det|annotations|labels)$/i.test(baseName(folder)) ? folderOf(folder) : folder;
}

export const frameStem = (number: number): string => String(number).padStart(6, '0');

/** The frame numbers that are the names of these files, or undefined unless each has one of its own. */
export function numbersInNames(paths: readonly string[]): number[] | undefined {
  const numbers = paths.map((path) => Number(/^\d{1,9}$/.exec(withoutExtension(baseName(path)))?.[0]));
  return numbers.some(Number.isNaN) || new Set(numbers).size < numbers.length ? undefined : numbers;
}
