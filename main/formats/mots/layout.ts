import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, joinPath, looksLikeSubset, withoutExtension } from '../files/paths.ts';
import type { Part } from '../reading/gather.ts';
import { hasRowsLike } from '../files/sample.ts';

export const MASK_FILE = /^(?:(.*?)\/)??instances\/(.+)\.png$/i;
export const CLASS_LIST = /^(?:(.*)\/)?instances\/labels\.txt$/i;

/** Frame, object, class, height, width, and COCO's packed runs, which are not all digits. */
const ROW = /^(\d+\s+){5}(?!\d+$)[0-o]+$/;

export const holdsRuns = (files: DatasetFiles, file: string): boolean => hasRowsLike(files, file, ROW);

export function pictureParts(files: DatasetFiles): Part[] {
  const listed = new Set(
    files.paths.flatMap((file) => (CLASS_LIST.test(file) ? (CLASS_LIST.exec(file)?.[1] ?? '') : [])),
  );
  const tops =
    listed.size > 0
      ? listed
      : new Set(
          files.images.flatMap((file) => (MASK_FILE.test(file) ? (MASK_FILE.exec(file)?.[1] ?? '') : [])),
        );
  const subsetOf = (top: string): string =>
    top !== '' && (listed.has(top) || looksLikeSubset(baseName(top))) ? baseName(top) : DEFAULT_SUBSET;
  const hasSubsets = [...tops].some((top) => subsetOf(top) !== DEFAULT_SUBSET);
  return files.images.flatMap((file) => {
    const steps = withoutExtension(file).split('/');
    const own = steps
      .slice(0, -1)
      .flatMap((step, i) => (/^(instances|images|image_02)$/i.test(step) ? i : []));
    const topAt = (i: number): string => joinPath(...steps.slice(0, i));
    const at = own.find((i) => tops.has(topAt(i))) ?? own.at(-1);
    if (at === undefined) return [];
    const [top, isMask] = [topAt(at), steps[at]?.toLowerCase() === 'instances'];
    if (isMask && !/\.png$/i.test(file)) return [];
    // KITTI's masks come in a download of their own, which names no subset.
    const subset = !hasSubsets && /(^|\/)training$/.test(top) ? DEFAULT_SUBSET : subsetOf(top);
    return { file, role: isMask ? 'mask' : 'image', top, subset, name: steps.slice(at + 1).join('/') };
  });
}
