import { vertexAt, vertexCount } from './path.ts';
import type { Parts } from './path.ts';
import { clamp } from './point.ts';

/** A bitmap as COCO codes it: runs go down each column, left to right, starting with background. */
export interface Runs {
  width: number;
  height: number;
  runs: readonly number[];
}

/** Calls back with each filled stretch of a column, from `top` up to but not including `bottom`. */
export function forEachSpan(
  { height, runs }: Runs,
  visit: (x: number, top: number, bottom: number) => void,
): void {
  let at = 0;
  runs.forEach((length, index) => {
    const end = at + length;
    while (index % 2 === 1 && at < end) {
      const x = Math.floor(at / height);
      const stop = Math.min(end, (x + 1) * height);
      visit(x, at - x * height, stop - x * height);
      at = stop;
    }
    at = end;
  });
}

/** Runs from the rising positions at which the bitmap switches. */
export function runsFromEdges(edges: number[], width: number, height: number): Runs {
  if (edges.at(-1) !== width * height) edges.push(width * height);
  return { width, height, runs: edges.map((edge, i) => edge - (edges[i - 1] ?? 0)) };
}

/** Runs from half-open ranges of pixel positions, which may overlap and come in any order. */
export function runsFromRanges(ranges: [number, number][], width: number, height: number): Runs {
  const edges: number[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    if (end <= start) continue;
    const last = edges.at(-1);
    if (last !== undefined && start <= last) edges[edges.length - 1] = Math.max(last, end);
    else edges.push(start, end);
  }
  return runsFromEdges(edges, width, height);
}

/** Fills the pixels whose centres lie inside any part. */
export function fillParts(parts: Parts, width: number, height: number): Runs {
  const ranges: [number, number][] = [];
  for (const rings of parts) {
    const crossings: number[] = [];
    for (const ring of rings) {
      for (let i = 0, count = vertexCount(ring); i < count; i++) {
        const [a, b] = [vertexAt(ring, i), vertexAt(ring, (i + 1) % count)];
        const [from, to] = a.x <= b.x ? [a, b] : [b, a];
        const end = Math.min(width, Math.ceil(to.x - 0.5));
        for (let x = Math.max(0, Math.ceil(from.x - 0.5)); x < end; x++) {
          const y = from.y + ((x + 0.5 - from.x) * (to.y - from.y)) / (to.x - from.x);
          crossings.push(x * height + clamp(Math.ceil(y - 0.5), 0, height));
        }
      }
    }
    crossings.sort((a, b) => a - b);
    for (let i = 0; i + 1 < crossings.length; i += 2) ranges.push([crossings[i] ?? 0, crossings[i + 1] ?? 0]);
  }
  return runsFromRanges(ranges, width, height);
}

/** COCO's string form: signed 5-bit groups, each run from the fourth on less the run two before. */
export function packRuns(runs: readonly number[]): string {
  let text = '';
  runs.forEach((run, i) => {
    let rest = i > 2 ? run - (runs[i - 2] ?? 0) : run;
    for (; rest < -16 || rest > 15; rest = Math.floor(rest / 32)) {
      text += String.fromCharCode(80 + (rest - 32 * Math.floor(rest / 32)));
    }
    text += String.fromCharCode(48 + (rest & 31));
  });
  return text;
}

/** The inverse of `packRuns`, or undefined for text that is not in that form. */
export function unpackRuns(text: string): number[] | undefined {
  const runs: number[] = [];
  let value = 0;
  let scale = 1;
  for (let i = 0; i < text.length; i++) {
    const bits = text.charCodeAt(i) - 48;
    if (bits < 0 || bits > 63) return undefined;
    value += (bits & 31) * scale;
    scale *= 32;
    if (bits & 32) continue;
    if (bits & 16) value -= scale;
    runs.push(runs.length > 2 ? value + (runs.at(-2) ?? 0) : value);
    value = 0;
    scale = 1;
  }
  return scale === 1 ? runs : undefined;
}

/** The filled stretches, as half-open ranges of pixel positions. */
function rangesOf({ runs }: Runs): [number, number][] {
  let at = 0;
  return runs.flatMap((length, index): [number, number][] => {
    at += length;
    return index % 2 ? [[at - length, at]] : [];
  });
}

/** The pixels in any of the bitmaps, which all have the first one's size. */
export const unite = (first: Runs, others: readonly Runs[]): Runs =>
  runsFromRanges([first, ...others].flatMap(rangesOf), first.width, first.height);

const invert = (bitmap: Runs): Runs => ({ ...bitmap, runs: [0, ...bitmap.runs] });

/** The pixels of the first that are in none of the others. */
export const without = (first: Runs, others: readonly Runs[]): Runs =>
  unite(invert(unite(invert(first), others)), []);

export function pixelCount(runs: ArrayLike<number>): number {
  let count = 0;
  for (let i = 1; i < runs.length; i += 2) count += runs[i] as number;
  return count;
}

/** How many pixels two bitmaps of one size both fill. */
export function sharedPixels(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [i, j, shared] = [0, 0, 0];
  let [at, endA, endB] = [0, a[0] ?? 0, b[0] ?? 0];
  while (i < a.length && j < b.length) {
    const end = endA < endB ? endA : endB;
    if (i & j & 1) shared += end - at;
    at = end;
    if (endA === end && ++i < a.length) endA += a[i] as number;
    if (endB === end && ++j < b.length) endB += b[j] as number;
  }
  return shared;
}
