import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { rgbToColor } from '../../../shared/model/palette.ts';
import { fold } from '../../../shared/text.ts';
import { linesOf } from '../files/decode-text.ts';
import { baseName, extensionOf, folderOf, joinPath, nameInSubset, stepsOf } from '../files/paths.ts';
import { subsetOnPath, under, withoutExtension } from '../files/paths.ts';
import { childNamed, childText, parseXml } from '../files/xml.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { warnOfSeveralSubsets, warnOfSharedLabels } from '../reading/find-images.ts';
import { sizeOf } from '../reading/values.ts';
import { readImageSets } from './image-sets.ts';
import { isVocFile } from './index.ts';
import { readObjects } from './read-objects.ts';

/** One image's place in the dataset: `base/Annotations/name.xml` and `base/JPEGImages/name.jpg`. */
interface Entry {
  base: string;
  name: string;
  xml?: string;
}

const IMAGE_FOLDERS = ['JPEGImages', 'images', 'imgs', 'img', ''];

function entryOf(xml: string): Entry {
  const parts = /^(?:(.*)\/)?(?:annotations?|xmls?|labels)\/(.+)\.xml$/i.exec(xml);
  return { base: parts?.[1] ?? '', name: parts?.[2] ?? xml.slice(0, -'.xml'.length), xml };
}

function readLabelMap({ files, labels }: ReadContext, base: string): void {
  const file = files.find(joinPath(base, 'labelmap.txt'));
  if (file === undefined) return;
  const declared = linesOf(files.text(file)).flatMap(({ text }) => {
    // Read from the right, since a name may hold colons.
    const parts = /^(.*):(\d+,\d+,\d+)?:[^:]*:[^:]*$/.exec(text);
    if (text.startsWith('#') && !parts?.[2]) return [];
    return [
      { name: parts?.[1]?.trim() ?? text, color: rgbToColor(parts?.[2]?.split(',').map(Number) ?? []) },
    ];
  });
  labels.declare(declared, { file });
}

function imagesAt({ files }: ReadContext, base: string, stem: string): string[] {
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
    const elsewhere = files.imagesNamed(baseName(entry.name)).filter((image) => !isTaken(image));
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

function readEntry(
  context: ReadContext,
  entry: Entry,
  isTaken: (image: string) => boolean,
): Omit<ReadItem, 'subset'>[] {
  const { files, report } = context;
  const { xml: file } = entry;
  const text = file === undefined ? undefined : files.textOrSkip(file);
  const root =
    text === undefined
      ? undefined
      : report.attempt(
          () => ({ file }),
          () => parseXml(text),
        );
  const stated = stepsOf(childText(root, 'filename')).at(-1) ?? '';
  const images = findImages(context, entry, stated, isTaken);
  const size = childNamed(root, 'size');
  const statedSize = sizeOf(childText(size, 'width'), childText(size, 'height'));
  if (size && !statedSize && images.length > 0) {
    report.warn('no-size', { file, line: size.line }, `<size> is not usable, so ${images[0]} was measured.`);
  }
  const annotations = root && file !== undefined ? readObjects(root, file, report) : [];
  if (file !== undefined) warnOfSharedLabels(report, file, images);
  const common = { name: entry.name, labelFile: file, statedSize, annotations };
  if (images.length > 0) return images.map((path) => ({ ...common, path, extension: extensionOf(path) }));
  const extension = extensionOf(stated) || '.jpg';
  const beside = file === `${joinPath(entry.base, entry.name)}.xml`;
  const expectedPath = joinPath(entry.base, beside ? '' : 'JPEGImages', entry.name + extension);
  return [{ ...common, extension, expectedPath }];
}

/** Images with no XML belong to the dataset if they lie where its other images do. */
function bareEntries(context: ReadContext, base: string, described: Map<string, Entry>): Entry[] {
  if (context.files.focus !== undefined) return [];
  const homes = new Set(
    [...described.values()].flatMap(({ name }) => imagesAt(context, base, name).map(folderOf)),
  );
  return context.files.images.flatMap((image) => {
    const inside = under(base, withoutExtension(image));
    if (inside === undefined || !(homes.has(folderOf(image)) || /^jpegimages\//i.test(inside))) return [];
    return [{ base, name: inside.replace(/^(jpegimages|images|imgs?)\//i, '') }];
  });
}

function* readBase(
  context: ReadContext,
  base: string,
  withXml: Entry[],
  claimed: Set<string>,
): Generator<ReadItem> {
  readLabelMap(context, base);
  const keyOf = (name: string): string => name.normalize('NFC');
  const entries = new Map(withXml.map((entry) => [keyOf(entry.name), entry]));
  const ownedByName = new Set(withXml.flatMap(({ name }) => imagesAt(context, base, name)));
  for (const entry of bareEntries(context, base, entries)) {
    if (!entries.has(keyOf(entry.name))) entries.set(keyOf(entry.name), entry);
  }

  const subsetsOf = new Map<string, string[]>();
  for (const [subset, names] of readImageSets(context, base, (name) => entries.has(keyOf(name)))) {
    if (context.files.focus === undefined) context.about.subsets.push(subset);
    for (const name of names.map(keyOf)) {
      subsetsOf.set(name, [...(subsetsOf.get(name) ?? []), subset]);
      if (!entries.has(name) && context.files.focus === undefined) entries.set(name, { base, name });
    }
  }

  for (const [key, entry] of entries) {
    const listedIn = subsetsOf.get(key);
    warnOfSeveralSubsets(context.report, entry.name, listedIn ?? []);
    for (const item of readEntry(context, entry, (image) => ownedByName.has(image) || claimed.has(image))) {
      if (item.path !== undefined && entry.xml === undefined && claimed.has(item.path)) continue;
      if (item.path !== undefined) claimed.add(item.path);
      for (const subset of listedIn ?? []) yield { ...item, subset };
      if (listedIn) continue;
      const subset = subsetOnPath(item.path ?? entry.xml ?? '') ?? DEFAULT_SUBSET;
      yield { ...item, subset, name: nameInSubset(`${item.name}.xml`, subset) };
    }
  }
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files } = context;
  context.about.variant = 'detection';
  // A damaged file in the dataset's own folder still counts, so that its fault gets reported.
  const isAnnotation = (path: string): boolean =>
    /(^|\/)Annotations\//.test(path) ||
    files.imagesAt(withoutExtension(path)).length > 0 ||
    isVocFile(files, path);
  const bases = Map.groupBy(
    files
      .candidates(/\.xml$/i)
      .filter(isAnnotation)
      .map(entryOf),
    ({ base }) => base,
  );
  for (const list of files.candidates(/(^|\/)ImageSets\/Main\/[^/]+\.txt$/i)) {
    const base = folderOf(folderOf(folderOf(list)));
    if (!bases.has(base)) bases.set(base, []);
  }
  const claimed = new Set<string>();
  for (const [base, entries] of bases) yield* readBase(context, base, entries, claimed);

  const masks = files.images.filter((image) => /(^|\/)Segmentation(Class|Object)\//.test(image));
  if (masks[0] !== undefined && files.focus === undefined) {
    context.report.skip(
      'voc-masks',
      { file: folderOf(masks[0]) },
      'Segmentation masks are not read, only boxes.',
    );
  }
}
