import { messageOf } from '../../shared/errors.ts';
import { clamp } from '../../shared/geometry/point.ts';
import type { ValueRange } from '../../shared/model/pictures.ts';
import { Pictures } from './pictures.ts';
import type { Picture } from './pictures.ts';

/** How long the window must hold still before true values are fetched for it. */
const SETTLE_MS = 120;

/** The picture on show and how it is toned. The settings carry on from image to image. */
export class Display {
  /** Undefined while it loads, or if there is none. */
  picture = $state.raw<Picture>();
  /** Why there is no picture. */
  problem = $state<string>();
  brightness = $state(1);
  contrast = $state(1);
  gamma = $state(1);
  /** For deep images. Undefined shows each from its lowest value to its highest. */
  window = $state.raw<ValueRange>();
  readonly #pictures = new Pictures();
  #ref: string | undefined;
  #settling: ReturnType<typeof setTimeout> | undefined;

  isAdjusted = $derived(
    this.brightness !== 1 || this.contrast !== 1 || this.gamma !== 1 || this.window !== undefined,
  );

  /** What each of the picture's 256 levels becomes, from 0 to 1. Undefined where nothing changes. */
  tones = $derived.by((): number[] | undefined => {
    const { range, window: loaded = range } = this.picture ?? {};
    const wanted = this.window ?? range;
    // Until the core has sent the wanted window's true values, the loaded ones are stretched to match.
    const isStretched = range && loaded && wanted && loaded.join() !== wanted.join();
    if (!isStretched && this.brightness === 1 && this.contrast === 1 && this.gamma === 1) return undefined;
    return Array.from({ length: 256 }, (_, level) => {
      let tone = level / 255;
      if (isStretched)
        tone = (loaded[0] + tone * (loaded[1] - loaded[0]) - wanted[0]) / (wanted[1] - wanted[0]);
      return clamp(((tone - 0.5) * this.contrast + 0.5) * this.brightness, 0, 1) ** (1 / this.gamma);
    });
  });

  setWindow(window: ValueRange | undefined): void {
    this.window = window;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => void this.#load(), SETTLE_MS);
  }

  reset(): void {
    this.brightness = this.contrast = this.gamma = 1;
    if (this.window) this.setWindow(undefined);
  }

  preload(ref: string): void {
    this.#pictures.preload(ref, this.window);
  }

  show(ref: string | undefined): void {
    if (ref === this.#ref && this.picture) return;
    [this.#ref, this.picture, this.problem] = [ref, undefined, undefined];
    void this.#load();
  }

  async #load(): Promise<void> {
    const [ref, window] = [this.#ref, this.window];
    if (ref === undefined) return;
    const isWanted = (): boolean => ref === this.#ref && window === this.window;
    try {
      const picture = await this.#pictures.show(ref, window);
      if (isWanted()) this.picture = picture;
    } catch (error) {
      if (isWanted()) this.problem = messageOf(error);
    }
  }
}
