// A picture's hash is the signs of 64 of its coarsest cosine waves. A slight crop changes too many of them,
// so a picture has one for each of the windows that a crop may have left.
import type { Window } from './grid.ts';

// prettier-ignore
const STRETCHES = [[0, 1], [0.05, 0.95], [0.1, 0.9], [0, 0.9], [0.1, 1], [0, 0.8], [0.2, 1]] as const;
const WAVES = 9;

/** The whole picture comes first. */
export const WINDOWS: Window[] = STRETCHES.flatMap((across) =>
  STRETCHES.map((down): Window => [...across, ...down]),
);

/** How many half waves across and down each bit stands for. The very coarsest are mostly the lighting. */
const BITS = Array.from({ length: WAVES ** 2 }, (_, i) => [i % WAVES, Math.floor(i / WAVES)] as const)
  .filter(([u, v]) => u + v > 1)
  .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
  .slice(0, 64);

const ACROSS = Int32Array.from(BITS, ([u]) => u);
const DOWN = Int32Array.from(BITS, ([, v]) => v);

const maskOf = (isFlipped: (u: number, v: number) => boolean): [number, number] =>
  [0, 32].map((first) =>
    BITS.slice(first, first + 32).reduce((word, [u, v], bit) => word | (Number(isFlipped(u, v)) << bit), 0),
  ) as [number, number];

/** Mirroring negates the odd waves. By 1 for left to right, plus 2 for top to bottom. */
export const MIRROR_MASKS = [0, 1, 2, 3].map((mirror) =>
  maskOf((u, v) => ((u & mirror & 1) ^ (v & (mirror >> 1) & 1)) === 1),
);

const bases = new Map<number, Float64Array[]>();

/** For each stretch, how much of each wave lies over each cell. */
function basesFor(side: number): Float64Array[] {
  const made =
    bases.get(side) ??
    STRETCHES.map(([from, to]) =>
      Float64Array.from({ length: WAVES * side }, (_, i) => {
        const [wave, cell] = [Math.floor(i / side), i % side];
        const [a, b] = [cell, cell + 1].map((edge) =>
          Math.min(1, Math.max(0, (edge / side - from) / (to - from))),
        ) as [number, number];
        return wave === 0
          ? b - a
          : (Math.sin(Math.PI * wave * b) - Math.sin(Math.PI * wave * a)) / (Math.PI * wave);
      }),
    );
  bases.set(side, made);
  return made;
}

/** For an even length. */
function dot(a: Float64Array, startA: number, b: Float64Array, startB: number, length: number): number {
  let sum = 0;
  for (let i = startA, j = startB, end = startA + length; i < end; i += 2, j += 2)
    sum += (a[i] as number) * (b[j] as number) + (a[i + 1] as number) * (b[j + 1] as number);
  return sum;
}

/** Two words for each of `WINDOWS`. */
export function windowHashes(cells: Float32Array, fullSide: number): Int32Array {
  // Half the side is ample for waves this coarse, and a quarter of the work.
  const side = fullSide / 2;
  const small = new Float64Array(side * side);
  for (let i = 0; i < cells.length; i++)
    (small[(Math.floor(i / fullSide) >> 1) * side + ((i % fullSide) >> 1)] as number) += cells[i] as number;
  const hashes = new Int32Array(2 * WINDOWS.length);
  const rows = new Float64Array(WAVES * side);
  let word = 0;
  for (const across of basesFor(side)) {
    for (let u = 0; u < WAVES; u++)
      for (let y = 0; y < side; y++) rows[u * side + y] = dot(across, u * side, small, y * side, side);
    for (const down of basesFor(side)) {
      for (let bit = 0; bit < 64; bit++) {
        const strength = dot(rows, (ACROSS[bit] as number) * side, down, (DOWN[bit] as number) * side, side);
        (hashes[word + (bit >> 5)] as number) |= +(strength > 0) << bit;
      }
      word += 2;
    }
  }
  return hashes;
}
