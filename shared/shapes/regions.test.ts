import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coordinate, maskFrom } from '../../tests/support/arbitraries.ts';
import { smallestRect } from '../geometry/hull.ts';
import { fillStroke } from '../geometry/stroke.ts';
import { areaOf, handlesOf, moveHandle, outlineOf } from './index.ts';
import { combine, toMask, toPolygon } from './regions.ts';

const size = { width: 6, height: 5 };
const pixels = fc.array(fc.nat(1), { minLength: 30, maxLength: 30 });
const side = fc.integer({ min: 1, max: 30 });
const box = fc.record({ kind: fc.constant('box' as const), x: fc.nat(30), y: fc.nat(30), w: side, h: side });
const turned = fc.record({
  kind: fc.constant('rotated-box' as const),
  x: coordinate,
  y: coordinate,
  w: side,
  h: side,
  angle: fc.nat(359),
});

test('masks join and subtract pixel by pixel', () => {
  fc.assert(
    fc.property(pixels, pixels, (a, b) => {
      for (const [how, expected] of [
        ['join', a.map((on, i) => on | b[i]!)],
        ['subtract', a.map((on, i) => on & ~b[i]!)],
      ] as const) {
        expect(combine(how, maskFrom(a, 6, 5), [maskFrom(b, 6, 5)], size)).toEqual(
          expected.includes(1) ? maskFrom(expected, 6, 5) : undefined,
        );
      }
    }),
  );
});

test('polygons join and subtract as their masks do', () => {
  const big = { width: 64, height: 64 };
  fc.assert(
    fc.property(box, box, box, fc.constantFrom('join' as const, 'subtract' as const), (a, b, c, how) => {
      const exact = combine(how, a, [b, c], big);
      expect(exact && toMask(exact, big)).toEqual(combine(how, toMask(a, big), [b, c], big));
    }),
  );
});

test('a ring that is painted keeps its hole and its area as a polygon, with far fewer points', () => {
  const big = { width: 100, height: 100 };
  const disc = (diameter: number) => ({
    kind: 'mask' as const,
    ...fillStroke([{ x: 50, y: 50 }], diameter, 100, 100),
  });
  const ring = combine('subtract', disc(80), [disc(40)], big)!;
  const polygon = toPolygon(ring);
  expect(areaOf(ring) / (Math.PI * (40 ** 2 - 20 ** 2))).toBeCloseTo(1, 1);
  expect(areaOf(toMask(polygon, big)) / areaOf(ring)).toBeCloseTo(1, 1);
  expect(polygon.parts.map((rings) => rings.length)).toEqual([2]);
  expect(polygon.parts.flat(2).length).toBeLessThan(outlineOf(ring).rings!.flat().length / 2);
});

test('resizing a turned box by a corner leaves the opposite corner where it was', () => {
  fc.assert(
    fc.property(turned, fc.nat(3), coordinate, coordinate, (shape, corner, x, y) => {
      const after = handlesOf(moveHandle(shape, corner, { x, y })).slice(0, 4);
      for (const wanted of [{ x, y }, handlesOf(shape)[(corner + 2) % 4]!]) {
        expect(
          Math.min(...after.map((each) => Math.hypot(each.x - wanted.x, each.y - wanted.y))),
        ).toBeLessThan(0.02);
      }
    }),
  );
});

test('the smallest rectangle around a turned box is that box', () => {
  fc.assert(
    fc.property(turned, (shape) => {
      const { w, h } = smallestRect(outlineOf(shape).rings!);
      expect(w * h).toBeCloseTo(shape.w * shape.h, 0);
    }),
  );
});
