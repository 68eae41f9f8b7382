import { expect, test } from 'vitest';
import { seeded } from '../../tests/support/photos.ts';
import { overlapOf } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import { startTracking } from './tracker.ts';

const [width, height] = [200, 120];
const random = seeded(3);
const tiles = Array.from({ length: 16 }, () => [0, 1, 2].map(() => 30 + 190 * random()));

/** A thing of coloured tiles, or a plain one, on a wavy and grainy ground. */
function frame(box?: Rect, { light = 1, isPlain = false } = {}) {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [(i % width) + 0.5, Math.floor(i / width) + 0.5];
    const [u, v] = box ? [(x - box.x) / box.w, (y - box.y) / box.h] : [-1, -1];
    const tile =
      u >= 0 && u < 1 && v >= 0 && v < 1 && tiles[isPlain ? 0 : 4 * Math.floor(4 * v) + Math.floor(4 * u)];
    const ground = 120 + 30 * Math.sin(x / 9) * Math.cos(y / 13);
    for (let c = 0; c < 3; c++) data[4 * i + c] = light * (tile ? tile[c]! : ground) + 10 * (random() - 0.5);
  }
  return { data, width, height };
}

test.each([
  ['moves fast', (n: number) => ({ x: 10 + 12 * n, y: 20 + 4 * n, w: 30, h: 24 }), {}],
  ['is plain', (n: number) => ({ x: 10 + 5 * n, y: 60 - 3 * n, w: 30, h: 24 }), { isPlain: true }],
  ['is tiny', (n: number) => ({ x: 10 + 6 * n, y: 50, w: 8, h: 8 }), {}],
  ['grows', (n: number) => ({ x: 60, y: 30, w: 40 * 1.025 ** n, h: 30 * 1.025 ** n }), {}],
  ['shrinks', (n: number) => ({ x: 60 - n, y: 30, w: 70 * 0.975 ** n, h: 50 * 0.975 ** n }), {}],
])('follows an object that %s, while the light fades', (_, boxAt, look) => {
  const tracker = startTracking(frame(boxAt(0), look), boxAt(0));
  for (let n = 1; n <= 12; n++)
    expect(
      overlapOf(tracker.next(frame(boxAt(n), { ...look, light: 1 - n / 60 }))!, boxAt(n)),
    ).toBeGreaterThan(0.85);
});

test('says when the object is gone, and finds it when it is back', () => {
  const box = { x: 80, y: 40, w: 30, h: 30 };
  const tracker = startTracking(frame(box), box);
  expect(tracker.next(frame())).toBeUndefined();
  expect(overlapOf(tracker.next(frame({ ...box, x: 90 }))!, { ...box, x: 90 })).toBeGreaterThan(0.9);
});

test('loses an object that leaves the frame', () => {
  const boxAt = (n: number) => ({ x: 150 + 10 * n, y: 40, w: 30, h: 30 });
  const tracker = startTracking(frame(boxAt(0)), boxAt(0));
  const found = [1, 2, 3, 4, 5, 6].map((n) => tracker.next(frame(boxAt(n))) !== undefined);
  expect([found[1], found[4], found[5]]).toEqual([true, false, false]);
});

test('has nothing to follow in a blank or empty box', () => {
  const blank = { data: new Uint8Array(4 * width * height).fill(200), width, height };
  expect(startTracking(blank, { x: 5, y: 5, w: 20, h: 20 }).next(blank)).toBeUndefined();
  expect(startTracking(frame(), { x: 5, y: 5, w: 0, h: 20 }).next(frame())).toBeUndefined();
});
