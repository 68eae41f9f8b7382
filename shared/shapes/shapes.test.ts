import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape, box, coordinate, polygon } from '../../tests/support/arbitraries.ts';
import { rectRing } from '../geometry/path.ts';
import { centreOf, distance, transformRect } from '../geometry/point.ts';
import { areaOf, boundsOf, encloses, handlesOf, moveHandle, problemsOf, transformShape } from './index.ts';
import { insertVertex, nearestEdge, removeVertex } from './polygon.ts';
import { shapeSchema } from './schema.ts';

const frame = {
  kind: 'polygon',
  parts: [[rectRing({ x: 0, y: 0, w: 10, h: 10 }), [4, 4, 6, 4, 6, 6]]],
} as const;

test('moving a shape moves its bounds and keeps its area', () => {
  fc.assert(
    fc.property(
      anyShape.filter((s) => s.kind !== 'mask' && s.kind !== 'skeleton'),
      coordinate,
      coordinate,
      (shape, dx, dy) => {
        const moved = transformShape(shape, { sx: 1, sy: 1, dx, dy });
        expect(boundsOf(moved).x).toBeCloseTo(boundsOf(shape).x + dx, 4);
        expect(boundsOf(moved).y).toBeCloseTo(boundsOf(shape).y + dy, 4);
        expect(areaOf(moved)).toBeCloseTo(areaOf(shape), 3);
      },
    ),
  );
});

test('a turned shape that is stretched keeps its place, and lies where its outline would', () => {
  const scale = fc.constantFrom(0.5, 1, 1.25, 3);
  fc.assert(
    fc.property(
      box,
      fc.constantFrom('rotated-box', 'ellipse'),
      fc.constantFrom(0, 30, 90, 135, 180, 200, 270, -90),
      scale,
      scale,
      (rect: any, kind, angle, sx, sy) => {
        const [shape, by] = [
          { ...rect, kind, angle },
          { sx, sy, dx: 3, dy: 4 },
        ];
        const stretched = transformShape(shape, by);
        const [own, exact] = [boundsOf(stretched), transformRect(boundsOf(shape), by)];
        expect(distance(centreOf(own), centreOf(exact))).toBeLessThan(1e-4);
        expect(areaOf(stretched) / areaOf(shape)).toBeCloseTo(sx * sy, 3);
        if (angle % 90 === 0 || sx === sy)
          expect(Math.hypot(own.w - exact.w, own.h - exact.h)).toBeLessThan(1e-4);
      },
    ),
  );
});

test('a box resized past its opposite side turns over and never goes negative', () => {
  fc.assert(
    fc.property(box, fc.nat(3), coordinate, coordinate, (shape: any, corner, x, y) => {
      const resized: any = moveHandle(shape, corner, { x, y });
      expect(Math.min(resized.w, resized.h)).toBeGreaterThanOrEqual(0);
      const corners = handlesOf(resized).slice(0, 4);
      for (const wanted of [{ x, y }, handlesOf(shape)[(corner + 2) % 4]!]) {
        expect(corners.some((c) => Math.hypot(c.x - wanted.x, c.y - wanted.y) < 1e-5)).toBe(true);
      }
    }),
  );
});

test('removing a vertex that was just added restores the polygon', () => {
  fc.assert(
    fc.property(polygon, coordinate, coordinate, (shape: any, x, y) => {
      const { after, at } = nearestEdge(shape, { x, y });
      expect(removeVertex(insertVertex(shape, after, at), after + 1)).toEqual(shape);
    }),
  );
});

test('a hole is outside its polygon, and goes when it loses its third vertex', () => {
  expect([encloses(frame, { x: 1, y: 1 }), encloses(frame, { x: 5.5, y: 4.5 })]).toEqual([true, false]);
  expect(areaOf(frame)).toBe(98);
  expect(removeVertex(frame, 5)?.parts).toEqual([[frame.parts[0][0]]]);
  expect(removeVertex({ kind: 'polygon', parts: [[[0, 0, 1, 0, 1, 1]]] }, 0)).toBeUndefined();
});

test('a turned box is bounded by its corners', () => {
  const { x, y, w, h } = boundsOf({ kind: 'rotated-box', x: 10, y: 30, w: 40, h: 12, angle: 90 });
  expect([x, y, w, h].map(Math.round)).toEqual([24, 16, 12, 40]);
});

test('faulty boxes are named as such', () => {
  expect(problemsOf({ kind: 'box', x: 1, y: 1, w: 0, h: 0 })).toEqual(['It has no area.']);
  expect(problemsOf({ kind: 'box', x: 1, y: 1, w: -2, h: 3 })).toEqual(['Its size is negative.']);
});

test('the schema passes every shape unchanged, and no broken one', () => {
  fc.assert(fc.property(anyShape, (shape) => void expect(shapeSchema.parse(shape)).toEqual(shape)));
  expect(shapeSchema.safeParse({ kind: 'box', x: NaN, y: 0, w: 1, h: 1 }).success).toBe(false);
  expect(shapeSchema.safeParse({ kind: 'polygon', parts: [[[1, 2, 3]]] }).success).toBe(false);
});
