import { isImageName } from '../../media/encoding.ts';
import { baseName, extensionOf, folderOf, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import { childNamed, childText, xmlOrSkip } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { readLists, unlabelledItems } from '../labelme/folders.ts';
import type { Placer } from '../labelme/folders.ts';
import { findUnder } from '../reading/find-images.ts';
import { locateMedia } from '../reading/locate-media.ts';
import { sizeOf } from '../reading/values.ts';
import { readObjects } from './read-objects.ts';

const STRUCTURE = ['filename', 'folder', 'source', 'imagesize', 'object'];

function itemOf(root: XmlElement, file: string, context: ReadContext, place: Placer): ReadItem {
  const { files, report } = context;
  const [given, folder] = [
    stepsOf(childText(root, 'filename')).at(-1) ?? '',
    stepsOf(childText(root, 'folder')).join('/'),
  ];
  const filename = isImageName(given) ? given : `${withoutExtension(baseName(file))}.jpg`;
  const mirrored = (path: string): string =>
    path.replace(/(^|\/)annotations(?=\/|$)(?!.*\/annotations(\/|$))/i, '$1Images');
  const path =
    findUnder(files, [folderOf(file), mirrored(folderOf(file))], filename) ??
    files.imagesAt(withoutExtension(file))[0] ??
    locateMedia(context, joinPath(folder, filename), [], file).path;
  const own = joinPath(folderOf(file), baseName(path ?? filename));
  // Datumaro's first folder is the subset, whatever its name.
  const above = withoutExtension(own)
    .split('/')
    .slice(0, -1 - stepsOf(folder).length)
    .at(-1);
  const isDatumaro =
    childText(childNamed(root, 'source'), 'sourceAnnotation') === 'Datumaro' && files.focus === undefined;
  const metadata = root.children.flatMap(({ name, text, children, line }) => {
    if (STRUCTURE.includes(name)) return [];
    if (children.length > 0) report.warn('labelme-element', { file, line }, `<${name}> is not read.`);
    return text === '' ? [] : [[name, text] as const];
  });
  const size = childNamed(root, 'imagesize');
  return {
    ...(isDatumaro && above
      ? { subset: above, name: joinPath(folder, withoutExtension(baseName(own))) }
      : place(own)),
    extension: extensionOf(own),
    path,
    expectedPath: path === undefined ? mirrored(own) : undefined,
    labelFile: file,
    statedSize: sizeOf(childText(size, 'ncols'), childText(size, 'nrows')),
    metadata: metadata.length > 0 ? Object.fromEntries(metadata) : undefined,
    annotations: readObjects(root, file, context),
  };
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files } = context;
  const labelFiles = files
    .candidates(/\.xml$/i)
    .filter((file) => /<(\w+:)?annotation[\s>/]/.test(files.glimpse(file)));
  if (labelFiles.length === 0) return;
  const place = readLists(context, labelFiles);
  const claimed = new Set<string | undefined>();
  for (const file of labelFiles) {
    const root = xmlOrSkip(context, file);
    if (!root) continue;
    const item = itemOf(root, file, context, place);
    claimed.add(item.path);
    yield item;
  }
  // Scribbles are the strokes that a mask was made from, and deleted objects leave their masks behind.
  for (const image of files.images)
    if (!claimed.has(image) && /(^|\/)(masks|scribbles)\//i.test(image)) files.used.add(image);
  yield* unlabelledItems(context, place, claimed);
}
