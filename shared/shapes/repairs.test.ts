import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cocoFill } from '../geometry/coco-fill.ts';
import { crossingOf } from '../geometry/crossing.ts';
import { fillParts, pixelCount, sharedPixels } from '../geometry/runs.ts';
import { areaOf, boundsOf } from './index.ts';
import { polygonOf } from './polygon.ts';
import { toMask } from './regions.ts';
import { clipped, turned, untangled } from './repairs.ts';

const size = { width: 40, height: 30 };
const ring = fc
  .array(fc.tuple(fc.integer({ min: -200, max: 600 }), fc.integer({ min: -200, max: 500 })), {
    minLength: 3,
    maxLength: 8,
  })
  .map((points) => points.flat().map((value) => value / 10));

test('a bow tie crosses itself, and a bridge to a hole does not', () => {
  expect(crossingOf([0, 0, 10, 10, 10, 0, 0, 10])).toEqual({ x: 5, y: 5 });
  expect(crossingOf([0, 0, 9, 0, 9, 9, 0, 9, 0, 0, 3, 3, 3, 6, 6, 6, 6, 3, 3, 3])).toBeUndefined();
  const mended: any = untangled(polygonOf([0, 0, 10, 10, 10, 0, 0, 10]));
  expect([mended.parts.length, areaOf(mended)]).toEqual([2, 50]);
});

test('a clipped triangle lies on the image and covers the same pixels', () => {
  fc.assert(
    fc.property(ring, (points) => {
      const shape = polygonOf(points.slice(0, 6));
      const cut = clipped(shape, size);
      const { x, y, w, h } = boundsOf(cut ?? polygonOf([0, 0]));
      expect(Math.min(x, y, size.width - x - w, size.height - y - h)).toBeGreaterThanOrEqual(-1e-6);
      expect(
        Math.abs(areaOf(toMask(shape, size)) - (cut ? areaOf(toMask(cut, size)) : 0)),
      ).toBeLessThanOrEqual(8);
    }),
  );
});

test.each([5, 6, 7, 8])('a rotated box and its corners turn alike for orientation %i', (orientation) => {
  const box = { kind: 'rotated-box', x: 4, y: 6, w: 16, h: 6, angle: 25 } as const;
  const [one, other] = [
    toMask(turned(box, orientation, size), size),
    turned(toMask(box, { width: 30, height: 40 }), orientation, size),
  ] as any[];
  expect(sharedPixels(one.runs, other.runs) / pixelCount(one.runs)).toBeGreaterThan(0.97);
});

/** The definition, step by fine step. */
function slowCocoFill(points: number[], width: number, height: number) {
  const fine = points.map((value) => Math.trunc(5 * value + 0.5));
  const walk: number[][] = [];
  for (let i = 0; i < fine.length; i += 2) {
    const [a, b] = [fine.slice(i, i + 2), fine.slice((i + 2) % fine.length).slice(0, 2)];
    const long = Math.abs(b[0]! - a[0]!) >= Math.abs(b[1]! - a[1]!) ? 0 : 1;
    const [low, high] = a[long]! > b[long]! ? [b, a] : [a, b];
    const length = high[long]! - low[long]!;
    const steps = Array.from({ length: length && length + 1 }, (_, t) => {
      const point = [
        low[long]! + t,
        Math.trunc(low[1 - long]! + ((high[1 - long]! - low[1 - long]!) / length) * t + 0.5),
      ];
      return long ? point.reverse() : point;
    });
    walk.push(...(low === a ? steps : steps.reverse()));
  }
  const pixels = new Uint8Array(width * height + 1);
  walk.slice(1).forEach(([x, y], i) => {
    const column = (Math.min(x!, walk[i]![0]!) + 0.5) / 5 - 0.5;
    const row = Math.ceil(Math.min(height, Math.max(0, (Math.min(y!, walk[i]![1]!) + 0.5) / 5 - 0.5)));
    if (x !== walk[i]![0] && Number.isInteger(column) && column >= 0 && column < width)
      pixels[column * height + row]! ^= 1;
  });
  let inside = 0;
  return [...pixels.slice(0, -1)].map((mark) => (inside ^= mark)).join('');
}

test('COCO’s fill equals its definition', () => {
  fc.assert(
    fc.property(ring, (points) => {
      const { runs } = cocoFill([[points]], 40, 30);
      expect(runs.map((run, i) => String(i % 2).repeat(run)).join('')).toBe(slowCocoFill(points, 40, 30));
    }),
    { numRuns: 500 },
  );
});

test('shared pixels are those that both bitmaps fill', () => {
  fc.assert(
    fc.property(ring, ring, (a, b) => {
      const [one, other] = [a, b].map((points) => fillParts([[points]], 40, 30).runs);
      const both = pixelCount(one!) + pixelCount(other!) - pixelCount(fillParts([[a], [b]], 40, 30).runs);
      expect(sharedPixels(one!, other!)).toBe(both);
    }),
  );
});
