import { expect, test } from 'vitest';
import { tilesFor } from './tiles.ts';

const huge = { width: 20_000, height: 20_000 };
const names = (...args: Parameters<typeof tilesFor>) =>
  tilesFor(...args).map(({ level, column, row }) => `${level}/${column}/${row}`);

test('an ordinary image, or a huge one seen whole, needs no tiles', () => {
  expect(names({ width: 8000, height: 6000 }, { x: 0, y: 0, w: 500, h: 500 }, 2)).toEqual([]);
  expect(names(huge, { x: 0, y: 0, w: 20_000, h: 20_000 }, 0.04)).toEqual([]);
});

test('tiles are never coarser than the screen, and stop at the image’s edge', () => {
  expect(names(huge, { x: 900, y: 0, w: 1000, h: 500 }, 1)).toEqual(['0/1/0', '0/0/0']);
  expect(names(huge, { x: 19_000, y: -500, w: 4000, h: 3000 }, 0.24)).toEqual(['2/4/0']);
});
