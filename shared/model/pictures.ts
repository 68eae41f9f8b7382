// How the core and the editor divide up an image that is too large for one texture.
import type { Size } from './dataset.ts';

/** Every GPU still in use takes a texture this large. */
const LARGEST_TEXTURE = 8192;
/** The longest side of the whole view of a tiled image. */
export const OVERVIEW_SIDE = 2048;
export const TILE_SIDE = 1024;

export const needsTiles = ({ width, height }: Size): boolean => Math.max(width, height) > LARGEST_TEXTURE;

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
