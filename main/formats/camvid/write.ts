import { distinctColors } from '../common/masks/colors.ts';
import type { WriteContext, Writer } from '../format.ts';
import { placesOf } from '../common/classes/names.ts';
import { pictureOf, writeColorList } from '../common/masks/write-pictures.ts';
import { backgroundOf } from './classes.ts';

export function write({ dataset: { labels, subsets }, sink }: WriteContext): Writer {
  const [background, places] = [backgroundOf(labels), placesOf(labels)];
  const colors = distinctColors(labels, [0]).map((color, i) => (labels[i] === background ? 0 : color));
  writeColorList(sink, labels, colors);
  const lists = new Map(subsets.map((subset) => [subset, sink.open(`${subset}.txt`)]));
  return {
    add(item) {
      const image = `${item.subset}/${item.name}${item.extension || '.png'}`;
      const picture = pictureOf(item, 'rgb', ({ label }) => colors[places.get(label) ?? 0] ?? 0);
      const mask = picture ? `${item.subset}annot/${item.name}.png` : '';
      if (picture) sink.write(mask, picture);
      sink.copyMedia(item, image);
      const line = /\s/.test(image) ? `"/${image}" "${mask}"` : `/${image} ${mask}`;
      lists.get(item.subset)?.write(`${line.trimEnd()}\n`);
    },
  };
}
