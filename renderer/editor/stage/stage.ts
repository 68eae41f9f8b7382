import { ImageSource, Sprite, Texture } from 'pixi.js';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { View } from '../view.ts';
import { paintHandle, paintShape } from './paint.ts';
import type { Look } from './paint.ts';
import { Surface } from './surface.ts';

interface Frame {
  stage: Size;
  view: View;
  shapes: { shape: Shape; look: Look }[];
}

export interface RestingFrame extends Frame {
  picture: ImageBitmap | undefined;
  image: Size;
}

export interface LiveFrame extends Frame {
  handles: { at: Point; color: string; isHot: boolean }[];
}

/** From this zoom on, pixels are shown as squares. */
const CRISP_FROM = 4;

/** Two stacked canvases: the picture with its resting shapes, and above it whatever moves with the pointer. */
export class Stage {
  readonly #resting: Surface;
  readonly #live: Surface;
  readonly #sprite = new Sprite();
  #picture: ImageBitmap | undefined;
  #next: { resting?: RestingFrame; live?: LiveFrame } | undefined;

  constructor(resting: Surface, live: Surface) {
    this.#resting = resting;
    this.#live = live;
    resting.scene.addChildAt(this.#sprite, 0);
  }

  get canvases(): HTMLCanvasElement[] {
    return [this.#resting.canvas, this.#live.canvas];
  }

  /** Draws at the next frame. Whichever canvas is not given stays as it is. */
  show(frames: { resting?: RestingFrame; live?: LiveFrame }): void {
    if (!this.#next) requestAnimationFrame(() => this.#draw());
    this.#next = { ...this.#next, ...frames };
  }

  #draw(): void {
    const { resting, live } = this.#next ?? {};
    this.#next = undefined;
    if (resting) {
      this.#placePicture(resting);
      this.#paint(this.#resting, { ...resting, handles: [] });
    }
    if (live) this.#paint(this.#live, live);
  }

  #paint(surface: Surface, { stage, view, shapes, handles }: LiveFrame): void {
    const graphics = surface.graphics.clear();
    for (const { shape, look } of shapes) paintShape(graphics, shape, view, look);
    for (const { at, color, isHot } of handles) paintHandle(graphics, at, view, color, isHot);
    surface.render(stage);
  }

  #placePicture({ picture, image, view }: RestingFrame): void {
    const sprite = this.#sprite;
    if (picture !== this.#picture) {
      const old = this.#picture && sprite.texture;
      const source = picture && new ImageSource({ resource: picture, autoGenerateMipmaps: true });
      sprite.texture = source ? new Texture({ source }) : Texture.EMPTY;
      old?.destroy(true);
      this.#picture = picture;
    }
    sprite.visible = picture !== undefined;
    if (!picture) return;
    const { style } = sprite.texture.source;
    const filter = view.scale >= CRISP_FROM ? 'nearest' : 'linear';
    if (style.magFilter !== filter) {
      style.magFilter = filter;
      style.update();
    }
    sprite.position.set(view.x, view.y);
    sprite.setSize(image.width * view.scale, image.height * view.scale);
  }
}

let shared: Promise<Stage> | undefined;

/** Made once and reused, since a browser allows only a few WebGL contexts. */
export const sharedStage = (): Promise<Stage> =>
  (shared ??= (async () => new Stage(await Surface.create(), await Surface.create()))());
