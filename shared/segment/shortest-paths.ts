import type { Size } from '../model/dataset.ts';
import { neighbourOf } from './grid.ts';

/** A binary heap of cells, the nearest first. */
class Frontier {
  readonly #cells: number[] = [];
  readonly #keys: number[] = [];

  add(cell: number, key: number): void {
    let at = this.#cells.length;
    for (; at > 0 && (this.#keys[(at - 1) >> 1] ?? 0) > key; at = (at - 1) >> 1)
      this.#move((at - 1) >> 1, at);
    this.#cells[at] = cell;
    this.#keys[at] = key;
  }

  take(): number | undefined {
    const first = this.#cells[0];
    const last = this.#cells.length - 1;
    if (last < 0) return undefined;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if ((this.#keys[child + 1] ?? 0) < (this.#keys[child] ?? 0)) child++;
      if ((this.#keys[child] ?? 0) >= (this.#keys[last] ?? 0)) break;
      this.#move(child, at);
      at = child;
    }
    this.#move(last, at);
    this.#cells.pop();
    this.#keys.pop();
    return first;
  }

  #move(from: number, to: number): void {
    this.#cells[to] = this.#cells[from] ?? 0;
    this.#keys[to] = this.#keys[from] ?? 0;
  }
}

/** Dijkstra's search from the nearest of the starts, over the whole grid or until it gets to a goal. */
export function shortestPaths(
  size: Size,
  starts: readonly number[],
  cost: (from: number, to: number, direction: number) => number,
  goal = -1,
): { distances: Float32Array; previous: Int32Array } {
  const distances = new Float32Array(size.width * size.height).fill(Infinity);
  const previous = new Int32Array(distances.length).fill(-1);
  const isSettled = new Uint8Array(distances.length);
  const frontier = new Frontier();
  for (const cell of starts) frontier.add(cell, (distances[cell] = 0));
  for (let cell = frontier.take(); cell !== undefined && cell !== goal; cell = frontier.take()) {
    if (isSettled[cell]) continue;
    isSettled[cell] = 1;
    const x = cell % size.width;
    const y = (cell - x) / size.width;
    for (let direction = 0; direction < 8; direction++) {
      const other = neighbourOf(size, x, y, direction);
      if (other < 0 || isSettled[other]) continue;
      const distance = (distances[cell] ?? 0) + cost(cell, other, direction);
      if (distance >= (distances[other] ?? 0)) continue;
      previous[other] = cell;
      frontier.add(other, (distances[other] = distance));
    }
  }
  return { distances, previous };
}
