import { clamp } from '../../../shared/geometry/point.ts';
import { roundStep } from '../../../shared/numbers.ts';
import type { Stretch } from '../../../shared/tracks/tracks.ts';

const WIDEST_FRAME_PX = 32;
const TICK_SPACING_PX = 64;
/** Room at both ends, for half a keyframe's mark. */
const EDGE_PX = 8;

/** Which frames the timeline shows, and where. Each frame is a cell, with its marks in the middle. */
export class TimeScale {
  width = $state(1);
  #zoom = $state(1);
  #first = $state(0);
  readonly #frames: () => number;

  #room = $derived(Math.max(1, this.width - 2 * EDGE_PX));
  #mostZoom = $derived.by(() => Math.max(1, (this.#frames() * WIDEST_FRAME_PX) / this.#room));
  /** How many frames are in sight, and the first of them. Neither need be whole. */
  span = $derived.by(() => this.#frames() / Math.min(this.#zoom, this.#mostZoom));
  first = $derived.by(() => clamp(this.#first, 0, this.#frames() - this.span));
  perFrame = $derived(this.#room / this.span);
  canZoomIn = $derived(this.#zoom < this.#mostZoom);
  canZoomOut = $derived(Math.min(this.#zoom, this.#mostZoom) > 1);

  ticks = $derived.by((): number[] => {
    const least = Math.max(1, TICK_SPACING_PX / this.perFrame);
    const step = roundStep(least);
    const start = Math.ceil(this.first / step) * step;
    // The last one needs room for its number.
    const room = least / 3;
    const length = Math.max(0, Math.ceil((this.first + this.span - 0.5 - room - start) / step));
    return Array.from({ length }, (_, i) => start + i * step);
  });

  constructor(frames: () => number) {
    this.#frames = frames;
  }

  /** Of a frame's left edge. */
  xOf(frame: number): number {
    return EDGE_PX + (frame - this.first) * this.perFrame;
  }

  middleOf(frame: number): number {
    return this.xOf(frame + 0.5);
  }

  frameAt(x: number): number {
    return clamp(Math.floor(this.first + (x - EDGE_PX) / this.perFrame), 0, this.#frames() - 1);
  }

  /** The part of a stretch that is in sight, wide enough to see. */
  barOf({ first, last }: Stretch): { x: number; width: number } | undefined {
    const [left, right] = [
      Math.max(-EDGE_PX, this.xOf(first)),
      Math.min(this.width + EDGE_PX, this.xOf(last + 1)),
    ];
    return right > left ? { x: left, width: Math.max(2, right - left) } : undefined;
  }

  /** That frame stays where it is. */
  zoom(factor: number, about: number): void {
    const share = clamp((about + 0.5 - this.first) / this.span, 0, 1);
    this.#zoom = clamp(Math.min(this.#zoom, this.#mostZoom) * factor, 1, this.#mostZoom);
    this.#first = about + 0.5 - share * this.span;
  }

  pan(pixels: number): void {
    this.#first = this.first + pixels / this.perFrame;
  }

  /** Turns the page if a frame is out of sight, or moves only as far as it must. */
  reveal(frame: number, isGently: boolean): void {
    const margin = isGently ? 0 : 0.85 * this.span;
    if (frame < this.first) this.#first = frame - margin;
    else if (frame + 1 > this.first + this.span) this.#first = frame + 1 - this.span + margin;
  }
}
