// These datasets repeat file names in thousands of folders, so a name alone never identifies an image.
import { remembered } from '../../../shared/remembered.ts';
import { fold } from '../../../shared/text.ts';
import { isImageName } from '../../media/encoding.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, extensionOf, isForeignPath, joinPath, stepsOf } from '../files/paths.ts';
import { subsetOnPath, withoutExtension } from '../files/paths.ts';
import type { ReadItem } from '../format.ts';

const USUAL_EXTENSION = '.jpg';

const tailOf = (stem: string): string => fold(stem).split('/').slice(-2).join('/');
const imagesByTail = remembered((files: DatasetFiles) =>
  Map.groupBy(files.images, (each) => tailOf(withoutExtension(each))),
);

/** The one image whose path ends in the stem, unless it lies in another subset's folder. */
function elsewhere(files: DatasetFiles, stem: string, subset: string, isStale: boolean): string | undefined {
  const byName = isStale || !stem.includes('/') ? files.imagesNamed(baseName(stem)) : [];
  const alike = imagesByTail(files).get(tailOf(stem)) ?? (byName.length === 1 ? byName : []);
  const fitting = alike.filter(
    (image) =>
      isStale ||
      (`/${fold(withoutExtension(image))}`.endsWith(`/${fold(stem)}`) &&
        fold(subset).includes(fold(subsetOnPath(image) ?? '').slice(0, 3))),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** An item for a stated path, with or without its extension. The first folder is where it is expected. */
export function listedImage(
  files: DatasetFiles,
  stated: string,
  folders: readonly string[],
  subset: string,
  labelFile: string,
): ReadItem {
  const given = stepsOf(stated).join('/') || 'item';
  const statedExtension = isImageName(given) ? extensionOf(given) : '';
  const stem = given.slice(0, given.length - statedExtension.length);
  const first = (find: (folder: string) => string | undefined): string | undefined =>
    folders.reduce<string | undefined>((found, folder) => found ?? find(folder), undefined);
  const exact = first((folder) =>
    files.find(joinPath(folder, statedExtension ? given : given + USUAL_EXTENSION)),
  );
  // Where extensions are left out, a name may itself end like one.
  const longer = exact ?? first((folder) => files.imagesAt(joinPath(folder, given))[0]);
  const path =
    longer ??
    first((folder) => files.imagesAt(joinPath(folder, stem))[0]) ??
    elsewhere(files, stem, subset, isForeignPath(stated));
  const whole = exact === undefined && longer !== undefined ? given : stem;
  const name = isForeignPath(stated) ? baseName(whole) : whole;
  const extension = path === undefined ? statedExtension || USUAL_EXTENSION : extensionOf(path);
  const expectedPath = joinPath(folders[0] ?? '', name + extension);
  return { name, extension, subset, path, expectedPath, labelFile, annotations: [] };
}
