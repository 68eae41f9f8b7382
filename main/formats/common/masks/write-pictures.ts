import type { Annotation, Item, Label } from '../../../../shared/model/dataset.ts';
import type { Mask } from '../../../../shared/shapes/mask.ts';
import type { WriteContext } from '../../format.ts';
import { writeMetaFile } from '../classes/meta-file.ts';
import { distinctColors, hexColor, packedColor, rgbOf } from './colors.ts';
import { labelPng, paintMasks } from './label-png.ts';
import type { Sink } from '../../writing/sink.ts';
import { isOneWord, placesOf, withBackgroundFirst, wordsFor } from '../classes/names.ts';
import { COLOR_LIST } from '../classes/numbered.ts';
import type { IdScheme } from './id-schemes.ts';
import { isCrowd } from './limits.ts';

/** Undefined for an image without masks whose size is unknown. */
export function pictureOf(
  { size, annotations }: Item,
  as: 'grey8' | 'grey16' | 'rgb',
  valueOf: (mask: Annotation) => number,
): Uint8Array | undefined {
  const masks = annotations.map((each) => [each.shape as Mask, valueOf(each)] as const);
  const canvas = masks[0]?.[0] ?? size;
  return canvas && labelPng(canvas, paintMasks(canvas, masks), as);
}

/** Datumaro, and so CVAT, cannot read a name with blanks from the list, but can from its sidecar. */
export function writeColorList(sink: Sink, labels: readonly Label[], colors: readonly number[]): void {
  const channels = colors.map(rgbOf);
  const words = [...wordsFor(labels).values()];
  sink.write(COLOR_LIST, channels.map((rgb, i) => `${rgb.join(' ')} ${words[i] ?? ''}\n`).join(''));
  if (!labels.every(({ name }) => isOneWord(name))) writeMetaFile(sink, labels, channels);
}

/** Writes the class list, and gives what writes an item's pictures of objects, class numbers and colours. */
export function idPictureWriter(
  { dataset, sink }: WriteContext,
  scheme: IdScheme,
): (item: Item, paths: Record<'objects' | 'classes' | 'colors', string>) => void {
  const labels = withBackgroundFirst(dataset.labels);
  const ids = placesOf(labels);
  // The numbers tell classes apart, so these may share a colour, as the standard ones do.
  const colors = distinctColors(labels, [0]).map((free, id) =>
    id === 0 ? 0 : packedColor(labels[id]?.color ?? hexColor(free)),
  );
  writeColorList(sink, labels, colors);
  const idOf = ({ label }: Annotation): number => ids.get(label) ?? 0;
  return (item, paths) => {
    const counts = new Map<number, number>();
    function objectValue(mask: Annotation): number {
      const id = idOf(mask);
      if (isCrowd(mask)) return scheme.valueOf(id);
      const object = counts.get(id) ?? 0;
      counts.set(id, object + 1);
      return scheme.valueOf(id, object);
    }
    for (const [path, picture] of [
      [paths.objects, pictureOf(item, 'grey16', objectValue)],
      [paths.classes, pictureOf(item, 'grey8', idOf)],
      [paths.colors, pictureOf(item, 'rgb', (mask) => colors[idOf(mask)] ?? 0)],
    ] as const) {
      if (picture) sink.write(path, picture);
    }
  };
}
