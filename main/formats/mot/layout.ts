import type { DatasetFiles } from '../files/dataset-files.ts';
import { firstLines, hasRowsLike } from '../files/sample.ts';
import { SEQUENCE_FILE } from '../common/sequences/files.ts';

export const IN_OWN_FOLDER = /(^|\/)(gt\/gt|det\/det)\.txt$/i;

/** A frame and a track, both whole, and then a box and up to four more numbers. */
const ROW = /^"?\d+(\.0*)?"?[\s,;]+"?-?\d+(\.0*)?"?([\s,;]+"?-?\d+([.,]\d*)?(e[-+]?\d+)?"?){4,8}[,;]*$/i;

export const holdsRows = (files: DatasetFiles, file: string): boolean => hasRowsLike(files, file, ROW);

/** Other formats have lines of numbers too, but do not pad them with -1. */
export const isPadded = (files: DatasetFiles, file: string): boolean =>
  firstLines(files, file).some((line) => /[\s,;]-1(\.0*)?$/.test(line));

export function findRowFiles(files: DatasetFiles): string[] {
  return files
    .candidates(/\.txt$/i)
    .filter(
      (file) =>
        SEQUENCE_FILE.test(file) ||
        ((!/(^|\/)(gt|det)\/[^/]+$/i.test(file) || file === files.focus) && holdsRows(files, file)),
    );
}
