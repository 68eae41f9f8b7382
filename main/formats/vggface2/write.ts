import { writeMetaFile } from '../common/classes/meta-file.ts';
import { nameLines } from '../common/classes/names.ts';
import { csvLine, rounded } from '../files/rows.ts';
import type { WriteContext, Writer } from '../format.ts';
import { tagOf } from '../common/limits.ts';
import { fileNameOf } from '../writing/names.ts';
import type { GrowingFile } from '../writing/sink.ts';
import { BOX_COLUMNS, ID_COLUMN, LABELS_FILE, POINT_COLUMNS, TABLE_FOLDER } from './layout.ts';

export function write({ dataset: { labels, subsets }, sink }: WriteContext): Writer {
  // In labels.txt a space ends the label.
  if (labels.every(({ name }) => /^[^\s\p{C}]+$/u.test(name))) sink.write(LABELS_FILE, nameLines(labels));
  else writeMetaFile(sink, labels);
  const tables = (kind: string, columns: string[]): Map<string, GrowingFile> =>
    new Map(
      subsets.map((subset) => {
        const table = sink.open(`${TABLE_FOLDER}/loose_${kind}_${subset}.csv`);
        table.write(csvLine([ID_COLUMN, ...columns]));
        return [subset, table];
      }),
    );
  const [boxes, landmarks] = [tables('bb', BOX_COLUMNS), tables('landmark', POINT_COLUMNS)];
  return {
    add(item) {
      const { name, subset, annotations } = item;
      // Datumaro refuses an empty row that comes after the same image's landmarks.
      if (annotations.length === 0 || tagOf(item))
        landmarks.get(subset)?.write(csvLine([name, ...POINT_COLUMNS.map(() => '')]));
      for (const { shape } of annotations) {
        if (shape?.kind === 'points') landmarks.get(subset)?.write(csvLine([name, ...rounded(shape.points)]));
        if (shape?.kind === 'box')
          boxes.get(subset)?.write(csvLine([name, ...rounded([shape.x, shape.y, shape.w, shape.h])]));
      }
      sink.copyMedia(item, `${subset}/${fileNameOf(item)}`);
    },
  };
}
