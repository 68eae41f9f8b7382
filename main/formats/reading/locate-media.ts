// From a path or a URL in a label file to a file of the dataset. Nothing is ever fetched.
import { fold, listSome } from '../../../shared/text.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { extensionOf, isForeignPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findUnder } from './find-images.ts';

/** A URL's path, unescaped. Label Studio names a local file in the parameter `d`. */
function pathIn(stated: string): string {
  if (!/^([a-z][a-z0-9+.-]+:\/\/|\/data\/)/i.test(stated)) return stated;
  const path =
    /[?&]d=([^&#]+)/.exec(stated)?.[1] ?? stated.replace(/[?#].*/s, '').replace(/^[^/]*\/\/[^/]*/, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export type LocatedMedia = Pick<ReadItem, 'name' | 'extension' | 'path' | 'expectedPath' | 'kind'>;

/**
 * Looks under each folder, and then for the one file whose path ends most like it. Only media is ever found.
 * The name is the stated path, or its last step if that was absolute or a URL. The kind goes by the extension.
 */
export function locateMedia(
  { files, report }: ReadContext,
  stated: string,
  folders: readonly string[],
  labelFile?: string,
): LocatedMedia {
  const steps = stepsOf(pathIn(stated));
  const wanted =
    (isForeignPath(stated) || stated.includes('://') ? steps.slice(-1) : steps).join('/') || 'item';
  const shared = (file: string): number => {
    const own = fold(file).split('/').reverse();
    const differs = steps.toReversed().findIndex((step, i) => fold(step) !== own[i]);
    return differs < 0 ? steps.length : differs;
  };
  function byEnding(): string | undefined {
    const namesakes = files.named(steps.at(-1) ?? '');
    const most = namesakes.reduce((best, file) => Math.max(best, shared(file)), 0);
    const [first, ...others] = namesakes.filter((file) => shared(file) === most);
    // Where the stated folder is here without the file, a namesake in another folder is another picture.
    if (most === 1 && !isForeignPath(stated) && files.hasFolderNamed(steps.at(-2) ?? '')) return undefined;
    if (first === undefined || others.length === 0) return first;
    report.warn(
      'ambiguous-image',
      { file: labelFile },
      `"${stated}" could be any of ${listSome([first, ...others])}, so none was taken. Correct its path.`,
    );
    return undefined;
  }
  const found = findUnder(files, folders, steps.join('/')) ?? byEnding();
  const path = found !== undefined && mediaKindOf(found) ? found : undefined;
  return {
    name: withoutExtension(wanted),
    extension: extensionOf(wanted),
    kind: mediaKindOf(wanted),
    path,
    expectedPath: path === undefined ? wanted : undefined,
  };
}
