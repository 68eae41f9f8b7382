import type { WriteContext, Writer } from '../format.ts';
import { labelMapText } from './class-list.ts';
import { makePainter } from './paint.ts';

export function write({ dataset, sink, variant }: WriteContext): Writer {
  const painter = makePainter(sink, dataset.labels, variant === 'grey' ? 'grey' : 'rgb', true);
  sink.write('labelmap.txt', labelMapText(painter.classes));
  const lists = new Map(
    dataset.subsets.map((name) => [name, sink.open(`ImageSets/Segmentation/${name}.txt`)]),
  );
  return {
    add(item) {
      lists.get(item.subset)?.write(`${item.name}\n`);
      painter.paint(item);
      sink.copyMedia(item, `JPEGImages/${item.name}${item.extension}`);
    },
  };
}
