import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { compareNatural, fold } from '../../../shared/text.ts';
import { baseName, extensionOf, folderOf, joinPath, nameInSubset } from '../files/paths.ts';
import { subsetOnPath, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { warnOfSeveralSubsets, warnOfSharedLabels } from '../reading/find-images.ts';
import { readClassified } from './classify.ts';
import { readConfig } from './config.ts';
import { readGuesses } from './guesses.ts';
import { holdsTurnedBoxes, labelFileReader, poseOfRun } from './label-files.ts';
import {
  findConfigs,
  guessFiles,
  holdsAnyRows,
  holdsRows,
  imageStemOf,
  labelPathOf,
  looksClassified,
} from './layout.ts';
import { readSizes } from './sizes.ts';
import { Subsets } from './subsets.ts';

/** The images at one path less its extension, which may be none, and their label file. */
interface Entry {
  images: string[];
  labelFile?: string;
}

/** Pairs images with label files. Whichever is left over keeps an entry of its own. */
function pairFiles({ files }: ReadContext, subsets: Subsets): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const free = new Set(files.paths.filter((path) => /\.txt$/i.test(path) && !files.used.has(path)));
  for (const [stem, images] of Map.groupBy(files.images, withoutExtension)) {
    const places = [
      labelPathOf(`${stem}.jpg`),
      `${stem}.txt`,
      joinPath(folderOf(stem), 'labels', `${baseName(stem)}.txt`),
    ];
    const labelFile = places.map((place) => files.find(place)).find((file) => file && !files.used.has(file));
    entries.set(stem, { images, labelFile });
    free.delete(labelFile ?? '');
  }
  const orphans = [...free].filter(
    (file) =>
      (/(^|\/)(labels|obj_.*_data)\//i.test(file) && !/(^|\/)classes\.txt$/i.test(file)) ||
      holdsRows(files, file),
  );
  const namesakes = Map.groupBy(orphans, (file) => fold(baseName(file)));
  for (const labelFile of orphans) {
    // In a layout of its own, a name that only one image and one label file have still pairs them.
    const stems = new Set(
      files.imagesNamed(baseName(labelFile).slice(0, -'.txt'.length)).map(withoutExtension),
    );
    const lone = stems.size === 1 && namesakes.get(fold(baseName(labelFile)))?.length === 1;
    const match = lone ? entries.get([...stems][0] ?? '') : undefined;
    const sameSubset =
      subsetOnPath(labelFile) === undefined ||
      subsetOnPath(labelFile) === subsetOnPath(match?.images[0] ?? '');
    if (match && match.labelFile === undefined && sameSubset) match.labelFile = labelFile;
    else if (!entries.has(imageStemOf(labelFile)))
      entries.set(imageStemOf(labelFile), { images: [], labelFile });
  }
  for (const stem of subsets.listed.keys()) if (!entries.has(stem)) entries.set(stem, { images: [] });
  return entries;
}

function* readOne(context: ReadContext): Generator<ReadItem> {
  const { files, report } = context;
  const config = readConfig(files);
  config.pose ??= poseOfRun(context);
  if (!holdsAnyRows(files) && guessFiles(files).length > 0) return yield* readGuesses(context);

  if (config.task === 'classify' || (!holdsAnyRows(files) && looksClassified(files)))
    return yield* readClassified(context, config);
  const subsets = new Subsets(context, config);
  const sizes = readSizes(context, config);
  const readLabels = labelFileReader(context, config);
  const entries = [...pairFiles(context, subsets)].sort(([a], [b]) => compareNatural(a, b));
  const labelledFolders = new Set(
    entries.flatMap(([stem, { labelFile }]) => (labelFile ? [folderOf(stem)] : [])),
  );
  const labelFiles = entries.flatMap(([, { labelFile }]) => labelFile ?? []);
  const hasTurnedBoxes =
    config.task === undefined ? !config.pose && holdsTurnedBoxes(files, labelFiles) : config.task === 'obb';
  context.about.variant = config.darknet
    ? 'darknet'
    : config.pose
      ? 'pose'
      : hasTurnedBoxes
        ? 'obb'
        : 'detect';
  const onlyFile = /\.txt$/i.test(files.focus ?? '') ? files.focus : undefined;

  for (const [stem, { images, labelFile }] of entries) {
    if (onlyFile !== undefined && labelFile !== onlyFile) continue;
    let memberships = subsets.of(stem);
    if (memberships.length === 0) {
      const belongs = labelledFolders.has(folderOf(stem)) || /(^|\/)images\//i.test(stem);
      if (!belongs && !(subsets.isEmpty && labelledFolders.size === 0)) continue;
      const subset = subsetOnPath(stem) ?? DEFAULT_SUBSET;
      memberships = [{ subset, name: nameInSubset(`${stem}.txt`, subset) }];
    }
    warnOfSeveralSubsets(
      report,
      images[0] ?? stem,
      memberships.map(({ subset }) => subset),
    );
    if (labelFile !== undefined) warnOfSharedLabels(report, labelFile, images);
    const annotations = labelFile === undefined ? [] : readLabels(labelFile);
    for (const membership of memberships) {
      const common = { ...membership, labelFile, annotations, normalized: true, hasTurnedBoxes };
      for (const path of images) yield { ...common, path, extension: extensionOf(path) };
      if (images.length > 0) continue;
      const known = sizes.get(stem) ?? sizes.get(membership.name);
      const extension = known?.extension || extensionOf(subsets.listed.get(stem) ?? '') || '.jpg';
      yield { ...common, extension, expectedPath: stem + extension, statedSize: known?.size };
    }
  }
}

/** A folder may hold several datasets, each with its own classes. A file belongs to the nearest above it. */
export function* read(context: ReadContext): Generator<ReadItem> {
  const { files } = context;
  const roots = [...new Set(findConfigs(files).map(folderOf))];
  if (roots.length < 2) return yield* readOne(context);
  const rootOf = (path: string): string | undefined =>
    roots.findLast((root) => under(root, path) !== undefined) ?? roots[0];
  const parts = Map.groupBy(files.paths, rootOf);
  for (const root of roots) yield* readOne({ ...context, files: files.limitedTo(parts.get(root) ?? []) });
}
