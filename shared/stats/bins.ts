import { roundStep } from '../numbers.ts';
import type { Bucket } from '../query/facets.ts';
import { formatCount } from '../text.ts';

/** Round numbers that cut a range into about as many parts. The ends are not among them. */
export function roundEdges(least: number, most: number, parts: number, isWhole = false): number[] {
  if (!(most > least) || !Number.isFinite(most - least)) return [];
  const step = roundStep(Math.max((most - least) / parts, isWhole ? 1 : 0));
  const first = Math.floor(least / step) + 1;
  const count = Math.floor(most / step) - first + 1;
  const edges = Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(12)));
  return [...new Set(edges)].filter((edge) => edge > least && (isWhole || edge < most));
}

/** The ranges between edges. The first and the last are open, so that every number falls in one. */
export const rangesBetween = (edges: readonly number[]): Exclude<Bucket, { value: string }>[] =>
  [undefined, ...edges].map((from, index) => ({ from, to: edges[index] }));

/** Which of those ranges holds a number. */
export function rangeIndex(edges: readonly number[], value: number): number {
  let index = 0;
  while (index < edges.length && value >= (edges[index] ?? 0)) index++;
  return index;
}

/** "10 – 20", "under 10" or "20 and over". Among whole numbers the end is the last one in the range. */
export function rangeTitle({ from, to }: { from?: number; to?: number }, isWhole = false): string {
  const show = (value: number): string => (Number.isInteger(value) ? formatCount(value) : String(value));
  if (from === undefined) return to === undefined ? 'any' : `under ${show(to)}`;
  if (to === undefined) return `${show(from)} and over`;
  const last = isWhole ? to - 1 : to;
  return last === from ? show(from) : `${show(from)} – ${show(last)}`;
}
