import { describe, expect, test } from 'vitest';
import { seeded } from '../../tests/support/photos.ts';
import { verticesOf } from '../geometry/path.ts';
import { distance } from '../geometry/point.ts';
import { pixelCount, sharedPixels } from '../geometry/runs.ts';
import { areaOf, boundsOf, encloses } from '../shapes/index.ts';
import { toMask } from '../shapes/regions.ts';
import { grabCut } from './grabcut.ts';
import { neighbourOf } from './grid.ts';
import { followEdge } from './live-wire.ts';
import { minimumCut } from './max-flow.ts';
import { Solver } from './solver.ts';
import { wandRegion } from './wand.ts';

const [RED, BLUE, GREY] = [
  [200, 60, 50],
  [50, 80, 190],
  [120, 130, 120],
];

function painted(width: number, height: number, colourAt: (x: number, y: number) => number[], grain = 16) {
  const [random, data] = [seeded(1), new Uint8ClampedArray(4 * width * height)];
  for (let i = 0; i < width * height; i++) {
    const colour = colourAt((i % width) + 0.5, Math.floor(i / width) + 0.5);
    for (let c = 0; c < 3; c++) data[4 * i + c] = colour[c]! + grain * (random() - 0.5);
  }
  return { pixels: { data, width, height }, size: { width, height } };
}

function iou(mask: any, shape: any) {
  const truth = toMask(shape, mask).runs;
  const both = sharedPixels(mask.runs, truth);
  return both / (pixelCount(mask.runs) + pixelCount(truth) - both);
}

const disc = (x: number, y: number, r: number) => ({
  kind: 'ellipse',
  x: x - r,
  y: y - r,
  w: 2 * r,
  h: 2 * r,
  angle: 0,
});
const click = (x: number, y: number, isInside = true) => ({ points: [{ x, y }], width: 3, isInside });
const has = (mask: any, x: number, y: number) => encloses(mask, { x: x + 0.5, y: y + 0.5 });

test('the cut is as cheap as the best of all cuts', () => {
  const size = { width: 3, height: 3 };
  const heads = Int32Array.from({ length: 72 }, (_, arc) =>
    neighbourOf(size, (arc >> 3) % 3, Math.floor(arc / 24), arc & 7),
  );
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    const capacities = heads.map((head) => (head < 0 ? 0 : Math.floor(8 * random() ** 2)));
    const terminals = Int32Array.from({ length: 9 }, () => Math.round(40 * (random() - 0.5)));
    const price = (side: (node: number) => number) =>
      terminals.reduce((sum, pull, node) => sum + Math.max(0, side(node) ? -pull : pull), 0) +
      capacities.reduce((sum, each, arc) => sum + (side(arc >> 3) && !side(heads[arc]!) ? each : 0), 0);
    const sides = minimumCut({ heads, capacities: capacities.slice(), terminals: terminals.slice() });
    const all = Array.from({ length: 512 }, (_, bits) => price((node) => (bits >> node) & 1));
    expect(price((node) => sides[node]!)).toBe(Math.min(...all));
  }
});

