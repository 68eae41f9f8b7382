// From a model's coarse grids of numbers to masks in the image's pixels.
import { clamp } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import { runsFromRanges } from '../geometry/runs.ts';
import type { Size } from '../model/dataset.ts';
import type { Mask } from '../shapes/mask.ts';
import type { Interpretation } from './layout.ts';

export type GridPlace = Pick<Interpretation, 'input' | 'image' | 'toImage'>;

export const gridOf = (dims: readonly number[]): Size => ({
  width: dims.at(-1) ?? 1,
  height: dims.at(-2) ?? 1,
});

/** For each column and each row of the image, where its middle lies in a grid that covers the input. */
export function gridPlaces(
  grid: Size,
  { input, image, toImage }: GridPlace,
): [across: Float32Array, down: Float32Array] {
  const along = (length: number, scale: number, offset: number, from: number, to: number): Float32Array =>
    Float32Array.from({ length }, (_, at) =>
      clamp((((at + 0.5 - offset) / scale) * to) / from - 0.5, 0, to - 1),
    );
  return [
    along(image.width, toImage.sx, toImage.dx, input.width, grid.width),
    along(image.height, toImage.sy, toImage.dy, input.height, grid.height),
  ];
}

/** Between the four nearest cells. */
export function valueAt(values: Float32Array, { width, height }: Size, x: number, y: number): number {
  const [left, top] = [x | 0, y | 0];
  const at = top * width + left;
  const right = left + 1 < width ? 1 : 0;
  const below = top + 1 < height ? width : 0;
  const upper =
    (values[at] as number) + ((values[at + right] as number) - (values[at] as number)) * (x - left);
  const lower =
    (values[at + below] as number) +
    ((values[at + below + right] as number) - (values[at + below] as number)) * (x - left);
  return upper + (lower - upper) * (y - top);
}

/** The pixels within a part of the image where the grid is above zero. */
export function maskWherePositive(values: Float32Array, grid: Size, within: Rect, place: GridPlace): Mask {
  const { width, height } = place.image;
  const [across, down] = gridPlaces(grid, place);
  const [top, bottom] = [
    Math.max(0, Math.round(within.y)),
    Math.min(height, Math.round(within.y + within.h)),
  ];
  const ranges: [number, number][] = [];
  for (let x = Math.max(0, Math.round(within.x)); x < Math.min(width, Math.round(within.x + within.w)); x++) {
    for (let y = top, start = -1; y <= bottom; y++) {
      const isOn = y < bottom && valueAt(values, grid, across[x] as number, down[y] as number) > 0;
      if (isOn && start < 0) start = y;
      if (isOn || start < 0) continue;
      ranges.push([x * height + start, x * height + y]);
      start = -1;
    }
  }
  return { kind: 'mask', ...runsFromRanges(ranges, width, height) };
}
