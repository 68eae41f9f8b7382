import { round } from '../../../shared/geometry/point.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { objectOf } from '../../../shared/model/json.ts';
import type { TimedItem } from '../../../shared/model/video.ts';
import { toNumber } from '../files/decode-text.ts';
import { baseName, folderOf, joinPath } from '../files/paths.ts';
import type { WriteContext, Writer } from '../format.ts';
import { nameLines, placesOf } from '../common/classes/names.ts';
import type { GrowingFile } from '../writing/sink.ts';
import { lookOf } from './numbering.ts';

const USUAL_FRAME_RATE = 30;

interface Sequence {
  rows: GrowingFile;
  first: TimedItem;
  length: number;
  isUniform: boolean;
}

export function write({ dataset, variant, sink }: WriteContext): Writer {
  const classIds = placesOf(dataset.labels, 1);
  const rates = objectOf(dataset.origin?.header?.frameRates);
  const sequences = new Map<string, Sequence>();

  function rowOf(frame: number, { shape, label, score = -1, attributes = {} }: Annotation): string {
    if (shape?.kind !== 'box') return '';
    const box = [shape.x, shape.y, shape.w, shape.h].map((value) => round(value, 4));
    const classId = classIds.get(label) ?? -1;
    const rest =
      variant === 'gt'
        ? [attributes.ignored ? 0 : 1, classId, Number(attributes.visibility ?? 1)]
        : [score, classId, -1, -1];
    return `${[frame, Number(attributes.track_id ?? -1), ...box, ...rest].join()}\n`;
  }

  function openRows(folder: string): GrowingFile {
    sink.write(joinPath(folder, variant, 'labels.txt'), nameLines(dataset.labels));
    return sink.open(joinPath(folder, variant, `${variant}.txt`));
  }

  /** Datumaro refuses one that lacks a key, so there is none unless all are known. */
  function writeInfo(folder: string, { first, length, isUniform }: Sequence): void {
    if (!isUniform || !first.size) return;
    const entries = Object.entries({
      name: baseName(folder) || 'sequence',
      imDir: 'img1',
      frameRate: Math.round(first.timing?.rate ?? toNumber(rates[folderOf(first.name)]) ?? USUAL_FRAME_RATE),
      seqLength: Math.max(length, first.timing?.frames ?? 0),
      imWidth: first.size.width,
      imHeight: first.size.height,
      imExt: first.extension || '.jpg',
    });
    sink.write(
      joinPath(folder, 'seqinfo.ini'),
      `[Sequence]\n${entries.map((entry) => `${entry.join('=')}\n`).join('')}`,
    );
  }

  return {
    add(item) {
      const folder = item.name.includes('/') ? `${item.subset}/${folderOf(item.name)}` : '';
      const sequence = sequences.get(folder) ?? {
        rows: openRows(folder),
        first: item,
        length: 0,
        isUniform: true,
      };
      sequences.set(folder, sequence);
      const frame = (item.frame ?? 0) + 1;
      sequence.length = Math.max(sequence.length, frame);
      sequence.isUniform &&= lookOf(item) === lookOf(sequence.first);
      for (const annotation of item.annotations) sequence.rows.write(rowOf(frame, annotation));
      sink.copyMedia(item, joinPath(folder, 'img1', baseName(item.name) + item.extension));
    },
    finish() {
      if (sequences.size === 0) openRows('');
      for (const [folder, sequence] of sequences) writeInfo(folder, sequence);
      for (const [subset, folders] of Map.groupBy([...sequences.keys()].filter(Boolean), folderOf))
        sink.write(`seqmaps/${subset}.txt`, `name\n${folders.map(baseName).join('\n')}\n`);
    },
  };
}
