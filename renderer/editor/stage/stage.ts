import { LiveLayer } from './live-layer.ts';
import type { LiveFrame } from './live-layer.ts';
import { PictureLayer } from './picture-layer.ts';
import type { PictureFrame } from './picture-layer.ts';
import { RestingLayer } from './resting-layer.ts';
import type { RestingFrame } from './resting-layer.ts';
import { prefersGpu, Surface } from './surface.ts';

interface Frames {
  picture?: PictureFrame;
  resting?: RestingFrame;
  live?: LiveFrame;
}

/** Three stacked canvases, each drawn only when its own part changes. */
export class Stage {
  readonly picture: PictureLayer;
  readonly #resting = new RestingLayer();
  readonly #live: LiveLayer;
  #next: Frames | undefined;

  constructor(pictureSurface: Surface, liveSurface: Surface) {
    this.picture = new PictureLayer(pictureSurface);
    this.#live = new LiveLayer(liveSurface);
  }

  get canvases(): HTMLCanvasElement[] {
    return [this.picture.canvas, this.#resting.canvas, this.#live.canvas];
  }

  /** Draws at the next frame. Whichever layer is not given stays as it is. */
  show(frames: Frames): void {
    if (!this.#next) requestAnimationFrame(() => this.#draw());
    this.#next = { ...this.#next, ...frames };
  }

  #draw(): void {
    const { picture, resting, live } = this.#next ?? {};
    this.#next = undefined;
    if (picture) this.picture.draw(picture);
    if (resting) this.#resting.draw(resting);
    if (live) this.#live.draw(live);
  }
}

async function createStage(): Promise<Stage> {
  const usesGpu = prefersGpu();
  return new Stage(await Surface.create(usesGpu), await Surface.create(usesGpu));
}

let shared: Promise<Stage> | undefined;

/** Made once and reused, since a browser allows only a few WebGL contexts. */
export const sharedStage = (): Promise<Stage> => (shared ??= createStage());
