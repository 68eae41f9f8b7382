import { UserError } from '../../shared/errors.ts';
import type { FormatInfo } from '../../shared/model/reports.ts';
import { camvid } from './camvid/index.ts';
import { cityscapes } from './cityscapes/index.ts';
import { coco } from './coco/index.ts';
import { cvat } from './cvat/index.ts';
import { datagym } from './datagym/index.ts';
import { datumaro } from './datumaro/index.ts';
import type { DatasetFiles } from './files/dataset-files.ts';
import type { Format } from './format.ts';
import { frames } from './frames/index.ts';
import { icdar } from './icdar/index.ts';
import { imagenet } from './imagenet/index.ts';
import { allMedia, images } from './media-folder.ts';
import { kitti } from './kitti/index.ts';
import { kitti3d } from './kitti-3d/index.ts';
import { labelStudio } from './label-studio/index.ts';
import { labelbox } from './labelbox/index.ts';
import { labelme } from './labelme/index.ts';
import { labelmeXml } from './labelme-xml/index.ts';
import { lfw } from './lfw/index.ts';
import { market1501 } from './market1501/index.ts';
import { mot } from './mot/index.ts';
import { mots } from './mots/index.ts';
import { nucleus } from './nucleus/index.ts';
import { openImages } from './open-images/index.ts';
import { parquet } from './parquet/index.ts';
import { segmentationMask } from './segmentation-mask/index.ts';
import { tfrecord } from './tfrecord/index.ts';
import { timeSeries } from './time-series/index.ts';
import { vggface2 } from './vggface2/index.ts';
import { voc } from './voc/index.ts';
import { widerface } from './widerface/index.ts';
import { yolo } from './yolo/index.ts';

/** Of two that are equally sure of some files, the earlier is taken. Plugins add theirs. */
// prettier-ignore
export const formats: Format[] = [
  coco, voc, yolo, cvat, datumaro, labelme, labelmeXml, labelStudio, labelbox, datagym, nucleus, mot, mots,
  segmentationMask, camvid, cityscapes, kitti, kitti3d, openImages, tfrecord, imagenet, widerface, vggface2,
  market1501, lfw, icdar, parquet, timeSeries, frames, allMedia, images,
];

const writable = (): Format[] => formats.filter(({ variants }) => variants.length > 0);

function named(id: string, among: readonly Format[], verb: string): Format {
  const format = among.find((each) => each.id === id.toLowerCase());
  if (format) return format;
  throw new UserError(`Cannot ${verb} the format "${id}". Use one of: ${among.map((f) => f.id).join(', ')}.`);
}

export const readableFormat = (id: string): Format =>
  named(
    id,
    formats.filter(({ isWriteOnly }) => !isWriteOnly),
    'read',
  );
export const writableFormat = (id: string): Format => named(id, writable(), 'write');

export const exportFormats = (): FormatInfo[] =>
  writable().map(({ id, title, variants, isWriteOnly, options }) => ({
    id,
    title,
    isWriteOnly,
    options,
    variants: variants.map((variant) => ({ id: variant.id, title: variant.title })),
  }));

export function detectFormat(files: DatasetFiles): Format | undefined {
  const scored = formats.map((format) => ({ format, score: format.detect(files) }));
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.format : undefined;
}
