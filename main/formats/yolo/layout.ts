// Which files are YOLO's, and where an image's labels are.
import type { DatasetFiles } from '../files/dataset-files.ts';
import { depthOf, looksLikeSubset, under, withoutExtension } from '../files/paths.ts';
import { isDatasetFolderName } from '../files/walk.ts';

/** Lists image sizes, as Datumaro does, so that labels still convert when their images are absent. */
export const SIZES_FILE = 'images.meta';

export const ULTRALYTICS_KEYS = [
  'task',
  'path',
  'names',
  'nc',
  'download',
  'roboflow',
  'kpt_shape',
  'kpt_names',
  'flip_idx',
  'channels',
  'yaml_file',
];
export const DARKNET_KEYS = ['classes', 'names', 'backup', 'eval', 'results', 'labels', 'top', 'map'];

/** Each `data.yaml` or `obj.data`, under whatever name, the shallowest first. */
export function findConfigs(files: DatasetFiles): string[] {
  const isConfig = (path: string): boolean => {
    const text = files.glimpse(path);
    if (/\.data$/i.test(path)) return /^\s*(names|train)\s*=/m.test(text);
    return /(^|[{,])\s*["']?(names|nc)["']?\s*:/m.test(text) && !/^backbone\s*:/m.test(text);
  };
  const rank = (path: string): number =>
    2 * depthOf(path) + Number(!/(^|\/)(data\.yaml|obj\.data)$/i.test(path));
  const named = files.focus !== undefined && !/\.txt$/i.test(files.focus);
  const candidates = named ? files.candidates(/\.(ya?ml|data)$/i) : files.paths;
  return candidates
    .filter((path) => /\.(ya?ml|data)$/i.test(path))
    .sort((a, b) => rank(a) - rank(b))
    .filter(isConfig);
}

/** Ultralytics' rule: the last `images` folder becomes `labels`. Without one, labels sit beside images. */
export function labelPathOf(image: string): string {
  return `${withoutExtension(image).replace(/^(.*\/)?(?:images|JPEGImages)\//i, '$1labels/')}.txt`;
}

/** The inverse, less the image's extension. */
export function imageStemOf(labelFile: string): string {
  return labelFile.slice(0, -'.txt'.length).replace(/^(.*\/)?labels\//i, '$1images/');
}

/** Whether any line is a class and at least four coordinates. */
export const holdsRows = (files: DatasetFiles, path: string): boolean =>
  /^\s*\d[\d.e+]*([ \t\u00a0,;]+[-+]?[.,]?\d[\d.e+-]*){4,}[ \t,;]*\r*$/im.test(
    files.glimpse(path).slice(0, 16384),
  );

export const holdsAnyRows = (files: DatasetFiles): boolean =>
  files.candidates(/\.txt$/i).some((path) => holdsRows(files, path));

/** A classifier's output: for each image, lines of a confidence and a class name. */
export const guessFiles = (files: DatasetFiles): string[] =>
  files
    .candidates(/(^|\/)labels\/[^/]+\.txt$/i)
    .filter((path) => /^\s*[01][.,]\d\d [^\s]/.test(files.glimpse(path)));

/** Whether every image lies in `SUBSET/CLASS/`, with at least two classes and no label file in sight. */
export function looksClassified(files: DatasetFiles): boolean {
  const base = wrappingFolder(files);
  const placeOf = (image: string): string[] => under(base, image)?.split('/') ?? [];
  const fits = ([subset = '', name = '', file]: string[]): boolean =>
    looksLikeSubset(subset) && !isDatasetFolderName(name) && !/^masks?$/i.test(name) && file !== undefined;
  return (
    files.focus === undefined &&
    files.images.every((image) => fits(placeOf(image))) &&
    new Set(files.images.map((image) => placeOf(image)[1])).size > 1
  );
}

/** What stands before the subset on the first image's path, as when a zip holds one folder. */
export function wrappingFolder(files: DatasetFiles): string {
  const steps = files.images[0]?.split('/') ?? [];
  return steps.slice(0, Math.max(0, steps.findIndex(looksLikeSubset))).join('/');
}
