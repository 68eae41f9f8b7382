import type { DatasetFiles } from '../files/dataset-files.ts';

export const [MATCHES, MISMATCHES] = ['positive_pairs', 'negative_pairs'];
export const NO_PERSON = '-';

/** With the subset of a development file. */
export const PAIRS = /(?:^|\/)pairs(?:Dev(Train|Test))?\.txt$/i;
export const PAIR_ROW = /^ *[^\s\d,;][^\s,;]*[ \t,;]+\d+[ \t,;]+([^\s,;]+[ \t,;]+)?\d+[ \t,;]*$/m;

export const findPairs = (files: DatasetFiles): string[] =>
  files
    .candidates(PAIRS)
    .filter((file) => /(^|\/)annotations\/[^/]+$/i.test(file) || PAIR_ROW.test(files.glimpse(file)));

export const numberedName = (person: string, number: string): string =>
  `${person}_${String(Number(number)).padStart(4, '0')}`;
