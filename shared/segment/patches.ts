// Connected patches of cells.
import type { Size } from '../model/dataset.ts';

export interface Patch {
  count: number;
  /** Where each of its stretches along a row starts and ends. */
  spans: number[];
}

/** Takes the patch of non-zero cells around one, and zeroes them. */
export function takePatch(left: Uint8Array, { width }: Size, seed: number): Patch {
  const patch: Patch = { count: 0, spans: [] };
  const waiting = [seed];
  for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
    if (!left[cell]) continue;
    const row = cell - (cell % width);
    let start = cell;
    let end = cell + 1;
    while (start > row && left[start - 1]) start--;
    while (end < row + width && left[end]) end++;
    left.fill(0, start, end);
    patch.spans.push(start, end);
    patch.count += end - start;
    for (let shift = -width; shift <= width; shift += 2 * width) {
      if (row + shift < 0 || row + shift >= left.length) continue;
      for (let i = start + shift; i < end + shift; i++)
        if (left[i] && (i === start + shift || !left[i - 1])) waiting.push(i);
    }
  }
  return patch;
}

/** Those of one value, the largest first. */
export function patchesOf(sides: Uint8Array, size: Size, side: number): Patch[] {
  const left = new Uint8Array(sides.length);
  for (let cell = 0; cell < left.length; cell++) left[cell] = sides[cell] === side ? 1 : 0;
  const patches: Patch[] = [];
  for (let cell = left.indexOf(1); cell >= 0; cell = left.indexOf(1, cell))
    patches.push(takePatch(left, size, cell));
  return patches.sort((a, b) => b.count - a.count);
}

export function paintPatch(sides: Uint8Array, { spans }: Patch, side: number): void {
  for (let i = 0; i < spans.length; i += 2) sides.fill(side, spans[i], spans[i + 1]);
}

export const patchHas = ({ spans }: Patch, values: Uint8Array, value: number): boolean =>
  spans.some((start, i) => i % 2 === 0 && values.subarray(start, spans[i + 1]).includes(value));
