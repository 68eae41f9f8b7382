import type { Sound } from '../../../shared/audio/sound.ts';
import type { Stretch } from '../../../shared/audio/time.ts';
import { clamp, round } from '../../../shared/geometry/point.ts';

const FEWEST_FRAMES = 32;

/** The stretch of a sound that is in view. Places are pixels from its left. */
export class Timeline implements Stretch {
  width = $state(1);
  start = $state(0);
  length = $state(1);
  readonly duration: number;
  readonly #rate: number;

  constructor({ frames, rate }: Sound) {
    this.duration = this.length = frames / rate;
    this.#rate = rate;
  }

  get end(): number {
    return this.start + this.length;
  }

  /** Pixels to a second. */
  get scale(): number {
    return Math.max(1, this.width) / this.length;
  }

  placeOf(time: number): number {
    return (time - this.start) * this.scale;
  }

  timeAt(place: number): number {
    return this.start + place / this.scale;
  }

  /** To a millisecond, or to a sample where the view is finer than that. */
  tidy(time: number): number {
    return this.scale < 1000 ? round(time, 3) : round(Math.round(time * this.#rate) / this.#rate, 6);
  }

  show(start: number, length = this.length): void {
    this.length = this.#allowed(length);
    this.start = clamp(start, 0, this.duration - this.length);
  }

  zoom(factor: number, about: number): void {
    const length = this.#allowed(this.length / factor);
    this.show(about - ((about - this.start) * length) / this.length, length);
  }

  frame({ start, end }: Stretch): void {
    const length = this.#allowed((end - start) * 1.5);
    this.show((start + end - length) / 2, length);
  }

  /** Moves only if it must. */
  reveal(stretch: Stretch): void {
    const { start, end } = stretch;
    if (end - start > this.length) this.frame(stretch);
    else if (start < this.start || end > this.end) this.show((start + end - this.length) / 2);
  }

  #allowed(length: number): number {
    return Math.min(this.duration, Math.max(length, FEWEST_FRAMES / this.#rate));
  }
}
