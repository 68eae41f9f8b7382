import { expect, test } from 'vitest';
import { placeAt, scrolledTo, TALLEST } from './long-scroll.ts';

const VIEW = 700;

test.each([5000, TALLEST + 1, 40_000_000, 1_500_000_000])(
  'in a list of %i pixels, leaps and even steps reach both ends',
  (length) => {
    const lowest = Math.min(length, TALLEST) - VIEW;
    expect(scrolledTo(placeAt(0, length), lowest, length, false).top).toBe(length - VIEW);
    expect(scrolledTo(placeAt(length - VIEW, length), 0, length, false).top).toBe(0);
    const run = Math.min(200_000, length - VIEW);
    for (const [start, step] of [
      [run, -100],
      [length - VIEW - run, 100],
    ]) {
      let place = placeAt(start, length);
      const tops = Array.from({ length: run / 100 }, () => {
        place = scrolledTo(place, Math.max(0, Math.min(lowest, place.scrollTop + step)), length, true);
        return place.top;
      });
      expect(tops).toEqual(tops.map((_, i) => start + (i + 1) * step));
      expect(place.scrollTop).toBe(step < 0 ? 0 : lowest);
    }
  },
);
