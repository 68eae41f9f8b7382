// The magic wand: what hangs together with a spot and has nearly its colour.
import type { Point } from '../geometry/point.ts';
import { areaAround } from '../model/pictures.ts';
import type { Mask } from '../shapes/mask.ts';
import { cellAt, gridOf, maskOf } from './grid.ts';
import type { Grid, Photo } from './grid.ts';
import { paintPatch, patchesOf, takePatch } from './patches.ts';

/** A region that stays within half of this from the spot is exact to the pixel. Wider ones use coarser cells. */
const WINDOW = 1600;
/** Holes smaller than this are grain. So are any beyond the largest few hundred, which nobody could edit. */
const [LEAST_HOLE, MOST_HOLES] = [5, 300];

function flood(grid: Grid, seed: number, [red = 0, green = 0, blue = 0]: number[], most: number): Uint8Array {
  const { data } = grid;
  const alike = new Uint8Array(grid.width * grid.height);
  for (let cell = 0; cell < alike.length; cell++) {
    const isAlike =
      Math.abs((data[4 * cell] ?? 0) - red) <= most &&
      Math.abs((data[4 * cell + 1] ?? 0) - green) <= most &&
      Math.abs((data[4 * cell + 2] ?? 0) - blue) <= most;
    alike[cell] = isAlike ? 1 : 0;
  }
  alike[seed] = 1;
  const patch = takePatch(alike, grid, seed);
  paintPatch(alike.fill(0), patch, 1);
  return alike;
}

/** Whether it meets a side of the grid beyond which the image goes on. */
function runsOff(region: Uint8Array, { area, width, height }: Grid, { size }: Photo): boolean {
  const inColumn = (x: number): boolean =>
    Array.from({ length: height }, (_, y) => region[y * width + x]).includes(1);
  return (
    (area.x > 0 && inColumn(0)) ||
    (area.x + area.w < size.width && inColumn(width - 1)) ||
    (area.y > 0 && region.subarray(0, width).includes(1)) ||
    (area.y + area.h < size.height && region.subarray(-width).includes(1))
  );
}

/** `tolerance` is how many of 255 levels any channel may differ by. */
export function wandRegion(photo: Photo, at: Point, tolerance: number): Mask {
  let colour: number[] | undefined;
  for (let reach = WINDOW / 2; ; reach *= 4) {
    const grid = gridOf(photo, areaAround({ ...at, w: 0, h: 0 }, reach, photo.size), (WINDOW + 1) ** 2);
    const seed = cellAt(grid, at);
    colour ??= [...grid.data.subarray(4 * seed, 4 * seed + 3)];
    const region = flood(grid, seed, colour, tolerance);
    if (runsOff(region, grid, photo)) continue;
    patchesOf(region, grid, 0).forEach((hole, rank) => {
      if (rank > MOST_HOLES || (tolerance > 0 && hole.count < LEAST_HOLE)) paintPatch(region, hole, 1);
    });
    return maskOf(region, grid, photo.size);
  }
}
