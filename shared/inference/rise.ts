// RISE (Petsiuk and others, 2018): a part of the picture matters as far as the score is high when random masks leave it visible.
import { overlapOf } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import type { Annotation, Size } from '../model/dataset.ts';
import { boundsOf } from '../shapes/index.ts';

const CELLS = 8;
const NODES = CELLS + 2;
export const SALIENCY_SIDE = 64;

/** A class, or with a box one detection of it. */
export interface Target {
  label: string;
  box?: Rect;
}

/** As D-RISE has it for a detection: the best product of a prediction's score and its overlap. */
export const scoreFor = ({ label, box }: Target, predictions: readonly Annotation[]): number =>
  predictions.reduce(
    (best, { label: own, score = 1, shape }) =>
      own === label
        ? Math.max(best, score * (box ? (shape ? overlapOf(box, boundsOf(shape)) : 0) : 1))
        : best,
    0,
  );

/** Numbers from 0 up to 1, by a Weyl sequence through MurmurHash3's mixer. */
function randomFrom(seed: number): () => number {
  let state = Math.imul(seed, 0x632be5ab);
  return () => {
    let mixed = (state = (state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Gives how visible each pixel is, row by row, of an area that is stated in shares of the image. */
export type RandomMask = (size: Size, area: Rect) => Float32Array;

export class Saliency {
  samples = 0;
  readonly #random: () => number;
  readonly #scored = new Float64Array(SALIENCY_SIDE ** 2);
  readonly #shown = new Float64Array(SALIENCY_SIDE ** 2);

  constructor(seed: number) {
    this.#random = randomFrom(seed);
  }

  /** A coarse grid of coin tosses, smoothed and shifted. */
  nextMask(): RandomMask {
    const nodes = Float32Array.from({ length: NODES ** 2 }, () => Number(this.#random() < 0.5));
    const [dx, dy] = [this.#random(), this.#random()];
    return ({ width, height }, area) => {
      const mask = new Float32Array(width * height);
      const across = Float32Array.from(
        { length: width },
        (_, x) => (area.x + ((x + 0.5) / width) * area.w) * CELLS + dx,
      );
      const row = new Float32Array(NODES + 1);
      for (let y = 0; y < height; y++) {
        const down = (area.y + ((y + 0.5) / height) * area.h) * CELLS + dy;
        for (let i = 0, at = (down | 0) * NODES; i < NODES; i++, at++)
          row[i] = (nodes[at] as number) * (1 - (down % 1)) + (nodes[at + NODES] as number) * (down % 1);
        for (let x = 0; x < width; x++) {
          const place = across[x] as number;
          const left = row[place | 0] as number;
          mask[y * width + x] = left + ((row[(place | 0) + 1] as number) - left) * (place - (place | 0));
        }
      }
      return mask;
    };
  }

  add(mask: RandomMask, score: number): void {
    mask({ width: SALIENCY_SIDE, height: SALIENCY_SIDE }, { x: 0, y: 0, w: 1, h: 1 }).forEach((shown, at) => {
      (this.#scored[at] as number) += score * shown;
      (this.#shown[at] as number) += shown;
    });
    this.samples++;
  }

  /** From 0 to 1, row by row over the whole image. All are 0 if nothing made a difference. */
  get values(): number[] {
    const means = Array.from(this.#scored, (sum, at) => sum / ((this.#shown[at] as number) || 1));
    const [least, most] = [Math.min(...means), Math.max(...means)];
    return means.map((mean) => (most - least > 1e-9 ? (mean - least) / (most - least) : 0));
  }
}

/** RGBA that dims what matters little, and glows from red to yellow over what matters most. */
export const heatOf = (values: readonly number[]): Uint8ClampedArray<ArrayBuffer> =>
  Uint8ClampedArray.from(
    values.flatMap((value) => [510 * value - 60, 600 * value - 370, 70 - 70 * value, 150 - 40 * value]),
  );
