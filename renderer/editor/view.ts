import { clamp } from '../../shared/geometry/point.ts';
import type { Point } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';

/** Where the image sits on the stage: its origin in screen pixels, and screen pixels per image pixel. */
export interface View extends Point {
  scale: number;
}

const FIT_MARGIN = 24;
const MAX_SCALE = 80;
/** How much of the image panning always leaves on the stage. */
const KEPT_IN_SIGHT = 48;

export const toImage = ({ x, y, scale }: View, at: Point): Point => ({
  x: (at.x - x) / scale,
  y: (at.y - y) / scale,
});
export const toScreen = ({ x, y, scale }: View, at: Point): Point => ({
  x: at.x * scale + x,
  y: at.y * scale + y,
});

export function fitted(image: Size, stage: Size): View {
  const room = Math.min(
    (stage.width - 2 * FIT_MARGIN) / image.width,
    (stage.height - 2 * FIT_MARGIN) / image.height,
  );
  const scale = clamp(room, 1e-4, MAX_SCALE);
  return {
    scale,
    x: Math.round((stage.width - image.width * scale) / 2),
    y: Math.round((stage.height - image.height * scale) / 2),
  };
}

export function panned(view: View, by: Point, image: Size, stage: Size): View {
  return {
    scale: view.scale,
    x: clamp(view.x + by.x, KEPT_IN_SIGHT - image.width * view.scale, stage.width - KEPT_IN_SIGHT),
    y: clamp(view.y + by.y, KEPT_IN_SIGHT - image.height * view.scale, stage.height - KEPT_IN_SIGHT),
  };
}

/** Zooms so that the image point under `anchor` stays there. */
export function zoomed(view: View, factor: number, anchor: Point, image: Size, stage: Size): View {
  const scale = clamp(view.scale * factor, Math.min(1, fitted(image, stage).scale / 4), MAX_SCALE);
  const held = toImage(view, anchor);
  return panned(
    { scale, x: anchor.x - held.x * scale, y: anchor.y - held.y * scale },
    { x: 0, y: 0 },
    image,
    stage,
  );
}
