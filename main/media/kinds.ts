import type { MediaKind } from '../../shared/model/dataset.ts';
import { isSeriesName } from '../../shared/series/table.ts';
import { isImageName } from './encoding.ts';

const KINDS: [MediaKind, RegExp][] = [
  ['video', /\.(mp4|m4v|mov|webm|mkv|avi)$/i],
  ['audio', /\.(wav|mp3|flac|ogg|oga|opus|aif[fc]?|au|snd|m4a)$/i],
  ['pdf', /\.pdf$/i],
  ['text', /\.(txt|html?)$/i],
  ['point-cloud', /\.(pcd|ply|bin)$/i],
];

export const mediaKindOf = (name: string): MediaKind | undefined =>
  isImageName(name) ? 'image' : KINDS.find(([, pattern]) => pattern.test(name))?.[0];

/** Of a file that something has named as an item. A table is one only then, since most hold labels. */
export const itemKindOf = (name: string): MediaKind | undefined =>
  isSeriesName(name) ? 'text' : mediaKindOf(name);

/** Names that as often belong to labels, notes or a model's weights. */
const DOUBTFUL = /\.(txt|html?|bin)$/i;

/** Texts that are about a dataset, and no part of it. */
const NOTES =
  /(^|\/)((readme|licen[cs]e|notice|copying|requirements|changelog|citation)[^/]*|classes|labels|(labels|annotations|imagesets)\/.*)\.txt$/i;

/** The files of a folder without labels that are its items. */
export function looseMedia(paths: readonly string[]): string[] {
  const all = paths.filter((path) => mediaKindOf(path) && !NOTES.test(path));
  const sure = all.filter(
    (path) => !DOUBTFUL.test(path) || /(^|\/)(velodyne|lidar|points)[^/]*\/.*\.bin$/i.test(path),
  );
  return sure.length > 0 ? sure : all;
}
