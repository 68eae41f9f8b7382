import type { Size } from '../../../shared/model/dataset.ts';
import { isImageName } from '../../media/encoding.ts';
import { linesOf } from '../files/decode-text.ts';
import { extensionOf, joinPath, withoutExtension } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { sizeOf } from '../reading/values.ts';
import type { Config } from './config.ts';
import { SIZES_FILE } from './layout.ts';

/** Each line is an image, its height and its width. */
export function readSizes(
  { files }: ReadContext,
  config: Config,
): Map<string, { extension: string; size?: Size }> {
  const base = config.bases.at(-1) ?? '';
  const file = files.find(joinPath(base, SIZES_FILE));
  const rows = linesOf(file === undefined ? '' : files.text(file)).map(({ text }) => {
    const [, name = '', height, width] = /^(.*\S)\s+(\d+)\s+(\d+)$/.exec(text) ?? [];
    const extension = isImageName(name) ? extensionOf(name) : '';
    const stem = extension ? joinPath(base, withoutExtension(name)) : name;
    return [stem, { extension, size: sizeOf(width, height) }] as const;
  });
  return new Map(rows);
}
