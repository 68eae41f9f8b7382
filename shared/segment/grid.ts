// Part of an image at the resolution that an algorithm can afford, and the way back from it to a mask.
import { clamp } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import { runsFromRanges } from '../geometry/runs.ts';
import type { Size } from '../model/dataset.ts';
import type { Mask } from '../shapes/mask.ts';

/** RGBA, row by row. */
export interface Pixels extends Size {
  data: Uint8Array | Uint8ClampedArray;
}

/** The pixels may be fewer than the image has. All coordinates are the image's. */
export interface Photo {
  pixels: Pixels;
  size: Size;
}

/** Cells that cover an area of the image. */
export interface Grid extends Pixels {
  area: Rect;
}

/** The eight neighbours. Flipping the lowest bit of a direction gives its opposite. */
export const STEP_X = Int8Array.of(1, -1, 0, 0, 1, -1, 1, -1);
export const STEP_Y = Int8Array.of(0, 0, 1, -1, 1, -1, -1, 1);
export const stepLength = (direction: number): number => (direction < 4 ? 1 : Math.SQRT2);

/** The cell one step away, or -1 beyond the edge. */
export function neighbourOf({ width, height }: Size, x: number, y: number, direction: number): number {
  const column = x + (STEP_X[direction] ?? 0);
  const row = y + (STEP_Y[direction] ?? 0);
  return column < 0 || row < 0 || column >= width || row >= height ? -1 : row * width + column;
}

/** Where each cell's few evenly spread samples lie along one axis. */
function tapsAlong(start: number, length: number, count: number, limit: number): Int32Array {
  return Int32Array.from({ length: count }, (_, i) =>
    Math.min(limit - 1, Math.floor(start + ((i + 0.5) * length) / count)),
  );
}

/** Never finer than the pixels themselves. */
export function gridOf({ pixels, size }: Photo, area: Rect, mostCells: number): Grid {
  const [sx, sy] = [pixels.width / size.width, pixels.height / size.height];
  const cell = Math.max(1, Math.sqrt((area.w * sx * area.h * sy) / mostCells));
  const width = Math.max(1, Math.round((area.w * sx) / cell));
  const height = Math.max(1, Math.round((area.h * sy) / cell));
  const taps = clamp(Math.round(cell), 1, mostCells > 500_000 ? 2 : 4);
  const columns = tapsAlong(area.x * sx, area.w * sx, width * taps, pixels.width);
  const rows = tapsAlong(area.y * sy, area.h * sy, height * taps, pixels.height);
  const [source, data] = [pixels.data, new Uint8ClampedArray(4 * width * height)];
  const share = 1 / (taps * taps);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let j = y * taps; j < (y + 1) * taps; j++) {
        const row = (rows[j] ?? 0) * pixels.width;
        for (let i = x * taps; i < (x + 1) * taps; i++) {
          const from = 4 * (row + (columns[i] ?? 0));
          red += source[from] ?? 0;
          green += source[from + 1] ?? 0;
          blue += source[from + 2] ?? 0;
        }
      }
      data[to] = red * share;
      data[to + 1] = green * share;
      data[to + 2] = blue * share;
    }
  }
  return { data, width, height, area };
}

export function cellAt({ area, width, height }: Grid, { x, y }: Point): number {
  const column = clamp(Math.floor(((x - area.x) * width) / area.w), 0, width - 1);
  return clamp(Math.floor(((y - area.y) * height) / area.h), 0, height - 1) * width + column;
}

export const centreOfCell = ({ area, width, height }: Grid, cell: number): Point => ({
  x: area.x + (((cell % width) + 0.5) * area.w) / width,
  y: area.y + ((Math.floor(cell / width) + 0.5) * area.h) / height,
});

/** The square of the distance between the colours of two cells. */
export function colourGap({ data }: Pixels, a: number, b: number): number {
  const red = (data[4 * a] ?? 0) - (data[4 * b] ?? 0);
  const green = (data[4 * a + 1] ?? 0) - (data[4 * b + 1] ?? 0);
  const blue = (data[4 * a + 2] ?? 0) - (data[4 * b + 2] ?? 0);
  return red * red + green * green + blue * blue;
}

