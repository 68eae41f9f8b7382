// A brush mask is RGBA bytes, row by row, in a bit-packed run-length code. After a header come records:
// a flag for "one value repeated", which of four widths the length has, the length less one, and the values.
import { forEachSpan, runsFromRanges } from '../../../shared/geometry/runs.ts';
import type { Runs } from '../../../shared/geometry/runs.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { BadRow } from '../reading/reporter.ts';

const CHANNELS = 4;
const LENGTH_BITS = [3, 4, 8, 16];
const LONGEST_RUN = 2 ** 16;
const LONGEST_SIDE = 2 ** 16;
const MOST_EDGES = 2 ** 24;

/** Swaps rows and columns by comparing each line with the one before, so the work follows the outline. */
function transposed(source: Runs, mostEdges = Infinity): Runs {
  const { width, height } = source;
  const lines = Array.from({ length: width + 1 }, (): number[] => []);
  forEachSpan(source, (x, top, bottom) => lines[x]?.push(top, bottom));
  const edges: number[] = [];
  lines.forEach((line, x) => {
    const changes = [...line, ...(lines[x - 1] ?? [])].sort((a, b) => a - b);
    for (let i = 0; i < changes.length; i += 2)
      for (let y = changes[i] ?? 0; y < (changes[i + 1] ?? 0); y++) edges.push(y * width + x);
    if (edges.length > mostEdges) throw new BadRow('This mask is too intricate to be read. Simplify it.');
  });
  const sorted = Float64Array.from(edges).sort();
  const pair = (_: unknown, i: number): [number, number] => [sorted[2 * i] ?? 0, sorted[2 * i + 1] ?? 0];
  return runsFromRanges(Array.from({ length: sorted.length / 2 }, pair), height, width);
}

export function decodeBrush(bytes: readonly number[], { width, height }: Size): Mask {
  let position = 0;
  function take(bits: number): number {
    if (position + bits > bytes.length * 8)
      throw new BadRow('The mask\'s "rle" ends too early. Export it again.');
    let value = 0;
    for (const end = position + bits; position < end; position++)
      value = value * 2 + (((bytes[position >> 3] ?? 0) >> (7 - (position & 7))) & 1);
    return value;
  }
  const total = take(32);
  if (total !== width * height * CHANNELS || Math.max(width, height) > LONGEST_SIDE)
    throw new BadRow(`The mask's "rle" is not that of a ${width} x ${height} image. Export it again.`);
  const valueBits = take(5) + 1;
  const lengthBits = LENGTH_BITS.map(() => take(4) + 1);
  const painted: { range: [number, number]; alpha: number }[] = [];
  for (let at = 0; at < total;) {
    const isRepeat = take(1) === 1;
    const end = Math.min(total, at + 1 + take(lengthBits[take(2)] ?? 0));
    while (at < end) {
      const [next, alpha] = [isRepeat ? end : at + 1, take(valueBits)];
      // The pixels whose last channel lies in this stretch.
      const range: [number, number] = [Math.floor(at / CHANNELS), Math.floor(next / CHANNELS)];
      if (alpha > 0 && range[1] > range[0]) painted.push({ range, alpha });
      at = next;
    }
  }
  // The editor's strokes have soft edges, and scripts paint with 1 as well as 255.
  const strongest = painted.reduce((most, { alpha }) => Math.max(most, alpha), 0);
  const ranges = painted.filter(({ alpha }) => 2 * alpha >= strongest).map(({ range }) => range);
  return { kind: 'mask', ...transposed(runsFromRanges(ranges, height, width), MOST_EDGES) };
}

export function encodeBrush(mask: Mask): number[] {
  const bytes: number[] = [];
  let position = 0;
  function put(value: number, bits: number): void {
    for (let bit = bits - 1; bit >= 0; bit--, position++)
      bytes[position >> 3] = (bytes[position >> 3] ?? 0) | (((value >>> bit) & 1) << (7 - (position & 7)));
  }
  put(mask.width * mask.height * CHANNELS, 32);
  put(8 - 1, 5);
  for (const bits of LENGTH_BITS) put(bits - 1, 4);
  transposed(mask).runs.forEach((pixels, index) => {
    for (let left = pixels * CHANNELS; left > 0; left -= LONGEST_RUN) {
      const length = Math.min(left, LONGEST_RUN);
      const choice = LENGTH_BITS.findIndex((bits) => length <= 2 ** bits);
      put(1, 1);
      put(choice, 2);
      put(length - 1, LENGTH_BITS[choice] ?? 0);
      put(index % 2 === 1 ? 255 : 0, 8);
    }
  });
  return bytes;
}
