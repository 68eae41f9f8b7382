import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { compareNatural } from '../../../shared/text.ts';
import { isFrameName } from '../../media/frame-files.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { baseName, folderOf } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { bareItem } from '../media-folder.ts';

export function* read({ files }: ReadContext): Generator<ReadItem> {
  const images = files.images.filter((image) => isFrameName(baseName(image)));
  if (images.length === 0)
    throw new UserError(
      `${files.root}: No images were found here. Name a folder of frames, or one of such folders.`,
    );
  for (const [folder, own] of Map.groupBy(images, folderOf)) {
    for (const image of own) files.used.add(image);
    const first = bareItem(own.sort((a, b) => compareNatural(baseName(a), baseName(b)))[0] ?? '');
    const name =
      folderOf(first.name).replace(/(^|\/)img1$/, '') || baseName(folder) || path.basename(files.root);
    yield { ...first, key: folder || name, name, kind: 'video' };
  }
  for (const file of files.paths) if (mediaKindOf(file) === 'video') yield bareItem(file);
}
