// CVAT and labelme both store only the rectangle around a mask's pixels, row by row.
import type { Rect } from '../../../../shared/geometry/point.ts';
import { forEachSpan, runsFromRanges } from '../../../../shared/geometry/runs.ts';
import type { Size } from '../../../../shared/model/dataset.ts';
import { boundsOf } from '../../../../shared/shapes/index.ts';
import type { Mask } from '../../../../shared/shapes/mask.ts';
import { BadRow } from '../../reading/reporter.ts';
import { MOST_MASK_PIXELS } from './size.ts';

export interface Crop extends Rect {
  pixels: ArrayLike<number>;
}

/** An empty mask gives one blank pixel. */
export function cropOf(mask: Mask): Crop & { pixels: Uint8Array } {
  const bounds = boundsOf(mask);
  const { x, y, w, h } = bounds.w > 0 && bounds.h > 0 ? bounds : { x: 0, y: 0, w: 1, h: 1 };
  const pixels = new Uint8Array(w * h);
  forEachSpan(mask, (column, top, bottom) => {
    for (let row = top; row < bottom; row++) pixels[(row - y) * w + column - x] = 1;
  });
  return { x, y, w, h, pixels };
}

/** Where the image's size is unknown, the mask ends with its rectangle. */
export function uncropped({ x, y, w, h, pixels }: Crop, size: Size | undefined): Mask {
  const { width, height } = size ?? { width: Math.max(1, x + w), height: Math.max(1, y + h) };
  if (width * height > MOST_MASK_PIXELS)
    throw new BadRow(`A mask cannot be ${width} x ${height} pixels. Correct the image's size.`);
  const ranges: [number, number][] = [];
  const [firstRow, endRow] = [Math.max(0, -y), Math.min(h, height - y)];
  for (let column = Math.max(0, -x); column < Math.min(w, width - x); column++) {
    const offset = (x + column) * height + y;
    for (let row = firstRow; row < endRow; row++) {
      const top = row;
      while (row < endRow && pixels[row * w + column]) row++;
      if (row > top) ranges.push([offset + top, offset + row]);
    }
  }
  return { kind: 'mask', ...runsFromRanges(ranges, width, height) };
}
