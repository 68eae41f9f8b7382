// A browser caps an element's height: at 33 million device pixels, and so lower on a zoomed screen.
// A longer list scrolls in a shorter element, and is shifted up by as much as is left out above the view.
import { clamp } from '../../shared/geometry/point.ts';

export const TALLEST = 3_000_000;
/** This much at either end is never left out, so that small steps reach both ends exactly. */
const END = 40_000;

export interface ScrollPlace {
  /** From the top of the whole list. */
  top: number;
  /** Of the element. */
  scrollTop: number;
}

const leftOut = (at: number, within: number, length: number): number =>
  length > TALLEST ? Math.round((length - TALLEST) * clamp((at - END) / (within - 2 * END), 0, 1)) : 0;

export const placeAt = (top: number, length: number): ScrollPlace => ({
  top,
  scrollTop: top - leftOut(top, length, length),
});

/** A step, by wheel or key, moves the list as far as the element. A leap goes to the same share of the list. */
export function scrolledTo(
  from: ScrollPlace,
  scrollTop: number,
  length: number,
  isStep: boolean,
): ScrollPlace {
  if (!isStep || length <= TALLEST)
    return { top: scrollTop + leftOut(scrollTop, TALLEST, length), scrollTop };
  const exact = placeAt(clamp(from.top + scrollTop - from.scrollTop, 0, length), length);
  // Putting the element right interrupts smooth scrolling, so it is left to drift a little.
  const mayDrift =
    exact.top > END && exact.top < length - END && Math.abs(exact.scrollTop - scrollTop) < END / 2;
  return mayDrift ? { top: exact.top, scrollTop } : exact;
}
