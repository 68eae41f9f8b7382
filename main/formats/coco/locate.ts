import { fold, listSome } from '../../../shared/text.ts';
import { indexBy } from '../../../shared/text-table.ts';
import { baseName, baseOf, extensionOf, joinPath, nameInSubset, ownPart } from '../files/paths.ts';
import { stepsOf, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findByEnding, findUnder } from '../reading/find-images.ts';
import { segmentFolders, subsetFolders } from './layout.ts';
import type { CocoFile } from './layout.ts';

type Located = Pick<ReadItem, 'name' | 'extension' | 'path' | 'expectedPath'>;

/** Makes the function that finds the image behind each of a file's `file_name`s. */
export function imageLocator(
  { files, report }: ReadContext,
  file: CocoFile,
  allFiles: readonly CocoFile[],
  statedNames: () => string[],
): (stated: string) => Located {
  const base = baseOf(file.path);
  const own = subsetFolders(file);
  const shared = [joinPath(base, 'images'), joinPath(base, 'data')];
  const isIn = (folders: string[], image: string): boolean =>
    folders.some((f) => under(f, image) !== undefined);
  const home = own.find((folder) => files.images.some((image) => isIn([folder], image)));
  // Where each subset has its own folder, a namesake in another's is a different picture.
  const foreign = home ? allFiles.filter(({ subset }) => subset !== file.subset).flatMap(subsetFolders) : [];
  const painted = allFiles.flatMap(segmentFolders);
  let namesakes: ((name: string) => string[]) | undefined;

  function findStale(stated: string): string | undefined {
    const { images, steps } = findByEnding(files, stated);
    const inOwn = images.filter((image) => isIn(own, image));
    const candidates =
      inOwn.length > 0 ? inOwn : images.filter((image) => !isIn(foreign, image) && !isIn(painted, image));
    const [first] = candidates;
    if (first === undefined) return undefined;
    const ending = (path: string): string => stepsOf(fold(path)).slice(-steps).join('/');
    namesakes ??= indexBy([...new Set(statedNames())], (name) => fold(stepsOf(name).at(-1) ?? ''));
    const rivals = namesakes(fold(baseName(first))).filter((name) => ending(name) === ending(stated));
    if (candidates.length === 1 && rivals.length === 1) return first;
    const message = `"${stated}" was not found, and ${listSome(candidates)} may be another picture. Correct its file_name.`;
    report.warn('ambiguous-image', { file: file.path }, message);
    return undefined;
  }

  return (stated) => {
    const steps = stepsOf(stated);
    const direct = findUnder(files, own, stated);
    if (direct !== undefined) {
      const name = withoutExtension(direct.split('/').slice(-steps.length).join('/'));
      return { name, extension: extensionOf(direct), path: direct };
    }
    const path = findUnder(files, [...shared, base, ''], stated) ?? findStale(stated);
    if (path !== undefined) {
      return {
        name: nameInSubset(under(base, path) ?? path, file.subset),
        extension: extensionOf(path),
        path,
      };
    }
    const wanted = ownPart(stated);
    const expectedPath = joinPath(home ?? (allFiles.length > 1 ? (own[0] ?? '') : ''), wanted);
    return { name: withoutExtension(wanted), extension: extensionOf(wanted), expectedPath };
  };
}
