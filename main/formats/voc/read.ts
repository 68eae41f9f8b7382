import { withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { isVocFile } from './index.ts';
import { entryOf } from './read-entry.ts';
import type { Finding } from './read-entry.ts';
import { readFolders } from './read-folders.ts';

function variantOf(found: ReadonlySet<Finding>): string {
  const [only = 'detection', other] = [
    found.has('masks') && (found.has('objects') ? 'segmentation' : 'class-segmentation'),
    found.has('tags') && 'classification',
    found.has('actions') && 'action',
    found.has('layout') && 'layout',
    found.has('boxes') && !found.has('actions') && !found.has('layout') && 'detection',
  ].filter((variant) => variant !== false);
  return other ? 'all' : only;
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files } = context;
  // A damaged file in the dataset's own folder still counts, so that its fault gets reported.
  const isAnnotation = (path: string): boolean =>
    /(^|\/)Annotations\//.test(path) ||
    files.imagesAt(withoutExtension(path)).length > 0 ||
    isVocFile(files, path);
  const withXml = files
    .candidates(/\.xml$/i)
    .filter(isAnnotation)
    .map(entryOf);
  context.about.variant = variantOf(yield* readFolders(context, withXml));
}
