import { UserError } from '../../shared/errors.ts';
import type { FormatInfo } from '../../shared/model/reports.ts';
import { coco } from './coco/index.ts';
import { datumaro } from './datumaro/index.ts';
import type { DatasetFiles } from './files/dataset-files.ts';
import type { Format } from './format.ts';
import { images } from './images.ts';
import { nucleus } from './nucleus/index.ts';
import { voc } from './voc/index.ts';
import { yolo } from './yolo/index.ts';

export const formats: readonly Format[] = [coco, voc, yolo, datumaro, nucleus, images];

const writable = formats.filter(({ variants }) => variants.length > 0);

function named(id: string, among: readonly Format[], verb: string): Format {
  const format = among.find((each) => each.id === id.toLowerCase());
  if (format) return format;
  throw new UserError(`Cannot ${verb} the format "${id}". Use one of: ${among.map((f) => f.id).join(', ')}.`);
}

export const readableFormat = (id: string): Format => named(id, formats, 'read');
export const writableFormat = (id: string): Format => named(id, writable, 'write');

export const exportFormats = (): FormatInfo[] =>
  writable.map(({ id, title, variants }) => ({
    id,
    title,
    variants: variants.map((variant) => ({ id: variant.id, title: variant.title })),
  }));

export function detectFormat(files: DatasetFiles): Format | undefined {
  const scored = formats.map((format) => ({ format, score: format.detect(files) }));
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.format : undefined;
}
