// Puts together what a VOC folder's XML files, lists and masks say about each image.
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { folderOf, nameInSubset, subsetOnPath, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { warnOfSeveralSubsets } from '../reading/find-images.ts';
import { readClassList } from '../segmentation-mask/class-list.ts';
import type { MaskClass } from '../segmentation-mask/class-list.ts';
import { Legend } from '../segmentation-mask/legend.ts';
import { findMasks, readMasks } from '../segmentation-mask/read-masks.ts';
import type { MaskFiles } from '../segmentation-mask/read-masks.ts';
import { readImageSets, TASK_FOLDERS } from './image-sets.ts';
import { CLASSES } from './names.ts';
import { imagesAt, readEntry } from './read-entry.ts';
import type { Entry, Finding } from './read-entry.ts';

interface Folder {
  base: string;
  withXml: Entry[];
  masks: Map<string, MaskFiles>;
  tasks: readonly string[];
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

/** Masks that come without a class list are Pascal's own, unless the boxes beside them show otherwise. */
function assumedClasses({ files, labels, report }: ReadContext, { withXml }: Folder): MaskClass[] {
  const boxed = withXml
    .slice(0, 20)
    .flatMap(({ xml = '' }) => [...files.glimpse(xml).matchAll(/<object>\s*<name>\s*([^<]*[^<\s])/g)]);
  if (boxed.some(([, name = '']) => !CLASSES.includes(name))) return [];
  if (boxed.length === 0) {
    const message =
      "There is no labelmap.txt, so the masks got Pascal VOC's 20 classes. If they have others, add one.";
    report.warn('assumed-classes', {}, message);
  }
  labels.declare(
    CLASSES.map((name) => ({ name })),
    {},
  );
  return CLASSES.map((name, i) => ({ name, index: i + 1 }));
}

function* readFolder(
  context: ReadContext,
  folder: Folder,
  claimed: Set<string>,
  found: Set<Finding>,
): Generator<ReadItem> {
  const { files, report } = context;
  const { base, withXml, masks, tasks } = folder;
  const isWhole = files.focus === undefined;
  const classes = readClassList(context, base);
  const legend = new Legend(context, masks.size > 0 ? (classes ?? assumedClasses(context, folder)) : []);
  const keyOf = (name: string): string => name.normalize('NFC');
  const entries = new Map(withXml.map((entry) => [keyOf(entry.name), entry]));
  const add = (name: string): unknown => entries.has(keyOf(name)) || entries.set(keyOf(name), { base, name });
  for (const { name = '' } of masks.values()) add(name);
  const ownedByName = new Set([...entries.values()].flatMap(({ name }) => imagesAt(context, base, name)));
  for (const { name } of bareEntries(context, base, entries)) add(name);

  const sets = readImageSets(context, base, tasks, {
    isItem: (name) => entries.has(keyOf(name)),
    classes: classes?.map(({ name }) => name) ?? [],
  });
  if (isWhole) for (const name of sets.spellings.values()) add(name);
  if (isWhole) context.about.subsets.push(...sets.subsets);

  const isTaken = (image: string): boolean => ownedByName.has(image) || claimed.has(image);
  for (const [key, entry] of entries) {
    const [listedIn, own] = [sets.subsetsOf.get(key), masks.get(key)];
    warnOfSeveralSubsets(report, entry.name, listedIn ?? []);
    const tags = [...((isWhole && sets.tags.get(key)) || [])].map((label) => ({ label }));
    const painted = own && readMasks(context, legend, own);
    if (tags.length > 0) found.add('tags');
    if (own) found.add('masks');
    if (own?.objects) found.add('objects');
    if (painted?.isGrey) found.add('grey');
    for (const item of readEntry(context, entry, isTaken, found)) {
      if (item.path !== undefined && entry.xml === undefined && !own && claimed.has(item.path)) continue;
      if (item.path !== undefined) claimed.add(item.path);
      if (sets.tasks.has('layout') && item.annotations.some(({ parent }) => parent !== undefined))
        found.add('layout');
      if (own || tags.length > 0)
        item.annotations = [...item.annotations, ...(painted?.annotations ?? []), ...tags];
      item.labelFile ??= own?.classes ?? own?.objects;
      item.statedSize ??= painted?.size;
      if (painted?.size && !isDeepStrictEqual(painted.size, item.statedSize)) {
        const message = `Its size is not the one that ${entry.xml} states, and it was not scaled.`;
        report.warn('mask-size', { file: own?.classes ?? own?.objects }, message);
      }
      for (const subset of listedIn ?? []) yield { ...item, subset };
      if (listedIn) continue;
      const subset = subsetOnPath(item.path ?? item.labelFile ?? '') ?? DEFAULT_SUBSET;
      yield { ...item, subset, name: nameInSubset(`${item.name}.xml`, subset) };
    }
  }
  if (found.has('actions')) return;
  for (const list of sets.actionLists) if (files.glimpse(list).trim() !== '') files.used.delete(list);
}

/** Without `withXml`, only masks and their lists are read. */
export function* readFolders(context: ReadContext, withXml?: Entry[]): Generator<ReadItem, Set<Finding>> {
  const tasks = withXml ? TASK_FOLDERS : ['segmentation', ''];
  const described = Map.groupBy(withXml ?? [], ({ base }) => base);
  const masks = findMasks(context.files);
  const listed = context.files
    .candidates(new RegExp(`(^|/)ImageSets/(${tasks.filter(Boolean).join('|')})/[^/]+\\.txt$`, 'i'))
    .map((list) => folderOf(folderOf(folderOf(list))));
  const [claimed, found] = [new Set<string>(), new Set<Finding>()];
  for (const base of new Set([...described.keys(), ...listed, ...masks.keys()])) {
    const folder = {
      base,
      withXml: described.get(base) ?? [],
      masks: masks.get(base) ?? new Map<string, MaskFiles>(),
      tasks,
    };
    yield* readFolder(context, folder, claimed, found.add('folder'));
  }
  return found;
}
