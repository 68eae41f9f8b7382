import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { extensionOf, folderOf, looksLikeSubset, nameInSubset, under } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { warnOfSharedLabels } from '../reading/find-images.ts';
import { readFolders } from '../voc/read-folders.ts';
import { readClassList } from './class-list.ts';
import { Legend } from './legend.ts';
import { plainPairs } from './plain-layout.ts';
import { readMasks } from './read-masks.ts';

/** From a folder such as `train` or `train_images`. */
const subsetOf = (image: string): string =>
  folderOf(image)
    .split('/')
    .map((folder) => folder.replace(/[_-](images?|imgs?)$/i, ''))
    .findLast(looksLikeSubset) ?? DEFAULT_SUBSET;

function* readPlain(context: ReadContext): Generator<ReadItem> {
  const { files, report, about } = context;
  const pairs = plainPairs(files);
  const taken = new Set(pairs.map(({ mask }) => mask));
  const itemAt = (path: string, home: string): ReadItem => {
    const subset = subsetOf(path);
    const name = nameInSubset(under(home, path) ?? path, subset);
    return { name, extension: extensionOf(path), subset, path, annotations: [] };
  };
  const homes = new Set<string>();
  let unlisted: Legend | undefined;
  for (const [base, own] of Map.groupBy(pairs, (pair) => pair.base)) {
    const classes = readClassList(context, base) ?? readClassList(context, folderOf(base));
    const legend = classes ? new Legend(context, classes) : (unlisted ??= new Legend(context, []));
    for (const { mask, images, homes: folders } of own) {
      const [first] = images;
      if (first === undefined) {
        files.used.add(mask);
        report.skip('lone-mask', { file: mask }, 'No image has the name of this mask. Rename one of them.');
        continue;
      }
      const home = first.slice(
        0,
        folders.find((each) => under(each.toLowerCase(), first.toLowerCase()))?.length ?? 0,
      );
      const { size, annotations, isGrey } = readMasks(context, legend, { classes: mask });
      about.variant ??= isGrey ? 'grey' : 'colour';
      warnOfSharedLabels(report, mask, images);
      homes.add(home);
      for (const path of images) {
        taken.add(path);
        yield { ...itemAt(path, home), labelFile: mask, statedSize: size, annotations };
      }
    }
  }
  for (const path of files.images.filter((image) => !taken.has(image))) {
    let home = folderOf(path);
    while (home !== '' && !homes.has(home)) home = folderOf(home);
    if (homes.has(home)) yield itemAt(path, home);
  }
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const found = yield* readFolders(context);
  if (found.size === 0) yield* readPlain(context);
  else context.about.variant = found.has('grey') ? 'grey' : 'colour';
}
