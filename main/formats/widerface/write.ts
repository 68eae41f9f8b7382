import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { nameLines } from '../common/classes/names.ts';
import { splitFolder } from '../files/paths.ts';
import { rounded } from '../files/rows.ts';
import type { WriteContext, Writer } from '../format.ts';
import { NO_LABEL } from '../common/classes/folders.ts';
import { tagOf } from '../common/limits.ts';
import { fileNameOf, safeStep } from '../writing/names.ts';
import { COLUMNS, EVENT, FACE, LABELS_FILE } from './layout.ts';

const NO_FACES = '0 0 0 0 0 0 0 0 0 0';

function rowsOf({ shape, label, attributes = {} }: Annotation): string[] {
  if (shape?.kind !== 'box') return [];
  const numbers = [
    ...rounded([shape.x, shape.y, shape.w, shape.h]),
    ...COLUMNS.map((name) => Number(attributes[name] ?? 0)),
  ];
  return [[...numbers, ...(label === FACE ? [] : [label])].join(' ')];
}

export function write({ dataset: { labels, subsets }, sink }: WriteContext): Writer {
  sink.write(LABELS_FILE, nameLines(labels));
  const events = new Map(labels.map(({ name }, index) => [name, `${index}--${safeStep(name)}`]));
  const lists = new Map(
    subsets.map((subset) => [subset, sink.open(`wider_face_split/wider_face_${subset}_bbx_gt.txt`)]),
  );
  function pathOf(item: Item): string {
    const label = tagOf(item)?.label;
    if (label !== undefined) return `${events.get(label)}/${fileNameOf(item)}`;
    // An event that is no class stays the image's own folder, as the benchmark expects.
    const event = EVENT.exec(splitFolder(item.name)[0])?.[2];
    return event === undefined || events.has(event) ? `${NO_LABEL}/${fileNameOf(item)}` : fileNameOf(item);
  }
  return {
    add(item) {
      const [path, rows] = [pathOf(item), item.annotations.flatMap(rowsOf)];
      lists.get(item.subset)?.write(`${path}\n${rows.length}\n${rows.join('\n') || NO_FACES}\n`);
      sink.copyMedia(item, `WIDER_${item.subset}/images/${path}`);
    },
  };
}