/** Weighs each cell 2 to 1 against its neighbours, across and then down. */
export function blurred(values: ArrayLike<number>, { width, height }: Size): Float32Array {
  const [across, both] = [new Float32Array(values.length), new Float32Array(values.length)];
  for (let y = 0, i = 0; y < height; y++)
    for (let x = 0; x < width; x++, i++)
      across[i] =
        (values[x > 0 ? i - 1 : i] ?? 0) + 2 * (values[i] ?? 0) + (values[x < width - 1 ? i + 1 : i] ?? 0);
  for (let i = 0, end = both.length - width; i < both.length; i++) {
    const others = (across[i < width ? i : i - width] ?? 0) + (across[i < end ? i + width : i] ?? 0);
    both[i] = (others + 2 * (across[i] ?? 0)) / 16;
  }
  return both;
}

/** Values for the cells of one size, interpolated for those of another. */
export function enlarged(values: Float32Array, from: Size, to: Size): Float32Array {
  const result = new Float32Array(to.width * to.height);
  const row = new Float32Array(from.width + 1);
  const columns = Float32Array.from({ length: to.width }, (_, x) => placeAmong(x, to.width, from.width));
  for (let y = 0, i = 0; y < to.height; y++) {
    const place = placeAmong(y, to.height, from.height);
    const [above, below] = [Math.floor(place) * from.width, Math.ceil(place) * from.width];
    const down = place - Math.floor(place);
    for (let x = 0; x < from.width; x++) row[x] = mix(values[above + x] ?? 0, values[below + x] ?? 0, down);
    for (let x = 0; x < to.width; x++, i++) {
      const at = columns[x] ?? 0;
      result[i] = mix(row[at | 0] ?? 0, row[(at | 0) + 1] ?? 0, at - (at | 0));
    }
  }
  return result;
}

const mix = (a: number, b: number, share: number): number => a + (b - a) * share;

const placeAmong = (index: number, count: number, cells: number): number =>
  clamp(((index + 0.5) * cells) / count - 0.5, 0, cells - 1);

/** The image's pixels under the cells that are 1. Where cells are larger than pixels, their steps are smoothed. */
export function maskOf(inside: Uint8Array, grid: Grid, size: Size): Mask {
  const { area, width, height } = grid;
  const cell = area.h / height;
  const soft = cell > 1.5 ? blurred(inside, grid) : undefined;
  // Each cell keeps its own side, so that smoothing wipes out no thin part.
  const level = (i: number): number =>
    soft ? 0.4 * (inside[i] ?? 0) + 0.6 * (soft[i] ?? 0) : (inside[i] ?? 0);
  const columnOf = (x: number): Float32Array => {
    const column = new Float32Array(height);
    for (let y = 0; y < height; y++) column[y] = level(y * width + x) - 0.5;
    return column;
  };
  const ranges: [number, number][] = [];
  let [loaded, left, right] = [0, columnOf(0), columnOf(Math.min(1, width - 1))];
  for (let x = 0; x < area.w; x++) {
    const place = placeAmong(x, area.w, width);
    while (loaded < Math.floor(place)) [left, right] = [right, columnOf(Math.min(++loaded + 1, width - 1))];
    const [top, across] = [(area.x + x) * size.height + area.y, place - loaded];
    let before = mix(left[0] ?? 0, right[0] ?? 0, across);
    let start = 0;
    for (let y = 1; y < height; y++) {
      const now = mix(left[y] ?? 0, right[y] ?? 0, across);
      if (now > 0 !== before > 0) {
        const crossing = Math.round((y - 0.5 + before / (before - now)) * cell);
        if (now > 0) start = crossing;
        else ranges.push([top + start, top + crossing]);
      }
      before = now;
    }
    if (before > 0) ranges.push([top + start, top + area.h]);
  }
  return { kind: 'mask', ...runsFromRanges(ranges, size.width, size.height) };
}
