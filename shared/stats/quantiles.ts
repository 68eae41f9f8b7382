export interface Quartiles {
  count: number;
  low: number;
  median: number;
  high: number;
}

/** All zero for no values. */
export function quartilesOf(values: ArrayLike<number>): Quartiles {
  const sorted = Float64Array.from(values).sort();
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))] ?? 0;
  return { count: sorted.length, low: at(0.25), median: at(0.5), high: at(0.75) };
}
