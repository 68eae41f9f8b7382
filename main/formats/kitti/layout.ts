import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { isImageName } from '../../media/encoding.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, folderOf, looksLikeSubset, subsetOnPath, withoutExtension } from '../files/paths.ts';
import type { Part } from '../reading/gather.ts';
import { hasRowsLike } from '../files/sample.ts';

/** The one that says most comes first. */
export const MASK_FOLDERS = ['instance', 'semantic', 'semantic_rgb'];
export const OWN_FOLDERS = ['image_2', 'label_2', ...MASK_FOLDERS];

/** A class that is no number, which sets it apart from YOLO, and then 14 or 15 numbers. */
const ROW =
  /^(?![-+.\d]+[\s,;])[^\s,;]+( [^\s\d]+){0,3}((\s+|[,;]\s*)[-+]?\d+([.,]\d*)?(e[-+]?\d+)?){14,15}[,;]*$/i;

export const holdsRows = (files: DatasetFiles, file: string): boolean => hasRowsLike(files, file, ROW);

/** Of the files in KITTI's own folders. */
export function standardParts(paths: readonly string[]): Part[] {
  const mainFolder = (steps: string[]): number => steps.findIndex((step) => /^(image|label)_2$/i.test(step));
  const tops = new Set(paths.flatMap((file) => /^(.*?)(?:^|\/)(?:image|label)_2\//i.exec(file)?.[1] ?? []));
  return paths.flatMap((file) => {
    const steps = folderOf(file).split('/');
    const masks = steps.flatMap((step, i) => (MASK_FOLDERS.includes(step.toLowerCase()) ? i : []));
    // A wrapping folder, or one in an item's name, may be called the same.
    const inner = masks.findLast((i) => tops.has(steps.slice(0, i).join('/'))) ?? masks.at(-1) ?? -1;
    const at = mainFolder(steps) >= 0 ? mainFolder(steps) : inner;
    const folder = steps[at]?.toLowerCase();
    const suits =
      folder === 'image_2' ? isImageName(file) : (folder === 'label_2' ? /\.txt$/i : /\.png$/i).test(file);
    if (folder === undefined || !suits) return [];
    return {
      file,
      role: folder === 'image_2' ? 'image' : folder,
      top: steps.slice(0, at).join('/'),
      subset: steps[at - 1] ?? DEFAULT_SUBSET,
      name: withoutExtension(
        file
          .split('/')
          .slice(at + 1)
          .join('/'),
      ),
    };
  });
}

/** FiftyOne's `data/` and `labels/`, NVIDIA's `images/` and `labels/`, or a bare folder of results. */
export function looseParts(files: DatasetFiles): Part[] {
  const texts = files.candidates(/\.txt$/i);
  const folders = new Set(texts.filter((file) => holdsRows(files, file)).map(folderOf));
  const labels = texts.filter(
    (file) => folders.has(folderOf(file)) && !/^(readme|licen[cs]e|classes|labels)\./i.test(baseName(file)),
  );
  return [...labels, ...files.images].map((file) => {
    const steps = withoutExtension(file).split('/');
    const isHolder = (step: string): boolean => /^(data|images?|labels?|annotations|image_2)$/i.test(step);
    const at = steps.slice(0, -1).findLastIndex((step) => isHolder(step) || looksLikeSubset(step));
    return {
      file,
      role: isImageName(file) ? 'image' : 'label_2',
      top: steps.slice(0, at).join('/'),
      subset: subsetOnPath(file) ?? DEFAULT_SUBSET,
      name: steps.slice(at < 0 ? -1 : at + 1).join('/'),
    };
  });
}
