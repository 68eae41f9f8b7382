// Datumaro's class list, which it prefers to any format's own.
import type { Label } from '../../../../shared/model/dataset.ts';
import { listOf, objectOf, textOf } from '../../../../shared/model/json.ts';
import { rgbToColor } from '../../../../shared/model/palette.ts';
import { DatasetFiles } from '../../files/dataset-files.ts';
import { toNumber } from '../../files/decode-text.ts';
import { JsonFile } from '../../files/json.ts';
import { Sink } from '../../writing/sink.ts';

export const META_FILE = 'dataset_meta.json';

/** `labels` has every class, and `label_map` those that have a colour. */
export function readMetaFile(files: DatasetFiles, file: string): Label[] {
  const { labels, label_map, segmentation_colors } = new JsonFile(files, file).without();
  const painted = Object.values(objectOf(label_map)).map(textOf);
  const colors = new Map(
    painted.map((name, i) => [name, rgbToColor(listOf(listOf(segmentation_colors)[i]).map(toNumber))]),
  );
  const listed = listOf(labels).map(textOf);
  const known = new Set(listed);
  return [...listed, ...painted.filter((name) => !known.has(name))].map((name, index) => ({
    name: name || `class_${index}`,
    color: colors.get(name),
  }));
}

/** Each colour is its three channels. */
export function writeMetaFile(sink: Sink, labels: readonly Label[], colors?: readonly number[][]): void {
  const names = labels.map(({ name }) => name);
  const painted = colors && { label_map: Object.fromEntries(names.entries()), segmentation_colors: colors };
  sink.write(META_FILE, `${JSON.stringify({ labels: names, ...painted })}\n`);
}
