import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mask, maskFrom } from '../../tests/support/arbitraries.ts';
import { areaOf } from '../shapes/index.ts';
import { bridgeRings } from './bridge.ts';
import { rectRing, signedArea } from './path.ts';
import { fillParts, packRuns, unpackRuns } from './runs.ts';
import { traceParts, traceRings } from './trace.ts';

describe('run lengths', () => {
  test('pack as COCO does', () => {
    expect(packRuns([0, 6])).toBe('06');
    expect(packRuns([100, 5, 3, 2])).toBe('T353M');
  });

  test('unpack to what was packed', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(2 ** 33)), (runs) => void expect(unpackRuns(packRuns(runs))).toEqual(runs)),
    );
  });

  test('refuse text outside the alphabet, and text cut short', () => {
    expect(unpackRuns('0 6')).toBeUndefined();
    expect(unpackRuns('0T')).toBeUndefined();
  });

  test('fill the pixels whose centres are inside', () => {
    expect(fillParts([[rectRing({ x: 0.6, y: 1, w: 2, h: 1.4 })]], 4, 3).runs).toEqual([4, 1, 2, 1, 4]);
  });
});

describe('tracing a mask', () => {
  test('encloses exactly its pixels', () => {
    fc.assert(
      fc.property(mask, (shape) => {
        const rings = traceRings(shape);
        expect(rings.reduce((sum, ring) => sum + signedArea(ring), 0)).toBe(areaOf(shape));
        expect(fillParts([rings], shape.width, shape.height).runs).toEqual(shape.runs);
      }),
      { numRuns: 500 },
    );
  });

  test('gives each hole to the part around it', () => {
    fc.assert(
      fc.property(
        mask,
        (shape) =>
          void expect(fillParts(traceParts(shape), shape.width, shape.height).runs).toEqual(shape.runs),
      ),
      { numRuns: 500 },
    );
  });

  test('keeps pixels that touch at a corner apart', () => {
    expect(traceParts(maskFrom([1, 0, 0, 1], 2, 2))).toHaveLength(2);
    expect(traceParts(maskFrom([0, 1, 1, 0], 2, 2))).toHaveLength(2);
  });
});

test('a bridged outline has the area and the pixels of its parts less their holes', () => {
  fc.assert(
    fc.property(mask, (shape) => {
      const ring = bridgeRings(traceParts(shape));
      expect(Math.abs(signedArea(ring))).toBe(areaOf(shape));
      expect(fillParts([[ring]], shape.width, shape.height).runs).toEqual(shape.runs);
    }),
  );
});
