import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { extensionOf, folderOf, nameInSubset, subsetOnPath, under } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { warnOfSeveralSubsets, warnOfSharedLabels } from '../reading/find-images.ts';
import { readClassified } from './classify.ts';
import { readConfig } from './config.ts';
import { readGuesses } from './guesses.ts';
import { holdsTurnedBoxes, labelFileReader, poseOfRun } from './label-files.ts';
import { findConfigs, guessFiles, holdsAnyRows, looksClassified } from './layout.ts';
import { pairFiles } from './pair-files.ts';
import { readSizes } from './sizes.ts';
import { Subsets } from './subsets.ts';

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
  const entries = pairFiles(files, subsets.listed.keys());
  const [labelledFolders, labelFiles] = [new Set<string>(), [] as string[]];
  for (const { stem, labelFile } of entries()) {
    if (labelFile === undefined) continue;
    labelledFolders.add(folderOf(stem));
    labelFiles.push(labelFile);
  }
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

  for (const { stem, images, labelFile } of entries()) {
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
