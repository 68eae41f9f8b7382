import { centreOf } from '../../shared/geometry/point.ts';
import type { Point, Rect } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { fitted, panned, toImage, toScreen, zoomed } from './view.ts';
import type { View } from './view.ts';

/** Zoom and pan. Until the user moves it, the image stays fitted as the window changes size. */
export class Camera {
  image = $state.raw<Size>({ width: 1, height: 1 });
  stage = $state.raw<Size>({ width: 1, height: 1 });
  /** On the stage, in screen pixels. */
  pointer = $state.raw<Point>();
  #moved = $state.raw<View>();

  view = $derived(this.#moved ?? fitted(this.image, this.stage));
  /** The part of the image's plane that the stage covers. */
  inSight = $derived<Rect>({
    ...toImage(this.view, { x: 0, y: 0 }),
    w: this.stage.width / this.view.scale,
    h: this.stage.height / this.view.scale,
  });

  show(image: Size, keepsView: boolean): void {
    if (image.width !== this.image.width || image.height !== this.image.height) this.image = image;
    if (!keepsView) this.fit();
  }

  fit(): void {
    this.#moved = undefined;
  }

  pan(by: Point): void {
    this.#moved = panned(this.view, by, this.image, this.stage);
  }

  /** About the pointer, or the middle of the stage when the pointer is elsewhere. */
  zoom(factor: number): void {
    this.#moved = zoomed(this.view, factor, this.pointer ?? this.#middle(), this.image, this.stage);
  }

  /** Pans to an area if its centre is out of sight. */
  reveal(area: Rect): void {
    const { x, y } = toScreen(this.view, centreOf(area));
    const middle = this.#middle();
    if (Math.abs(x - middle.x) > middle.x || Math.abs(y - middle.y) > middle.y)
      this.pan({ x: middle.x - x, y: middle.y - y });
  }

  #middle(): Point {
    return { x: this.stage.width / 2, y: this.stage.height / 2 };
  }
}
