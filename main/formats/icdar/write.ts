import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { textOf } from '../../../shared/model/json.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { isImageName } from '../../media/encoding.ts';
import { rgbOf, vocColor } from '../common/masks/colors.ts';
import { baseName, folderOf, joinPath } from '../files/paths.ts';
import type { WriteContext, Writer } from '../format.ts';
import { paintMasks } from '../common/masks/label-png.ts';
import type { Sink } from '../writing/sink.ts';
import { bmpOf } from './bitmap.ts';
import { colorOf, isCenter, WHITE } from './limits.ts';
import { inQuotes } from './rows.ts';

function regionRow({ shape, attributes }: Annotation): string {
  if (!shape) return '';
  const { x, y, w, h } = boundsOf(shape);
  const numbers = shape.kind === 'polygon' ? shape.parts.flat(2) : [x, y, x + w, y + h];
  const text = textOf(attributes?.text);
  // The 2015 files quote nothing, and their loaders look for a bare ###.
  const words =
    text === undefined ? [] : shape.kind === 'polygon' && !/[\s,;"\\]/.test(text) ? [text] : [inQuotes(text)];
  return `${[...numbers.map((value) => round(value, 4)), ...words].join()}\n`;
}

function writeCharacters(sink: Sink, { subset, name, size, annotations }: Item): void {
  const taken = new Set([WHITE, ...annotations.map(({ attributes }) => colorOf(attributes?.color))]);
  let next = 1;
  const freeColor = (): number => {
    while (taken.has(vocColor(next))) next++;
    return vocColor(next++);
  };
  const characters = annotations.flatMap(({ shape, group, attributes = {} }, i) =>
    shape?.kind === 'mask'
      ? { shape, attributes, word: group || `alone ${i}`, color: colorOf(attributes.color) ?? freeColor() }
      : [],
  );
  const words = [...Map.groupBy(characters, ({ word }) => word).values()].map((word) =>
    word.map(({ shape, color, attributes: { center, text, dont_care } }) => {
      const { x, y, w, h } = boundsOf(shape);
      const middle = isCenter(center) ? [center] : [x + (w >> 1), y + (h >> 1)];
      const fields = [...rgbOf(color), ...middle, x, y, x + w - 1, y + h - 1];
      return `${dont_care ? '#' : ''}${fields.join(' ')} ${inQuotes(textOf(text) ?? (dont_care ? ' ' : ''))}\n`;
    }),
  );
  sink.write(`${subset}/${name}_GT.txt`, words.map((rows) => rows.join('')).join('\n'));
  const canvas = size ?? characters[0]?.shape;
  const masks = characters.map(({ shape, color }) => [shape, color] as const);
  if (canvas) sink.write(`${subset}/${name}_GT.bmp`, bmpOf(canvas, paintMasks(canvas, masks, WHITE)));
}

export function write({ dataset, variant, sink }: WriteContext): Writer {
  const subsets = variant === 'recognition' ? dataset.subsets : [];
  const lists = new Map(subsets.map((subset) => [subset, sink.open(`${subset}/gt.txt`)]));
  return {
    add(item) {
      const { subset, name, extension, annotations } = item;
      const image = name + (isImageName(extension) ? extension : '.png');
      sink.copyMedia(item, `${subset}/images/${image}`);
      if (variant === 'segmentation') return writeCharacters(sink, item);
      if (variant === 'localization')
        return sink.write(
          joinPath(subset, folderOf(name), `gt_${baseName(name)}.txt`),
          annotations.map(regionRow).join(''),
        );
      const captions = annotations.map(({ text = '' }) => inQuotes(text));
      for (const caption of captions.length > 0 ? captions : [''])
        lists.get(subset)?.write(`${image}, ${caption}\n`);
    },
  };
}
