// One image's XML file, and the picture that belongs to it.
import { fold } from '../../../shared/text.ts';
import { baseName, extensionOf, folderOf, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import { childNamed, childText, xmlOrSkip } from '../files/xml.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { warnOfSharedLabels } from '../reading/find-images.ts';
import { sizeOf } from '../reading/values.ts';
import { isPainted } from '../segmentation-mask/conventions.ts';
import { readObjects } from './read-objects.ts';

/** One image's place in the dataset: `base/Annotations/name.xml` and `base/JPEGImages/name.jpg`. */
export interface Entry {
  base: string;
  name: string;
  xml?: string;
}

/** What a dataset turned out to hold, from which its variant follows. */
export type Finding = 'boxes' | 'actions' | 'layout' | 'tags' | 'masks' | 'objects' | 'grey' | 'folder';

const IMAGE_FOLDERS = ['JPEGImages', 'images', 'imgs', 'img', ''];

export function entryOf(xml: string): Entry {
  const parts = /^(?:(.*)\/)?(?:annotations?|xmls?|labels)\/(.+)\.xml$/i.exec(xml);
  return { base: parts?.[1] ?? '', name: parts?.[2] ?? xml.slice(0, -'.xml'.length), xml };
}

export function imagesAt({ files }: ReadContext, base: string, stem: string): string[] {
  const found = IMAGE_FOLDERS.map((folder) => files.imagesAt(joinPath(base, folder, stem)));
  return found.find((images) => images.length > 0) ?? [];
}

/** The XML's own name is trusted over its <filename>, which goes stale when files are renamed. */
function findImages(
  context: ReadContext,
  entry: Entry,
  stated: string,
  isTaken: (image: string) => boolean,
): string[] {
  const { files, report } = context;
  let images = imagesAt(context, entry.base, entry.name);
  if (images.length === 0 && stated !== '') {
    const named = imagesAt(context, entry.base, joinPath(folderOf(entry.name), withoutExtension(stated)));
    images = named.filter((image) => !isTaken(image));
  }
  if (images.length === 0) {
    const elsewhere = files
      .imagesNamed(baseName(entry.name))
      .filter((image) => !isTaken(image) && !isPainted(image));
    if (new Set(elsewhere.map(folderOf)).size === 1) images = elsewhere;
  }
  const stemOf = (path: string): string => fold(withoutExtension(baseName(path)));
  const [image] = images;
  if (image !== undefined && stated !== '' && ![stemOf(stated), fold(stated)].includes(stemOf(image))) {
    const message = `<filename> says ${stated}, but the file was paired with ${image}, which has its name.`;
    report.warn('stale-filename', { file: entry.xml }, message);
  }
  return images;
}

export function readEntry(
  context: ReadContext,
  entry: Entry,
  isTaken: (image: string) => boolean,
  found: Set<Finding>,
): Omit<ReadItem, 'subset'>[] {
  const { report } = context;
  const { xml: file } = entry;
  const root = file === undefined ? undefined : xmlOrSkip(context, file);
  const stated = stepsOf(childText(root, 'filename')).at(-1) ?? '';
  const images = findImages(context, entry, stated, isTaken);
  const size = childNamed(root, 'size');
  const statedSize = sizeOf(childText(size, 'width'), childText(size, 'height'));
  if (size && !statedSize && images.length > 0) {
    report.warn('no-size', { file, line: size.line }, `<size> is not usable, so ${images[0]} was measured.`);
  }
  const annotations = root && file !== undefined ? readObjects(root, file, report) : [];
  if (annotations.length > 0) found.add('boxes');
  if (root?.children.some((object) => childNamed(object, 'actions'))) found.add('actions');
  if (file !== undefined) warnOfSharedLabels(report, file, images);
  const common = { name: entry.name, labelFile: file, statedSize, annotations };
  if (images.length > 0) return images.map((path) => ({ ...common, path, extension: extensionOf(path) }));
  const extension = extensionOf(stated) || '.jpg';
  const beside = file === `${joinPath(entry.base, entry.name)}.xml`;
  const expectedPath = joinPath(entry.base, beside ? '' : 'JPEGImages', entry.name + extension);
  return [{ ...common, extension, expectedPath }];
}
