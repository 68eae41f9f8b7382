// Masks painted into one PNG, whose pixels are numbers or colours.
import { encode } from 'fast-png';
import { UserError } from '../../../../shared/errors.ts';
import type { Runs } from '../../../../shared/geometry/runs.ts';
import type { Size } from '../../../../shared/model/dataset.ts';
import { rgbOf } from './colors.ts';
import { MOST_MASK_PIXELS } from './size.ts';

/** Row by row. Later masks cover earlier ones, and all have this size. */
export function paintMasks(
  { width, height }: Size,
  masks: readonly (readonly [mask: Runs, value: number])[],
  background = 0,
): Uint32Array {
  // A size may be merely stated.
  if (width * height > MOST_MASK_PIXELS)
    throw new UserError(
      `A mask of ${width} x ${height} pixels is too large to write. Correct its image's size.`,
    );
  const values = new Uint32Array(width * height).fill(background);
  for (const [{ runs }, value] of masks) {
    let at = 0;
    runs.forEach((length, run) => {
      for (let i = at; run % 2 === 1 && i < at + length; i++)
        values[(i % height) * width + Math.floor(i / height)] = value;
      at += length;
    });
  }
  return values;
}

/** Colours are 0xRRGGBB. With a palette of up to 256 of them, the values are places in it. */
export function labelPng(
  { width, height }: Size,
  values: Uint32Array,
  as: 'grey8' | 'grey16' | 'rgb' | readonly number[],
): Uint8Array {
  if (as === 'grey16')
    return encode({ width, height, data: new Uint16Array(values), depth: 16, channels: 1 });
  if (as !== 'rgb')
    return encode({
      width,
      height,
      data: new Uint8Array(values),
      depth: 8,
      channels: 1,
      palette: as === 'grey8' ? undefined : as.map(rgbOf),
    });
  const data = new Uint8Array(3 * values.length);
  for (let i = 0, at = 0; i < values.length; i++) {
    const color = values[i] as number;
    data[at++] = color >> 16;
    data[at++] = color >> 8;
    data[at++] = color;
  }
  return encode({ width, height, data, depth: 8, channels: 3 });
}
