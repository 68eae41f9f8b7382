// What a box and strokes say about each cell, before any colour is learnt.
import { boundsOfPaths, pathOf, rectRing } from '../geometry/path.ts';
import { clamp, rectContains } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import { forEachSpan } from '../geometry/runs.ts';
import { fillStroke } from '../geometry/stroke.ts';
import type { Size } from '../model/dataset.ts';
import { areaAround } from '../model/pictures.ts';
import { INSIDE, OPEN, OUTSIDE } from './graph-cut.ts';
import { cellAt, centreOfCell, colourGap, stepLength } from './grid.ts';
import type { Grid } from './grid.ts';
import { shortestPaths } from './shortest-paths.ts';

/** A click is a stroke of one point. */
export interface Stroke {
  points: readonly Point[];
  width: number;
  isInside: boolean;
}

export interface Prompt {
  box?: Rect;
  /** A later one wins where they cross. */
  strokes: readonly Stroke[];
  /** Without a box, how far beyond the strokes the object may go. */
  reach: number;
}

/** The background that is looked at around a box, as a share of its side. */
const MARGIN = 0.15;
/** In levels of colour: what each step adds to a barrier, and the barrier over which a stroke's pull fades. */
const [STEP_BARRIER, PULL_FADE] = [0.5, 60];
/** The leanings: at a stroke, in a box, at its centre, and for lying behind more barriers than most of it. */
const [PULL, IN_BOX, AT_CENTRE, SHELTERED] = [6, -0.5, 2, 2];
/** With no box: anywhere, and for being nearer to a stroke inside than to the outside. */
const [ANYWHERE, NEARER] = [-2, 4];

/** Where the object may be, and that with enough around it to learn the background from. */
export function areasOf({ box, strokes, reach }: Prompt, size: Size): { free: Rect; area: Rect } {
  const slack = box ? 0.15 * Math.max(box.w, box.h) : reach;
  const isBeyond = (point: Point): boolean => !box || !rectContains(box, point);
  const reached = strokes
    .map(({ points, isInside }) => pathOf(isInside ? points.filter(isBeyond) : []))
    .filter(({ length }) => length > 0)
    .map((path) => areaAround(boundsOfPaths([path]), slack, size));
  const free = boundsOfPaths([...reached, ...(box ? [box] : [])].map(rectRing));
  return { free, area: areaAround(free, 3 + (box ? MARGIN : 0.02) * Math.sqrt(free.w * free.h), size) };
}

/** Sets the cells under each stroke to its side. */
export function paintStrokes(sides: Uint8Array, grid: Grid, strokes: readonly Stroke[]): Uint8Array {
  const { area, width, height } = grid;
  const [sx, sy] = [width / area.w, height / area.h];
  for (const stroke of strokes) {
    const points = stroke.points.map(({ x, y }) => ({ x: (x - area.x) * sx, y: (y - area.y) * sy }));
    forEachSpan(fillStroke(points, Math.max(1.5, stroke.width * sx), width, height), (x, top, bottom) => {
      for (let y = top; y < bottom; y++) sides[y * width + x] = stroke.isInside ? INSIDE : OUTSIDE;
    });
  }
  return sides;
}

/** All cells outside, but for those that the rectangle touches. */
export function openWithin(grid: Grid, { x, y, w, h }: Rect): Uint8Array {
  const known = new Uint8Array(grid.width * grid.height);
  const [first, last] = [cellAt(grid, { x, y }), cellAt(grid, { x: x + w - 1e-3, y: y + h - 1e-3 })];
  const across = (last % grid.width) - (first % grid.width) + 1;
  for (let start = first; start <= last; start += grid.width) known.fill(OPEN, start, start + across);
  return known;
}

function cellsWhere(count: number, isWanted: (cell: number) => boolean): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < count; cell++) if (isWanted(cell)) cells.push(cell);
  return cells;
}

/** Measures how much the colour must change on the way from some cells to each of the others. */
function barriersIn(grid: Grid): (starts: number[]) => Float32Array {
  const changes = Float32Array.from({ length: grid.width * grid.height - 1 }, (_, cell) =>
    Math.sqrt(colourGap(grid, cell, cell + 1)),
  ).sort();
  const grain = 0.7 * (changes[changes.length >> 1] ?? 0);
  const cost = (from: number, to: number, direction: number): number =>
    Math.max(0, Math.sqrt(colourGap(grid, from, to)) - grain) + STEP_BARRIER * stepLength(direction);
  return (starts) => shortestPaths(grid, starts, cost).distances;
}

/** How far each cell leans to the inside, for where it lies. In the units of a log of odds. */
export function leaningsOf(
  grid: Grid,
  { box }: Prompt,
  known: Uint8Array,
  stroked: Uint8Array,
): Float32Array {
  const { width, height } = grid;
  const barriersFrom = barriersIn(grid);
  const under = (side: number): number[] => cellsWhere(known.length, (cell) => stroked[cell] === side);
  const [fromInside, fromOutside] = [barriersFrom(under(INSIDE)), barriersFrom(under(OUTSIDE))];
  const isOnRim = (cell: number): boolean =>
    cell < width || cell >= (height - 1) * width || (cell + 1) % width < 2;
  // An object may well run off the image, so the image's own rim counts only for want of anything better.
  const beyond = cellsWhere(known.length, (cell) => known[cell] === OUTSIDE && stroked[cell] === OPEN);
  const fromBeyond = barriersFrom(box && beyond.length > 0 ? beyond : cellsWhere(known.length, isOnRim));
  const open = cellsWhere(known.length, (cell) => known[cell] === OPEN);
  const usualDepth = 1 + open.reduce((sum, cell) => sum + (fromBeyond[cell] ?? 0), 0) / (open.length || 1);

  return fromBeyond.map((depth, cell) => {
    const inside = fromInside[cell] ?? 0;
    const outside = fromOutside[cell] ?? 0;
    const pull = PULL * (Math.exp(-inside / PULL_FADE) - Math.exp(-outside / PULL_FADE));
    if (!box) {
      const rival = Math.min(depth, outside);
      return pull + ANYWHERE + NEARER * ((2 * rival) / (rival + inside + 1e-6) - 1);
    }
    const { x, y } = centreOfCell(grid, cell);
    const fromCentre = ((2 * (x - box.x)) / box.w - 1) ** 2 + ((2 * (y - box.y)) / box.h - 1) ** 2;
    return (
      pull +
      IN_BOX +
      AT_CENTRE * Math.max(-1, 1 - fromCentre) +
      SHELTERED * clamp(depth / usualDepth - 0.5, -1, 0.5)
    );
  });
}
