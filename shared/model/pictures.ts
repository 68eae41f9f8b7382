// How the core and the window divide up an image: into tiles if it is too large for one texture, and into crops.
import { boundsOfPaths, rectRing } from '../geometry/path.ts';
import { centreOf, clamp } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import type { Size } from './dataset.ts';

/** Every GPU still in use takes a texture this large. */
const LARGEST_TEXTURE = 8192;
/** The longest side of the whole view of a tiled image. */
export const OVERVIEW_SIDE = 2048;
export const TILE_SIDE = 1024;

export const needsTiles = ({ width, height }: Size): boolean => Math.max(width, height) > LARGEST_TEXTURE;

/** The square that shows an object with some of its surroundings, and the whole pixels of it that the image has. */
export function cropAround(given: Rect, { width, height }: Size, margin = 0.15): { view: Rect; area: Rect } {
  // An object beside the image is shown with the image, or there would be nothing to see.
  const isBeside = given.x > width || given.y > height || given.x + given.w < 0 || given.y + given.h < 0;
  const bounds = isBeside ? boundsOfPaths([rectRing(given), [0, 0, width, height]]) : given;
  const side = Math.max(
    Math.max(bounds.w, bounds.h) * (1 + 2 * margin),
    Math.max(width, height) * margin * 0.5,
    8,
  );
  const centre = centreOf(bounds);
  const view = { x: centre.x - side / 2, y: centre.y - side / 2, w: side, h: side };
  return { view, area: areaAround(view, 0, { width, height }) };
}

export interface TilePlace {
  /** 0 is full size, and each level halves the one before. */
  level: number;
  column: number;
  row: number;
}

/** The lowest and the highest value, of an image's pixels or of the window onto them that is shown. */
export type ValueRange = readonly [number, number];

/** Carries a deep image's range with its picture. */
export const RANGE_HEADER = 'X-Value-Range';

/** Whole pixels of the image, and at least one. */
export function areaAround({ x, y, w, h }: Rect, margin: number, { width, height }: Size): Rect {
  const left = clamp(Math.floor(x - margin), 0, width - 1);
  const top = clamp(Math.floor(y - margin), 0, height - 1);
  const right = clamp(Math.ceil(x + w + margin), left + 1, width);
  const bottom = clamp(Math.ceil(y + h + margin), top + 1, height);
  return { x: left, y: top, w: right - left, h: bottom - top };
}