describe('GrabCut', () => {
  const ball = painted(120, 90, (x, y) => (Math.hypot(x - 70, y - 40) < 25 ? (y < 40 ? RED : BLUE) : GREY));
  const box = { x: 38, y: 8, w: 66, h: 62 };

  test('finds an object of two colours in a rough box', () => {
    expect(iou(grabCut(ball, { box, strokes: [], reach: 0 }), disc(70, 40, 25))).toBeGreaterThan(0.97);
  });

  test('a click finds the patch under it, and a second one the rest', () => {
    const strokes = [click(70, 28)];
    expect(boundsOf(grabCut(ball, { strokes, reach: 100 }))).toMatchObject({ x: 45, y: 15, w: 50 });
    expect(
      iou(grabCut(ball, { strokes: [...strokes, click(70, 52)], reach: 100 }), disc(70, 40, 25)),
    ).toBeGreaterThan(0.97);
  });

  test('a stroke outside takes away the part that it is on', () => {
    const mask = grabCut(ball, { box, strokes: [click(70, 55, false)], reach: 0 });
    expect([has(mask, 70, 25), has(mask, 55, 48), has(mask, 85, 48)]).toEqual([true, false, false]);
  });

  test('a stroke inside reaches beyond the box', () => {
    const mask = grabCut(ball, { box: { ...box, w: 48 }, strokes: [click(90, 35)], reach: 0 });
    expect(has(mask, 92, 38)).toBe(true);
  });

  test('the edge is exact in an image much finer than the first grid, and scales with an overview', () => {
    const large = painted(700, 500, (x, y) => (x > 101 && x < 603 && y > 57 && y < 444 ? RED : GREY));
    const prompt = (k: number) => ({
      box: { x: 70 * k, y: 30 * k, w: 570 * k, h: 440 * k },
      strokes: [],
      reach: 0,
    });
    expect(iou(grabCut(large, prompt(1)), { kind: 'box', x: 101, y: 57, w: 502, h: 387 })).toBe(1);
    const mask = grabCut({ ...large, size: { width: 7000, height: 5000 } }, prompt(10));
    expect(boundsOf(mask)).toEqual({ x: 1010, y: 570, w: 5020, h: 3870 });
  });

  test.each([
    ['the whole image', { x: 0, y: 0, w: 30, h: 20 }],
    ['one pixel', { x: 29, y: 19, w: 1, h: 1 }],
    ['a sliver', { x: 3, y: 0, w: 1, h: 20 }],
  ])('gives something for %s of a blank picture', (_, box) => {
    const mask = grabCut(
      painted(30, 20, () => GREY, 0),
      { box, strokes: [], reach: 0 },
    );
    expect(areaOf(mask)).toBeGreaterThan(0);
    expect(mask.runs.reduce((sum, run) => sum + run)).toBe(600);
  });
});

describe('the wand', () => {
  const stripes = painted(60, 20, (x) => [[100, 120, 200, 100][Math.floor(x / 15)]!, 0, 0], 0);

  test('takes what is connected and within the tolerance', () => {
    expect([19, 20, 100].map((most) => boundsOf(wandRegion(stripes, { x: 3, y: 3 }, most)).w)).toEqual([
      15, 30, 60,
    ]);
  });

  test('follows a region far beyond its first window', () => {
    const band = painted(4000, 12, (x, y) => (y > 4 && y < 8 && x < 3900 ? RED : GREY));
    expect(boundsOf(wandRegion(band, { x: 5, y: 6 }, 30))).toEqual({ x: 0, y: 4, w: 3900, h: 4 });
  });

  test('adds and subtracts in order, and gives the polygon too', () => {
    const solver = new Solver();
    solver.look(stripes);
    const clicks = [
      [3, 20, 1],
      [50, 0, 1],
      [20, 0, 0],
    ].map(([x, tolerance, adds]) => ({ at: { x: x!, y: 3 }, tolerance: tolerance!, adds: adds === 1 }));
    const { mask, polygon } = solver.answer({ about: 'colour', clicks }) as any;
    expect([areaOf(mask), areaOf(polygon), polygon.parts.length]).toEqual([600, 600, 2]);
  });
});

describe('the live wire', () => {
  const ball = painted(160, 160, (x, y) => (Math.hypot(x - 80, y - 80) < 50 ? RED : GREY));

  test('goes round the edge rather than across', () => {
    const edge = followEdge(ball, { x: 30, y: 80 }, { x: 80, y: 30 });
    expect(edge.length).toBeGreaterThan(3);
    expect(edge.at(-1)).toEqual({ x: 80, y: 30 });
    for (const at of edge) expect(Math.abs(distance(at, { x: 80, y: 80 }) - 50)).toBeLessThan(1.5);
  });

  test('goes straight where there is no edge', () => {
    expect(followEdge(ball, { x: 65, y: 70 }, { x: 95, y: 82 })).toEqual(verticesOf([95, 82]));
  });
});
