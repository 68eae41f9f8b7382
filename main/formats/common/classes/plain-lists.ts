import type { DatasetFiles } from '../../files/dataset-files.ts';
import { joinPath } from '../../files/paths.ts';
import type { ReadContext } from '../../format.ts';
import { META_FILE, readMetaFile } from './meta-file.ts';

export const findClassList = (files: DatasetFiles, base: string, ...names: string[]): string | undefined =>
  [META_FILE, ...names].map((name) => files.find(joinPath(base, name))).find((file) => file !== undefined);

export const classNamesIn = (files: DatasetFiles, file: string): string[] =>
  /\.json$/i.test(file)
    ? readMetaFile(files, file).map(({ name }) => name)
    : Array.from(files.lines(file), ({ text }) => text);

export const declareNames = ({ labels }: ReadContext, names: readonly string[], file?: string): string[] =>
  labels.declare(
    names.map((name) => ({ name })),
    { file },
  );

export const declareClassList = (context: ReadContext, file: string | undefined): string[] =>
  file === undefined ? [] : declareNames(context, classNamesIn(context.files, file), file);
