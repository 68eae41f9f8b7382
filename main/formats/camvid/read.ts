import { baseName, extensionOf, folderOf, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { quoted } from '../reading/values.ts';
import { ClassLists } from '../common/classes/numbered.ts';
import { gather, itemOf } from '../reading/gather.ts';
import { withPicture } from '../common/masks/read-pictures.ts';
import { CLASS_LISTS, findLists, pathsIn, unlistedParts } from './layout.ts';
import { masksOf } from './read-masks.ts';

/** Lists often hold the paths of their maker's machine, so leading folders are dropped until one is there. */
function locate(files: DatasetFiles, folder: string, stated: string): string | undefined {
  const steps = stepsOf(stated);
  for (let from = 0; from < Math.max(1, steps.length - 1); from++) {
    const found = files.find(joinPath(folder, ...steps.slice(from)));
    if (found !== undefined) return found;
  }
  return undefined;
}

function* listedItems({ files, report, about }: ReadContext, file: string): Generator<[ReadItem, string?]> {
  const [folder, subset] = [folderOf(file), withoutExtension(baseName(file))];
  about.subsets.push(subset);
  for (const { text, line } of files.lines(file)) {
    const [image, mask] = pathsIn(text) ?? [];
    if (image === undefined) {
      if (!text.startsWith('#'))
        report.skip(
          'bad-row',
          { file, line },
          `${quoted(text)} is not an image's path and then its mask's. Correct it.`,
        );
      continue;
    }
    const path = locate(files, folder, image);
    const stated = stepsOf(image);
    const steps =
      path === undefined
        ? stated.slice(Math.max(0, stated.indexOf(subset)))
        : stepsOf(path.slice(folder.length));
    const maskFile = mask === undefined ? undefined : locate(files, folder, mask);
    if (mask !== undefined && maskFile === undefined)
      report.skip(
        'absent-mask',
        { file, line },
        `The mask ${mask} is not there. Restore it, or correct its path.`,
      );
    const name = withoutExtension(steps.slice(steps.length > 1 ? 1 : 0).join('/'));
    const expectedPath = path === undefined ? joinPath(folder, ...steps) : undefined;
    const labelFile = maskFile ?? file;
    yield [
      { name, subset, extension: extensionOf(image), path, expectedPath, labelFile, annotations: [] },
      maskFile,
    ];
  }
}

function* unlistedItems({ files }: ReadContext): Generator<[ReadItem, string?]> {
  for (const gathered of gather(unlistedParts(files))) {
    const { top, subset, name, byRole } = gathered;
    yield [itemOf(gathered, joinPath(top, subset, `${name}.png`)), byRole.get('mask')];
  }
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const classLists = new ClassLists(context, ...CLASS_LISTS);
  const lists = findLists(context.files);
  for (const list of lists) classLists.near(list);
  for (const items of lists.length > 0
    ? lists.map((list) => listedItems(context, list))
    : [unlistedItems(context)]) {
    for (const [item, mask] of items) {
      yield mask === undefined
        ? item
        : withPicture(context, item, mask, (picture) => masksOf(context, classLists, picture, mask));
    }
  }
}
