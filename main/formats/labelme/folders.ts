// Both LabelMe formats have a file for each image, and no place of their own for classes or subsets.
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import {
  baseName,
  extensionOf,
  folderOf,
  foldersUpFrom,
  joinPath,
  looksLikeSubset,
  under,
  withoutExtension,
} from '../files/paths.ts';
import { asLines } from '../files/rows.ts';
import type { ReadContext, ReadItem, WriteContext } from '../format.ts';

/** labelme's scripts want these two before the classes. */
export const NO_CLASSES = ['__ignore__', '_background_'];
const CONTAINER = /^(images?|imgs?|annotations|labels|jsons?|data(_annotated)?)$/i;

export function writeLists({ dataset, sink }: WriteContext): void {
  sink.write('labels.txt', asLines([...NO_CLASSES, ...dataset.labels.map(({ name }) => name)]));
  sink.write('subsets.txt', asLines(dataset.subsets));
}

const isSubset = (step: string): boolean => step === DEFAULT_SUBSET || looksLikeSubset(step);

function commonFolder(paths: readonly string[]): string {
  let folder = folderOf(paths[0] ?? '');
  for (const path of paths) while (under(folder, path) === undefined) folder = folderOf(folder);
  return folder;
}

export type Placer = (path: string) => Pick<ReadItem, 'name' | 'subset'>;

/** Reads the lists around the label files. Gives the subset and the name that go with a file's path. */
export function readLists({ files, labels, about }: ReadContext, labelFiles: readonly string[]): Placer {
  const common = commonFolder(labelFiles);
  const around = foldersUpFrom(common);
  const nearest = (...names: string[]): string | undefined =>
    around.flatMap((folder) => names.flatMap((name) => files.find(joinPath(folder, name)) ?? []))[0];
  const linesOf = (file: string | undefined): string[] =>
    file === undefined ? [] : Array.from(files.lines(file), ({ text }) => text);
  for (const file of [nearest('labels.txt', 'classes.txt'), nearest('flags.txt')]) {
    const names = linesOf(file).filter((name, i) => name !== NO_CLASSES[i]);
    labels.declare(
      [...new Set(names)].map((name) => ({ name })),
      { file },
    );
  }
  const list = nearest('subsets.txt');
  const subsets = new Set(linesOf(list));
  for (const subset of subsets) about.subsets.push(subset);

  return (path) => {
    const stem = withoutExtension(path);
    const [first = '', ...rest] = under(folderOf(list ?? ''), stem)?.split('/') ?? [];
    if (subsets.has(first) && rest.length > 0) return { subset: first, name: rest.join('/') };
    const folders = folderOf(stem).split('/').filter(Boolean);
    const at = folders.findLastIndex(isSubset);
    const shared = commonFolder([joinPath(common, '_'), path])
      .split('/')
      .filter(Boolean).length;
    let start = Math.max(at + 1, shared);
    while (CONTAINER.test(folders[start] ?? '')) start++;
    return { subset: folders[at] ?? DEFAULT_SUBSET, name: joinPath(...folders.slice(start), baseName(stem)) };
  };
}

/** Neither tool saves a file for an image until something is drawn on it. */
export function* unlabelledItems(
  { files }: ReadContext,
  place: Placer,
  claimed: ReadonlySet<string | undefined>,
): Generator<ReadItem> {
  for (const path of files.focus === undefined ? files.images : [])
    if (!claimed.has(path) && !files.used.has(path))
      yield { ...place(path), extension: extensionOf(path), path, annotations: [] };
}
