import type { Rect } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { needsTiles, OVERVIEW_SIDE, TILE_SIDE } from '../../../shared/model/pictures.ts';
import type { TilePlace } from '../../../shared/model/pictures.ts';

/** The tiles that cover an area at a zoom, the middle ones first. None where the overview is sharp enough. */
export function tilesFor(image: Size, area: Rect, devicePixelsPerPixel: number): TilePlace[] {
  if (!needsTiles(image) || devicePixelsPerPixel <= OVERVIEW_SIDE / Math.max(image.width, image.height))
    return [];
  const level = Math.max(0, Math.floor(-Math.log2(devicePixelsPerPixel)));
  const side = TILE_SIDE * 2 ** level;
  const span = (start: number, length: number, limit: number): number[] => {
    // Each level rounds its size down, so the last sliver of the image may have no tile.
    const count = Math.ceil(Math.floor(limit / 2 ** level) / TILE_SIDE);
    const [first, last] = [
      Math.max(0, Math.floor(start / side)),
      Math.min(count - 1, Math.floor((start + length) / side)),
    ];
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
  };
  const offCentre = ({ column, row }: TilePlace): number =>
    Math.hypot((column + 0.5) * side - area.x - area.w / 2, (row + 0.5) * side - area.y - area.h / 2);
  return span(area.y, area.h, image.height)
    .flatMap((row) => span(area.x, area.w, image.width).map((column) => ({ level, column, row })))
    .sort((a, b) => offCentre(a) - offCentre(b));
}
