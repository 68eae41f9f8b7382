import { colourGap, neighbourOf, stepLength } from './grid.ts';
import type { Pixels } from './grid.ts';
import { minimumCut } from './max-flow.ts';

/** What is known of a cell. The first two are also the values of a result. */
export const [OUTSIDE, INSIDE, OPEN] = [0, 1, 2];

/** Capacities are whole numbers, so that the flow ends exactly. */
const UNITS = 16;
/** The share of its price that a border pays even along the sharpest edge, which keeps it from fraying. */
const LEAST_PRICE = 0.02;

/**
 * Prepares to split the open cells so that each is on the side that it leans to, inside if positive, and the
 * border is short and runs where the colour changes. `stiffness` is the border's price for each cell of length.
 */
export function cutter(
  grid: Pixels,
  known: Uint8Array,
  stiffness: number,
): (leaning: (cell: number) => number) => Uint8Array {
  const cells: number[] = [];
  const nodes = new Int32Array(known.length);
  for (let cell = 0; cell < known.length; cell++)
    nodes[cell] = known[cell] === OPEN ? cells.push(cell) - 1 : -1;

  const others = new Int32Array(8 * cells.length);
  const gaps = new Int32Array(others.length);
  let sum = 0;
  cells.forEach((cell, node) => {
    const x = cell % grid.width;
    const y = (cell - x) / grid.width;
    for (let direction = 0; direction < 8; direction++) {
      const other = (others[8 * node + direction] = neighbourOf(grid, x, y, direction));
      if (other >= 0) sum += gaps[8 * node + direction] = colourGap(grid, cell, other);
    }
  });

  const usualGap = 2 * (sum / others.length) + 1;
  const heads = new Int32Array(others.length).fill(-1);
  const prices = new Int32Array(others.length);
  const pulls = new Int32Array(cells.length);
  others.forEach((other, arc) => {
    if (other < 0) return;
    const likeness = LEAST_PRICE + Math.exp(-(gaps[arc] ?? 0) / usualGap);
    const price = Math.round((UNITS * stiffness * likeness) / stepLength(arc & 7));
    heads[arc] = nodes[other] ?? -1;
    if (known[other] === OPEN) prices[arc] = price;
    else pulls[arc >> 3] = (pulls[arc >> 3] ?? 0) + (known[other] === INSIDE ? price : -price);
  });

  return (leaning) => {
    const terminals = pulls.map((pull, node) => pull + Math.round(UNITS * leaning(cells[node] ?? 0)));
    const sides = minimumCut({ heads, capacities: prices.slice(), terminals });
    const result = known.slice();
    cells.forEach((cell, node) => (result[cell] = sides[node] ?? OUTSIDE));
    return result;
  };
}
