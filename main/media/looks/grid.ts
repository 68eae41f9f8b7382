/** Part of a picture, as shares of its width and height. An end before its start mirrors it. */
export type Window = readonly [left: number, right: number, top: number, bottom: number];

export const WHOLE: Window = [0, 1, 0, 1];

/** Where each of `side` + 1 cell borders falls: the pixel before it, and how far past that. */
function borders(from: number, to: number, side: number, length: number): [Int32Array, Float64Array] {
  const [pixels, shares] = [new Int32Array(side + 1), new Float64Array(side + 1)];
  for (let i = 0; i <= side; i++) {
    const at = Math.min(1, Math.max(0, from + ((to - from) * i) / side)) * length;
    pixels[i] = Math.min(length - 1, Math.floor(at));
    shares[i] = at - (pixels[i] as number);
  }
  return [pixels, shares];
}

/** A grey picture from which any window can be taken at any size, each cell the exact mean of its area. */
export class Grid {
  readonly #sums: Int32Array;
  readonly #width: number;
  readonly #height: number;

  constructor(grey: Uint8Array, width: number, height: number) {
    const sums = new Int32Array((width + 1) * (height + 1));
    for (let y = 0; y < height; y++) {
      for (let x = 0, row = 0, at = (y + 1) * (width + 1) + 1; x < width; x++, at++) {
        row += grey[y * width + x] as number;
        sums[at] = row + (sums[at - width - 1] as number);
      }
    }
    [this.#sums, this.#width, this.#height] = [sums, width, height];
  }

  sample(side: number, [left, right, top, bottom]: Window = WHOLE): Float32Array {
    const [sums, stride] = [this.#sums, this.#width + 1];
    const [columns, across] = borders(left, right, side, this.#width);
    const [rows, down] = borders(top, bottom, side, this.#height);
    const area = ((right - left) * this.#width * (bottom - top) * this.#height) / side ** 2;
    const cells = new Float32Array(side * side);
    const above = new Float64Array(side);
    for (let y = 0; y <= side; y++) {
      const start = (rows[y] as number) * stride;
      const v = down[y] as number;
      for (let x = 0, before = 0; x <= side; x++) {
        const at = start + (columns[x] as number);
        const u = across[x] as number;
        const upper = (sums[at] as number) * (1 - u) + (sums[at + 1] as number) * u;
        const lower = (sums[at + stride] as number) * (1 - u) + (sums[at + stride + 1] as number) * u;
        const corner = upper * (1 - v) + lower * v;
        if (x > 0) {
          if (y > 0) cells[(y - 1) * side + x - 1] = (corner - before - (above[x - 1] as number)) / area;
          above[x - 1] = corner - before;
        }
        before = corner;
      }
    }
    return cells;
  }
}
