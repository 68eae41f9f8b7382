import type { Item, Size } from '../../../shared/model/dataset.ts';
import { probeMedia } from '../../media/probe.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { asTurnedBox, denormalize } from './denormalize.ts';
import { digestOf } from './digest.ts';
import type { EmbeddedMedia } from './embedded-media.ts';

const show = ({ width, height }: Size): string => `${width} x ${height}`;

function mismatchMessage(
  path: string,
  stated: Size,
  { size, orientation = 1 }: { size: Size; orientation?: number },
): string {
  const sizes = `The stated size is ${show(stated)}, but ${path} is ${show(size)}`;
  const turned = orientation >= 5 && stated.width === size.height && stated.height === size.width;
  return turned
    ? `${sizes} once upright by EXIF. Its shapes were not turned; check that they sit on their objects.`
    : `${sizes}. The image's size is used and its shapes were not scaled; check that they fit.`;
}

/** Measures an item's image and settles its size. Its key may still clash with another's. */
export async function completeItem(
  read: ReadItem,
  { files, report }: ReadContext,
  embedded: EmbeddedMedia,
): Promise<Item> {
  const { path, statedSize, kind = 'image', layers, metrics, frame, replaces, status } = read;
  const file =
    path === undefined ? read.bytes && embedded.store(read.bytes, read.extension) : files.absolute(path);
  const item: Item = {
    key: read.key ?? path ?? read.expectedPath ?? read.name + read.extension,
    name: read.name,
    extension: read.extension,
    subset: read.subset,
    kind,
    file,
    labelFile: read.labelFile,
    size: statedSize,
    sourceId: read.sourceId,
    externalId: read.externalId,
    metadata: read.metadata,
    annotations: read.annotations,
    ...((layers || metrics || frame !== undefined || replaces || status) && {
      layers,
      metrics,
      frame,
      replaces,
      status,
    }),
  };
  if (file !== undefined) {
    const probe = await probeMedia(file, kind);
    if ('problem' in probe) {
      item.unreadable = true;
      report.warn(
        'unreadable',
        { file: path ?? read.labelFile },
        `This ${kind === 'image' ? kind : 'file'} cannot be read: ${probe.problem}.${probe.problem.includes(';') ? '' : ' Replace the file.'}`,
      );
    } else if (probe.size) {
      item.size = probe.size;
      if (statedSize && show(statedSize) !== show(probe.size)) {
        item.statedSize = statedSize;
        report.warn(
          'size-mismatch',
          { file: read.labelFile },
          mismatchMessage(path ?? item.key, statedSize, { ...probe, size: probe.size }),
        );
      }
    }
  }
  if (read.normalized && [item, ...(layers ?? [])].some(({ annotations }) => annotations.length > 0)) {
    const { size } = item;
    item.statedDigest = digestOf(item.annotations);
    for (const part of [item, ...(layers ?? [])])
      if (size) part.annotations = part.annotations.map((annotation) => denormalize(annotation, size));
    if (!size) item.normalized = true;
    if (size && read.hasTurnedBoxes) item.annotations = item.annotations.map(asTurnedBox);
  }
  return item;
}
