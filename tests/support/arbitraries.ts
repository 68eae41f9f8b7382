import fc from 'fast-check';
import { runsFromRanges } from '../../shared/geometry/runs.ts';

export const coordinate = fc.integer({ min: 0, max: 4000 }).map((n) => n / 100);
const length = fc.integer({ min: 1, max: 2000 }).map((n) => n / 100);
const pathOf = (least: number) =>
  fc.array(fc.tuple(coordinate, coordinate), { minLength: least, maxLength: 7 }).map((p) => p.flat());
const rect = { x: coordinate, y: coordinate, w: length, h: length };
const kind = (name: string, fields: object) =>
  fc.record({ kind: fc.constant(name), ...fields }, { noNullPrototype: true });

/** Pixels in column order, each 0 or 1. */
export const maskFrom = (pixels: number[], width: number, height: number) => ({
  kind: 'mask' as const,
  ...runsFromRanges(
    pixels.flatMap((on, i) => (on ? [[i, i + 1] as [number, number]] : [])),
    width,
    height,
  ),
});

export const mask = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }))
  .chain(([w, h]) =>
    fc.array(fc.nat(1), { minLength: w * h, maxLength: w * h }).map((pixels) => maskFrom(pixels, w, h)),
  );

export const box = kind('box', rect);
export const simplePolygon = pathOf(3).map((ring) => ({ kind: 'polygon', parts: [[ring]] }));
export const polygon = kind('polygon', {
  parts: fc.array(fc.array(pathOf(3), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 }),
});

export const anyShape: fc.Arbitrary<any> = fc.oneof(
  box,
  polygon,
  mask,
  kind('rotated-box', { ...rect, angle: fc.nat(359) }),
  kind('ellipse', { ...rect, angle: fc.nat(359) }),
  kind('polyline', { points: pathOf(2) }),
  kind('cuboid', { points: fc.array(coordinate, { minLength: 16, maxLength: 16 }) }),
  kind('points', { points: pathOf(1) }),
  pathOf(1).map((points) => ({
    kind: 'skeleton',
    points,
    visibility: points.slice(points.length / 2).map((v) => Math.floor(v) % 3),
  })),
);

/** Text that is awkward in a file name, in XML or in YAML. */
export const awkwardText = fc.oneof(
  fc.constantFrom(
    'no',
    '007',
    'null',
    'a: b',
    '#1',
    '<b>&"\'',
    '../up',
    'CON',
    '=1+1',
    'Größe 🙂',
    '__proto__',
    'images',
    'names',
    '- x',
    'a\\b',
    'a.b',
  ),
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 6 }).filter((text) => text === text.trim()),
);
