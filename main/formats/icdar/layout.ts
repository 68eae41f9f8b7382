// Which task a file belongs to, and which image.
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { listSome } from '../../../shared/text.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import {
  baseName,
  extensionOf,
  folderOf,
  joinPath,
  looksLikeSubset,
  withoutExtension,
} from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';

export const LABEL_FILE = /(^|\/)(gt_[^/]+|gt|[^/]+_gt)\.txt$/i;
export const WORD_ROW = /^"?(.+?\.(?:jpe?g|jfif|png|webp|avif|gif|bmp|tiff?))"?(?: *[,;\t]\s*(.*))?$/is;
const LABEL_FOLDER = /^(gts?|labels?|annotations?|ground[-_ ]?truths?)$/i;

export type Task = 'localization' | 'recognition' | 'segmentation';

export const firstRow = (files: DatasetFiles, file: string): string =>
  /\S.*/.exec(files.glimpse(file))?.[0].trim() ?? '';

export const pictureOf = (files: DatasetFiles, file: string): string | undefined =>
  LABEL_FILE.test(file)
    ? files.imagesAt(withoutExtension(file)).find((each) => /\.(bmp|png)$/i.test(each))
    : undefined;

export function taskOf(files: DatasetFiles, file: string): Task {
  if (pictureOf(files, file) !== undefined) return 'segmentation';
  if (/^gt\.txt$/i.test(baseName(file))) return 'recognition';
  const isPrefixed = /^gt_/i.test(baseName(file));
  // A list of words may be called gt_train.txt or Challenge2_Test_Task3_GT.txt.
  if (/^(?![-\d.]+[,;\s])/.test(firstRow(files, file)) && WORD_ROW.test(firstRow(files, file)))
    return 'recognition';
  return !isPrefixed && LABEL_FILE.test(file) ? 'segmentation' : 'localization';
}

/** The published folders have names like `ch4_training_images` and `Challenge2_Test_Task1_GT`. */
export function subsetHint(path: string): string | undefined {
  const words = path.toLowerCase().match(/(?<![a-z])(train|test|val)(?=(ing|id|idation)?(?![a-z]))/g);
  return words?.at(-1);
}

type Placed = Pick<ReadItem, 'name' | 'extension' | 'subset' | 'path' | 'expectedPath'>;

/** `wrapping` is the number of folders around all the subsets. */
export function placeOf({ files, report }: ReadContext, file: string, task: Task, wrapping: number): Placed {
  const own = withoutExtension(baseName(file));
  const stem = task === 'segmentation' && /_gt$/i.test(own) ? own.slice(0, -3) : own.replace(/^gt_/i, '');
  const folders = folderOf(file).split('/').filter(Boolean);
  const placed = (subset: string, name: string, path?: string): Placed => ({
    subset,
    name,
    path,
    extension: extensionOf(path ?? ''),
    expectedPath: joinPath(...folders, stem),
  });
  for (const [i, subset] of folders.entries()) {
    const name = joinPath(...folders.slice(i + 1), stem);
    const [path] = files.imagesAt(joinPath(...folders.slice(0, i + 1), 'images', name));
    if (path !== undefined) return placed(subset, name, path);
  }
  const hint = subsetHint(folderOf(file));
  const beside = files.imagesAt(joinPath(...folders, stem));
  const namesakes = files
    .imagesNamed(stem)
    .filter((each) => [hint, undefined].includes(subsetHint(folderOf(each))) || !hint);
  const [path, another] = beside.length > 0 ? beside.slice(0, 1) : namesakes;
  if (another !== undefined) {
    const message = `Its image could be any of ${listSome(namesakes)}, so none was taken. Put the image beside it.`;
    report.warn('ambiguous-image', { file }, message);
  }
  const image = another === undefined ? path : undefined;
  const named = folders.findIndex(looksLikeSubset);
  if (named < 0 && (hint || path !== undefined)) return placed(hint ?? DEFAULT_SUBSET, stem, image);
  const [subset = DEFAULT_SUBSET, ...inner] = folders
    .slice(named < 0 ? wrapping : named)
    .filter((each) => !LABEL_FOLDER.test(each));
  return placed(subset, joinPath(...inner, stem), image);
}

export function wrappingOf(labelFiles: readonly string[]): number {
  const folders = [...new Set(labelFiles.map(folderOf))].map((folder) => folder.split('/'));
  const [first = []] = folders;
  return first.findIndex((step, i) => folders.some((each) => each[i] !== step || each.length === i + 1));
}
