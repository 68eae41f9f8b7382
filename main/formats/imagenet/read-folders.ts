import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { fold } from '../../../shared/text.ts';
import { extensionOf, folderOf, joinPath, looksLikeSubset, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { bareItem } from '../media-folder.ts';
import { classesByFolder, folderReader, NO_LABEL } from '../common/classes/folders.ts';
import { declareClassList, declareNames, findClassList } from '../common/classes/plain-lists.ts';
import { findSynsets, foldersOfImages, guessClassDepth } from './layout.ts';

/** The step at which most folders are listed classes. A subset may be named like a class, so that wins a tie. */
function listedClassDepth(folders: string[][], names: string[], top: number): number | undefined {
  const classes = classesByFolder(names).set(NO_LABEL, '');
  const hits = (depth: number): number =>
    folders.filter((steps) => classes.has(fold(steps[depth] ?? ''))).length;
  const best = [1, 0, 2, 3, 4].map((n) => top + n).reduce((a, b) => (hits(b) > hits(a) ? b : a));
  return hits(best) > 0 ? best : undefined;
}

export function readFolders(context: ReadContext): ReadItem[] {
  const { files, about } = context;
  const list = findSynsets(files) ?? findClassList(files, '');
  const names = declareClassList(context, list);
  const top = folderOf(list ?? '')
    .split('/')
    .filter(Boolean).length;
  const folders = foldersOfImages(files.images);
  const listedDepth = listedClassDepth(folders, names, top);
  const depth = listedDepth ?? guessClassDepth(folders);
  const classOf = folderReader(names);
  if (names.length === 0)
    declareNames(context, [...new Set(folders.flatMap((steps) => classOf(steps[depth] ?? '') ?? []))]);

  const placed = files.images.map((path) => {
    const steps = withoutExtension(path).split('/');
    const [above = '', folder = '', rest] = [steps[depth - 1], steps[depth], steps.slice(depth + 1)];
    if (rest.length === 0) return { folder: '', item: bareItem(path) };
    const isSubset = looksLikeSubset(above) || (listedDepth === top + 1 && above !== 'images');
    const label = classOf(folder);
    const item: ReadItem = {
      name: rest.join('/'),
      extension: extensionOf(path),
      subset: isSubset ? above : DEFAULT_SUBSET,
      path,
      labelFile: steps.slice(0, depth + 1).join('/'),
      annotations: label === undefined ? [] : [{ label }],
    };
    return { folder, item };
  });
  about.variant = 'folders';
  // Many datasets number their images anew in each class.
  const repeats = new Set(placed.map(({ item }) => fold(`${item.subset}/${item.name}`))).size < placed.length;
  return placed.map(({ folder, item }) => (repeats ? { ...item, name: joinPath(folder, item.name) } : item));
}
