import type { WriteContext, Writer } from '../format.ts';
import { nameLines } from '../common/classes/names.ts';
import { pictureOf } from '../common/masks/write-pictures.ts';
import { classIdsOf, TRACKS_PER_CLASS } from './classes.ts';

export function write({ dataset, sink }: WriteContext): Writer {
  const classIds = classIdsOf(dataset.labels);
  for (const subset of dataset.subsets)
    sink.write(`${subset}/instances/labels.txt`, nameLines(dataset.labels));
  return {
    add(item) {
      const picture = pictureOf(
        item,
        'grey16',
        ({ label, attributes }) =>
          (classIds.get(label) ?? 0) * TRACKS_PER_CLASS + Number(attributes?.track_id),
      );
      if (picture) sink.write(`${item.subset}/instances/${item.name}.png`, picture);
      sink.copyMedia(item, `${item.subset}/images/${item.name}${item.extension}`);
    },
  };
}
