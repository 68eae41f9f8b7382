// Which files are ImageNet's, and which step of an image's path is its class.
import { fold } from '../../../shared/text.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, depthOf, folderOf, looksLikeSubset } from '../files/paths.ts';
import { isDatasetFolderName } from '../files/walk.ts';
import { NO_LABEL } from '../common/classes/folders.ts';

export const SYNSETS = 'synsets.txt';
const SYNSET_LIST = /(^|\/)(synsets[^/]*|synset_words|LOC_synset_mapping|wnids)\.txt$/i;
const NO_IMAGE_LIST = /^(readme|licen[cs]e|classes|words)\./i;
/** A folder with more text files than this has one for each image. */
const MOST_LISTS = 200;

const isSynsets = (path: string): number => Number(fold(baseName(path)) === SYNSETS);

export const findSynsets = (files: DatasetFiles): string | undefined =>
  files.paths
    .filter((path) => SYNSET_LIST.test(path))
    .sort((a, b) => depthOf(a) - depthOf(b) || isSynsets(b) - isSynsets(a))[0];

export const IMAGE_ROW = /^(.+\.(?:jpe?g|jfif|png|webp|avif|gif|bmp|tiff?))"?(?:[\s,;]+(.*))?$/i;

function firstRows(files: DatasetFiles, file: string): string[] {
  const rows = files
    .glimpse(file)
    .slice(0, 4096)
    .split(/[\r\n]+/);
  return rows
    .map((row) => row.trim().slice(0, 1024))
    .filter(Boolean)
    .slice(0, 10);
}

/** Whether most rows are an image and just one number. More could as well be a box. */
export function hasClassRows(files: DatasetFiles, file: string): boolean {
  const rows = firstRows(files, file);
  return 2 * rows.filter((row) => /^\d+$/.test(IMAGE_ROW.exec(row)?.[2] ?? '')).length > rows.length;
}

export function findLists(files: DatasetFiles): string[] {
  const synsets = findSynsets(files);
  const named = files.focus !== undefined && !SYNSET_LIST.test(files.focus);
  const texts = (named ? files.candidates(/./) : files.paths).filter((path) => /\.txt$/i.test(path));
  return [...Map.groupBy(texts, folderOf)]
    .flatMap(([, own]) => (own.length > MOST_LISTS ? [] : own))
    .filter((file) => !SYNSET_LIST.test(file) && !NO_IMAGE_LIST.test(baseName(file)))
    .sort((a, b) => depthOf(a) - depthOf(b))
    .slice(0, MOST_LISTS)
    .filter((file) => {
      const rows = firstRows(files, file);
      const isBeside = synsets !== undefined && folderOf(synsets) === folderOf(file);
      if (isBeside && rows.every((row) => /^\S+(\s+\d+)+$/.test(row))) return true;
      // Tiny ImageNet keeps a file of boxes in each class's folder.
      return !/_(boxes|annotations)\.txt$/i.test(file) && rows.some((row) => IMAGE_ROW.test(row));
    });
}

export const foldersOfImages = (images: readonly string[]): string[][] =>
  [...new Set(images.map(folderOf))].map((folder) => (folder === '' ? [] : folder.split('/')));

/** With no class list to go by: the first step at which the folders differ, or the next if those are subsets. */
export function guessClassDepth(folders: readonly string[][]): number {
  const nested = folders.filter((steps) => steps.length > 0);
  const [first = []] = nested;
  const parting = first.findIndex((step, depth) => nested.some((other) => (other[depth] ?? step) !== step));
  const depth = parting < 0 ? Math.max(0, (nested.at(-1)?.length ?? 0) - 1) : parting;
  return nested.every((steps) => looksLikeSubset(steps[depth] ?? 'train')) ? depth + 1 : depth;
}

/** A WordNet id, or the folder that Datumaro's export has for images without a class. */
export const isImageNetFolder = (name: string): boolean => /^n\d{8}($|\D)/.test(name) || name === NO_LABEL;

const STORAGE =
  /^(photos?|pictures?|pics|frames?|masks?|gt|rgb|depth|left|right|raw|originals?|edited|resized|crop(s|ped)|thumb(nail)?s|exports?|in|out|(in|out)puts?|results|old|new|backup|copy|more|extra|sub|te?mp|misc|dcim|downloads|desktop|documents|screenshots|(un)?label+ed|todo|done|(new|untitled) folder|camera roll|(cam|camera|batch|set|part|site|scene|session)([ _-]\w+|[a-d])?|january|february|march|april|may|june|july|august|september|october|november|december)$/i;

/** Classes are words. Dates, cameras and batches are numbered, and storage has names of its own. */
export function looksLikeClasses(names: readonly string[]): boolean {
  const all = new Set(names);
  const isClass = (name: string): boolean =>
    /^((class|label|category)[ _-]?\d+|\d{1,3}[._-]\p{L}\D+)$/iu.test(name) ||
    (!/\d/.test(name) &&
      !STORAGE.test(name) &&
      !isDatasetFolderName(name) &&
      (/[^a-z]|../i.test(name) || all.size > 9));
  const countsFromZero = [...all].every((_, index) => all.has(String(index)));
  return all.size > 1 && (countsFromZero || [...all].filter(isClass).length >= 0.75 * all.size);
}

export function scoreFolders(files: DatasetFiles): number {
  const folders = foldersOfImages(files.images);
  const depth = guessClassDepth(folders);
  const names = folders.flatMap((steps) => steps[depth] ?? []);
  if (names.some(isImageNetFolder)) return 0.35;
  // SUBSET/CLASS with nothing to mark it is YOLO's.
  const isFlat = folders.every(
    (steps) => steps.length === depth + 1 && !looksLikeSubset(steps[depth - 1] ?? ''),
  );
  return isFlat && looksLikeClasses(names) ? 0.15 : 0;
}
