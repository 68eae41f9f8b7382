import { untrack } from 'svelte';
import { clamp } from '../../shared/geometry/point.ts';
import { placeAt, scrolledTo, TALLEST } from './long-scroll.ts';
import type { ScrollPlace } from './long-scroll.ts';

/** More than a wheel or key moves in a frame, and about what a pixel of the scroll bar stands for. */
const LONGEST_STEP = 2500;

/** The scrolling of a list of any length. */
export class Scroller {
  viewport = $state<HTMLElement>();
  viewHeight = $state(0);
  #place = $state.raw<ScrollPlace>({ top: 0, scrollTop: 0 });
  readonly #length: () => number;
  readonly #known = $derived.by(() => this.#length());

  /** `length` is 0 until the list is laid out. */
  constructor(length: () => number, top = 0) {
    this.#length = length;
    this.#place = { top, scrollTop: top };
  }

  /** To attach to the list's element: it has to be laid out before it can be scrolled. */
  readonly keepPlace = (): void => {
    if (this.#known > 0) untrack(() => this.top > 0 && this.goTo(this.top));
  };

  get top(): number {
    return this.#place.top;
  }

  /** Of the list's element. */
  get height(): number {
    return Math.min(this.#length(), TALLEST);
  }

  /** Where in the list's element this part of the list lies. */
  offsetOf(top: number): number {
    return top - this.#place.top + this.#place.scrollTop;
  }

  goTo(top: number): void {
    const length = this.#length();
    this.#place = placeAt(clamp(top, 0, length), length);
    if (!this.viewport) return;
    this.viewport.scrollTop = this.#place.scrollTop;
    // The element stops at its end, and then so does the list.
    this.#place = scrolledTo(this.#place, this.viewport.scrollTop, length, true);
  }

  /** Scrolls no further than it takes to see this part of the list. */
  reveal(top: number, height: number): void {
    const wanted = Math.min(top, Math.max(this.top, top + height - this.viewHeight));
    if (wanted !== this.top) this.goTo(wanted);
  }

  readonly onscroll = (): void => {
    if (!this.viewport) return;
    const { scrollTop } = this.viewport;
    const isStep = Math.abs(scrollTop - this.#place.scrollTop) <= Math.max(LONGEST_STEP, this.viewHeight);
    this.#place = scrolledTo(this.#place, scrollTop, this.#length(), isStep);
    if (this.#place.scrollTop !== scrollTop) this.viewport.scrollTop = this.#place.scrollTop;
  };
}
