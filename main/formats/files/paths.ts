// Paths inside a dataset: relative, with forward slashes, and the empty string for its top.

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The last suffix with its dot, if it looks like a file type. "cam.2021" has none. */
export const extensionOf = (path: string): string =>
  /(?<=[^/])\.(?=\d?[a-z])[a-z0-9]{1,5}$/i.exec(path)?.[0] ?? '';

export const withoutExtension = (path: string): string =>
  path.slice(0, path.length - extensionOf(path).length);

export const joinPath = (...parts: string[]): string => parts.filter(Boolean).join('/');

/** The rest of the path if it lies under the folder. */
export function under(folder: string, path: string): string | undefined {
  if (folder === '') return path;
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** The named steps of a path as a label file wrote it, on any system. None of them leads upwards. */
export const stepsOf = (stated: string): string[] =>
  stated.split(/[\\/]+/).filter((step) => step !== '' && step !== '.' && step !== '..');

/** Absolute, a URL, or leading out of the dataset. */
export const isForeignPath = (stated: string): boolean =>
  /^([\\/]|[a-z]+:[\\/])|(^|[\\/])\.\.[\\/]/i.test(stated);

export const looksLikeSubset = (name: string): boolean =>
  /^(train(ing|val)?|val(id(ation)?)?|test(ing|-dev)?)[-_]?\d*$/i.test(name);

/** The innermost folder on the path that is named like a subset. */
export const subsetOnPath = (path: string): string | undefined =>
  folderOf(path).split('/').findLast(looksLikeSubset);

const CONTAINER = /^(images?|imgs?|jpegimages|data|obj_.*_data)$/i;

/** An item's name: its media's path less the extension and the folders that only hold the subset. */
export function nameInSubset(path: string, subset: string): string {
  const steps = withoutExtension(path).split('/');
  const folders = steps.slice(0, -1);
  let start = folders.indexOf(subset) + 1;
  while (start < folders.length && CONTAINER.test(folders[start] ?? '')) start++;
  return steps.slice(start).join('/');
}

/** The folder that holds `annotations/`, or else the label file's own. */
export function baseOf(labelFile: string): string {
  const folder = folderOf(labelFile);
  return /^annotations$/i.test(baseName(folder)) ? folderOf(folder) : folder;
}

/** A path's first folder, which is empty if it has none, and the rest. */
export function splitFolder(path: string): [folder: string, rest: string] {
  const slash = path.indexOf('/');
  return [path.slice(0, Math.max(0, slash)), path.slice(slash + 1)];
}

export const depthOf = (path: string): number => path.split('/').length;

/** The folder itself, and each above it as far as the top. */
export const foldersUpFrom = (folder: string): string[] =>
  folder === '' ? [''] : [folder, ...foldersUpFrom(folderOf(folder))];

/** What names an item in a stated path: all of it, or only its last step if it is foreign. */
export const ownPart = (stated: string): string =>
  stepsOf(stated)
    .slice(isForeignPath(stated) ? -1 : 0)
    .join('/');
