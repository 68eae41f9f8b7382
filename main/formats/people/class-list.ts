import type { Label } from '../../../shared/model/dataset.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { JsonFile, listOf, objectOf, textOf } from '../files/json.ts';
import { joinPath } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import type { Sink } from '../writing/sink.ts';

/** Datumaro's class list, which it prefers to a format's own. */
export const META_FILE = 'dataset_meta.json';

export const findClassList = (files: DatasetFiles, base: string, ...names: string[]): string | undefined =>
  [META_FILE, ...names].map((name) => files.find(joinPath(base, name))).find((file) => file !== undefined);

export function classNamesIn(files: DatasetFiles, file: string): string[] {
  if (!/\.json$/i.test(file)) return Array.from(files.lines(file), ({ text }) => text);
  const { labels, label_map } = new JsonFile(files, file).without();
  const listed = labels ? listOf(labels) : Object.values(objectOf(label_map));
  return listed.map((name, index) => textOf(name) || `class_${index}`);
}

export const declareNames = ({ labels }: ReadContext, names: readonly string[], file?: string): string[] =>
  labels.declare(
    names.map((name) => ({ name })),
    { file },
  );

export const declareClassList = (context: ReadContext, file: string | undefined): string[] =>
  file === undefined ? [] : declareNames(context, classNamesIn(context.files, file), file);

export const writeClassList = (sink: Sink, file: string, labels: readonly Label[]): void =>
  sink.write(
    file,
    file === META_FILE
      ? `${JSON.stringify({ labels: labels.map(({ name }) => name) }, null, 2)}\n`
      : labels.map(({ name }) => `${name}\n`).join(''),
  );
