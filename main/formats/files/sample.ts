import type { DatasetFiles } from './dataset-files.ts';

const MOST_FILES = 24;
const MOST_LINES = 8;

/** The first lines of a file that are not blank. */
export const firstLines = (files: DatasetFiles, file: string): string[] =>
  files
    .glimpse(file)
    .trim()
    .split(/\s*[\r\n]\s*/, MOST_LINES)
    .filter(Boolean);

/** Some of the files, evenly spread, so that detection stays cheap. */
export function sampleOf(paths: readonly string[]): string[] {
  const step = Math.ceil(paths.length / MOST_FILES);
  return paths.filter((_, index) => index % step === 0);
}

/** A title or a faulty row does not hide what a file is. */
export function hasRowsLike(files: DatasetFiles, file: string, row: RegExp): boolean {
  const lines = firstLines(files, file);
  return lines.length > 0 && 2 * lines.filter((line) => row.test(line)).length >= lines.length;
}
