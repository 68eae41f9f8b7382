/** The first index below `length` that passes a test which all later ones pass too, or else `length`. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The position of the first entry that is not below the value. */
export const firstAtLeast = (sorted: ArrayLike<number>, value: number): number =>
  firstWhere(sorted.length, (index) => (sorted[index] as number) >= value);
