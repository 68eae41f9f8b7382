import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { writeMetaFile } from '../common/classes/meta-file.ts';
import type { WriteContext, Writer } from '../format.ts';
import { wordsFor } from '../common/classes/names.ts';
import { TWO_BYTES } from '../common/masks/id-schemes.ts';
import { idPictureWriter } from '../common/masks/write-pictures.ts';
import { BEFORE_BOX, columnsOf } from './columns.ts';

/** With its line end. `words` has the labels that are spelt otherwise in a row. */
export function rowOf(
  { shape, label = '', attributes, score }: Annotation,
  words: ReadonlyMap<string, string>,
): string {
  if (shape?.kind !== 'box') return '';
  const box = [shape.x, shape.y, shape.x + shape.w, shape.y + shape.h].map((value) => round(value, 4));
  const numbers = columnsOf(attributes, label).toSpliced(BEFORE_BOX, 0, ...box);
  return `${[words.get(label) ?? label, ...numbers, ...(score === undefined ? [] : [score])].join(' ')}\n`;
}

function rowWriter({ dataset, sink }: WriteContext): (item: Item) => void {
  const words = wordsFor(dataset.labels);
  writeMetaFile(sink, dataset.labels);
  return ({ subset, name, annotations }) =>
    sink.write(`${subset}/label_2/${name}.txt`, annotations.map((each) => rowOf(each, words)).join(''));
}

function maskWriter(context: WriteContext): (item: Item) => void {
  const writePictures = idPictureWriter(context, TWO_BYTES);
  return (item) => {
    const at = (folder: string): string => `${item.subset}/${folder}/${item.name}.png`;
    writePictures(item, { objects: at('instance'), classes: at('semantic'), colors: at('semantic_rgb') });
  };
}

export function write(context: WriteContext): Writer {
  const writeLabels = context.variant === 'detection' ? rowWriter(context) : maskWriter(context);
  return {
    add(item) {
      writeLabels(item);
      context.sink.copyMedia(item, `${item.subset}/image_2/${item.name}${item.extension}`);
    },
  };
}
