import { firstWhere } from '../search.ts';

/** Between the UTF-16 units that strings and the DOM count, and the code points that spans do. */
export class Offsets {
  /** In code points. */
  readonly length: number;
  /** Where each surrogate pair starts. */
  readonly #pairs: number[];

  constructor(text: string) {
    this.#pairs = Array.from(text.matchAll(/[\u{10000}-\u{10ffff}]/gu), ({ index }) => index);
    this.length = text.length - this.#pairs.length;
  }

  toPoints(units: number): number {
    return units - firstWhere(this.#pairs.length, (i) => (this.#pairs[i] ?? 0) >= units);
  }

  toUnits(points: number): number {
    return points + firstWhere(this.#pairs.length, (i) => (this.#pairs[i] ?? 0) - i >= points);
  }
}
