// GrabCut (Rother, Kolmogorov and Blake, 2004): colours and a cut, each improved by the other in turn.
// It runs on a coarse grid. Finer grids then cut again, but only in a band along the border.
import { clamp } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import type { Mask } from '../shapes/mask.ts';
import { cutter, INSIDE, OPEN, OUTSIDE } from './graph-cut.ts';
import { blurred, enlarged, gridOf, maskOf } from './grid.ts';
import type { Grid, Photo } from './grid.ts';
import { Mixture } from './mixture.ts';
import { paintPatch, patchesOf, patchHas } from './patches.ts';
import { areasOf, leaningsOf, openWithin, paintStrokes } from './prompt.ts';
import type { Prompt } from './prompt.ts';

const [COARSE_CELLS, FINER_CELLS] = [14_000, [120_000, 1_000_000]];
const [COARSE_STIFFNESS, FINE_STIFFNESS] = [8, 12];
const ROUNDS = 2;
/** As logs of odds: the most that colour alone says, and how much a finer cut trusts the one before. */
const [SUREST_COLOUR, TRUST] = [4, 4];
/** An object that spans less of its box than this is urged to grow, but only so far. */
const [LEAST_SPAN, MOST_URGE] = [0.75, 3];
/** As shares of the largest part. */
const [SPECK, PINHOLE] = [0.05, 0.005];

type Odds = (grid: Grid, cell: number) => number;

/** Drops specks and fills pinholes, unless a stroke asked for them. Without a box, all must hang on a stroke. */
function tidy(sides: Uint8Array, grid: Grid, stroked: Uint8Array, hasBox: boolean): void {
  const parts = patchesOf(sides, grid, INSIDE);
  const largest = parts[0]?.count ?? 0;
  for (const part of parts)
    if ((!hasBox || part.count < SPECK * largest) && !patchHas(part, stroked, INSIDE))
      paintPatch(sides, part, OUTSIDE);
  for (const hole of patchesOf(sides, grid, OUTSIDE).slice(1))
    if (hole.count < PINHOLE * largest && !patchHas(hole, stroked, OUTSIDE)) paintPatch(sides, hole, INSIDE);
}

const strokedCells = (grid: Grid, { strokes }: Prompt): Uint8Array =>
  paintStrokes(new Uint8Array(grid.width * grid.height).fill(OPEN), grid, strokes);

/** The lesser of the shares of the box's width and of its height that the object spans. */
function spanOf(sides: Uint8Array, { area, width, height }: Grid, box: Rect): number {
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  for (let cell = 0; cell < sides.length; cell++) {
    if (sides[cell] !== INSIDE) continue;
    columns.add(cell % width);
    rows.add(Math.floor(cell / width));
  }
  return Math.min((columns.size * area.w) / (width * box.w), (rows.size * area.h) / (height * box.h));
}

function cutCoarsely(grid: Grid, known: Uint8Array, prompt: Prompt): { sides: Uint8Array; odds: Odds } {
  const stroked = strokedCells(grid, prompt);
  const leanings = leaningsOf(grid, prompt, known, stroked);
  const [object, background] = [new Mixture(), new Mixture()];
  const odds: Odds = (on, cell) =>
    clamp(object.logDensity(on, cell) - background.logDensity(on, cell), -SUREST_COLOUR, SUREST_COLOUR);
  const cut = cutter(grid, known, COARSE_STIFFNESS);
  let sides: Uint8Array = known.map((side, cell) =>
    side === OPEN ? Number((leanings[cell] ?? 0) > 0) : side,
  );
  // Cuts tend to shrink, but whoever draws a box means something that nearly fills it.
  const isTooSmall = (next: Uint8Array): boolean =>
    prompt.box !== undefined && !stroked.includes(OUTSIDE) && spanOf(next, grid, prompt.box) < LEAST_SPAN;
  for (let round = 0, urge = 0; round < ROUNDS; round++) {
    object.learn(grid, sides, INSIDE);
    background.learn(grid, sides, OUTSIDE);
    const scores = leanings.map((leaning, cell) => (known[cell] === OPEN ? leaning + odds(grid, cell) : 0));
    let next = cut((cell) => (scores[cell] ?? 0) + urge);
    while (urge < MOST_URGE && isTooSmall(next)) {
      urge++;
      next = cut((cell) => (scores[cell] ?? 0) + urge);
    }
    // Where nothing stands out, the guess before is more use than no mask at all.
    if (!next.includes(INSIDE)) break;
    sides = next;
    tidy(sides, grid, stroked, prompt.box !== undefined);
  }
  return { sides, odds };
}

/** The object in a box, or under the strokes that are inside. With neither, the mask is empty. */
export function grabCut(photo: Photo, prompt: Prompt): Mask {
  const { width, height } = photo.size;
  if (!prompt.box && !prompt.strokes.some(({ isInside }) => isInside))
    return { kind: 'mask', width, height, runs: [width * height] };
  const { free, area } = areasOf(prompt, photo.size);
  let grid = gridOf(photo, area, COARSE_CELLS);
  const coarse = cutCoarsely(grid, paintStrokes(openWithin(grid, free), grid, prompt.strokes), prompt);
  let { sides } = coarse;
  for (const cells of FINER_CELLS) {
    const finer = gridOf(photo, area, cells);
    if (finer.data.length === grid.data.length) break;
    const guess = enlarged(blurred(sides, grid), grid, finer);
    const known = openWithin(finer, free);
    for (let cell = 0; cell < known.length; cell++) {
      const share = guess[cell] ?? 0;
      if (known[cell] === OPEN && (share < 0.04 || share > 0.96))
        known[cell] = share > 0.5 ? INSIDE : OUTSIDE;
    }
    const cut = cutter(finer, paintStrokes(known, finer, prompt.strokes), FINE_STIFFNESS);
    sides = cut((cell) => coarse.odds(finer, cell) + TRUST * (2 * (guess[cell] ?? 0) - 1));
    grid = finer;
  }
  tidy(sides, grid, strokedCells(grid, prompt), prompt.box !== undefined);
  return maskOf(sides, grid, photo.size);
}
