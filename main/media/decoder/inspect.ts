// Reading every pixel of an image, for the audit and the statistics.
import { messageOf } from '../../../shared/errors.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import { GREY_SIDE, LOOK_SIDE, lookOf } from '../looks/look.ts';
import type { Likeness, Look } from '../looks/look.ts';
import { open, windowed } from './open.ts';

/** Decoders also warn of harmless things, such as padding or an odd colour profile. */
const DAMAGE =
  /premature end|truncated|bad huffman|bad arithmetic|instead of RST|not enough|unexpected end|read error|corrupt header/i;

async function lookAt(file: string, deep: boolean, failOn: 'warning' | 'truncated'): Promise<Look> {
  const small = open(file, failOn).resize(LOOK_SIDE, LOOK_SIDE, {
    fit: 'inside',
    withoutEnlargement: true,
    kernel: 'cubic',
  });
  const { data, info } = await (deep ? (await windowed(small, undefined)).image : small)
    .flatten({ background: '#808080' })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  return lookOf(data, info.width, info.height);
}

export async function look({ file, deep }: { file: string; deep: boolean }): Promise<Look> {
  try {
    return await lookAt(file, deep, 'warning');
  } catch (error) {
    if (DAMAGE.test(messageOf(error))) throw new Error('it is cut off or damaged part-way', { cause: error });
    return lookAt(file, deep, 'truncated');
  }
}

/** Parts of the upright image, in whole pixels within it, from one decoding. */
export async function lookAtParts({ file, areas }: { file: string; areas: Rect[] }): Promise<Likeness[]> {
  const { data, info } = await open(file)
    .removeAlpha()
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const side = 2 * GREY_SIDE;
  const part = new Uint8Array(3 * side * side);
  return areas.map(({ x, y, w, h }) => {
    for (let at = 0; at < side * side; at++) {
      const from =
        3 *
        ((y + Math.floor((Math.floor(at / side) * h) / side)) * info.width +
          x +
          Math.floor(((at % side) * w) / side));
      for (let channel = 0; channel < 3; channel++) part[3 * at + channel] = data[from + channel] as number;
    }
    const { grey, colour } = lookOf(part, side, side);
    return { grey, colour };
  });
}

/** Red, green and blue, from 0 to 255. */
export interface ChannelSums {
  pixels: number;
  sums: number[];
  squares: number[];
}

/** At full size, since shrinking an image lowers its deviation. */
export async function channels({ file }: { file: string }): Promise<ChannelSums> {
  const data = await open(file, 'truncated').removeAlpha().toColourspace('srgb').raw().toBuffer();
  const counts = new Uint32Array(3 * 256);
  for (let at = 0; at < data.length; at += 3) {
    (counts[data[at] as number] as number)++;
    (counts[256 + (data[at + 1] as number)] as number)++;
    (counts[512 + (data[at + 2] as number)] as number)++;
  }
  const total = (power: number): number[] =>
    [0, 256, 512].map((start) =>
      counts.subarray(start, start + 256).reduce((sum, count, level) => sum + count * level ** power, 0),
    );
  return { pixels: data.length / 3, sums: total(1), squares: total(2) };
}
