import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { isImageName } from '../../media/encoding.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, folderOf, joinPath, subsetOnPath, withoutExtension } from '../files/paths.ts';
import type { Part } from '../reading/gather.ts';
import { firstLines } from '../files/sample.ts';

export const CLASS_LISTS = ['label_colors.txt', 'class_dict.csv', 'codes.txt'];

/** The original marks its pictures of colours with L, and fast.ai its pictures of numbers with P. */
export const MARKED_MASK = /_[LP]\.(png|PNG)$/;
export const IN_MASK_FOLDER = /^(?:(.*?)\/)??([^/]+)(?:annot|_labels)\/(.+)\.png$/i;

/** A list's line: an image and, unless it has none, its mask. */
export function pathsIn(line: string): [image: string, mask?: string] | undefined {
  const text = line.replace(/[\s,;]+$/, '');
  const [, image = text, mask] =
    /^"([^"]+)"(?:[\s,;]*"?([^"]*)"?)$/.exec(text) ??
    /^(\S+\.\w+)\s+(\S+)$/.exec(text) ??
    /^(.+?\.(?:png|jpe?g|bmp|tiff?|webp))[\s,;]+"?(.+?)"?$/i.exec(text) ??
    [];
  return isImageName(image) && (!mask || isImageName(mask)) ? [image, mask || undefined] : undefined;
}

export const masksListedIn = (files: DatasetFiles, file: string): string[] =>
  firstLines(files, file).flatMap((line) => pathsIn(line)?.[1] ?? []);

/** Those that name masks, and beside them those of subsets that have none. */
export function findLists(files: DatasetFiles): string[] {
  const texts = files
    .candidates(/\.txt$/i)
    .filter((file) => !CLASS_LISTS.includes(baseName(file).toLowerCase()));
  const paired = new Set(texts.filter((file) => masksListedIn(files, file).length > 0));
  const folders = new Set([...paired, ...files.named('label_colors.txt')].map(folderOf));
  const namesImages = (file: string): boolean =>
    firstLines(files, file).every((line) => /[\\/]/.test(pathsIn(line)?.[0] ?? ''));
  return texts.filter((file) => paired.has(file) || (folders.has(folderOf(file)) && namesImages(file)));
}

/** Without lists, masks are known by their folder or by a mark on their name. */
export function unlistedParts({ images }: DatasetFiles): Part[] {
  const folders = new Set(
    images.flatMap((file) => {
      const [, top = '', subset] = IN_MASK_FOLDER.exec(file) ?? [];
      return subset === undefined ? [] : joinPath(top, subset);
    }),
  );
  return images.map((file) => {
    const unmarked = withoutExtension(file.replace(MARKED_MASK, '.png'));
    const [, top = '', subset, name = ''] = IN_MASK_FOLDER.exec(`${unmarked}.png`) ?? [];
    if (subset !== undefined) return { file, role: 'mask', top, subset, name };
    const role = MARKED_MASK.test(file) ? 'mask' : 'image';
    let folder = folderOf(file);
    while (folder !== '' && !folders.has(folder)) folder = folderOf(folder);
    return folder === ''
      ? {
          file,
          role,
          top: folderOf(folderOf(file)),
          subset: subsetOnPath(file) ?? DEFAULT_SUBSET,
          name: baseName(unmarked),
        }
      : {
          file,
          role,
          top: folderOf(folder),
          subset: baseName(folder),
          name: unmarked.slice(folder.length + 1),
        };
  });
}
