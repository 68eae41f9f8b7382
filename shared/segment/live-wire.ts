// Intelligent scissors (Mortensen and Barrett, 1995): the cheapest way between two points, where edges are cheap.
import { pathOf, verticesOf } from '../geometry/path.ts';
import { distance, rectBetween, round } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { areaAround } from '../model/pictures.ts';
import { simplifyLine } from '../shapes/regions.ts';
import { cellAt, centreOfCell, gridOf, STEP_X, STEP_Y, stepLength } from './grid.ts';
import type { Grid, Photo } from './grid.ts';
import { shortestPaths } from './shortest-paths.ts';

/** Few enough to keep up with the pointer. */
const MOST_CELLS = 60_000;
/** A step costs this along the best edge, and 1 more where there is none. */
const LEAST_COST = 0.06;
/** In levels across the way: a change that is only grain, and how much more halves the cost. */
const [GRAIN, FAINT_EDGE] = [5, 10];

/** Sobel's gradient, in levels for each two cells, of whichever channel changes most. */
function gradientsOf({ data, width, height }: Grid): { across: Float32Array; down: Float32Array } {
  const [across, down] = [new Float32Array(width * height), new Float32Array(width * height)];
  const at = (index: number): number => data[index] ?? 0;
  for (let y = 0, cell = 0; y < height; y++) {
    const [up, below] = [y > 0 ? -4 * width : 0, y < height - 1 ? 4 * width : 0];
    for (let x = 0; x < width; x++, cell++) {
      const left = x > 0 ? -4 : 0;
      const right = x < width - 1 ? 4 : 0;
      for (let i = 4 * cell, strongest = 0; i < 4 * cell + 3; i++) {
        const falling = at(i + below + right) - at(i + up + left);
        const rising = at(i + up + right) - at(i + below + left);
        const dx = (falling + rising + 2 * (at(i + right) - at(i + left))) / 4;
        const dy = (falling - rising + 2 * (at(i + below) - at(i + up))) / 4;
        if (dx * dx + dy * dy <= strongest) continue;
        strongest = dx * dx + dy * dy;
        across[cell] = dx;
        down[cell] = dy;
      }
    }
  }
  return { across, down };
}

/** The vertices after `from`, of which the last is `to`. */
export function followEdge(photo: Photo, from: Point, to: Point): Point[] {
  const area = areaAround(rectBetween(from, to), 12 + 0.5 * distance(from, to), photo.size);
  const grid = gridOf(photo, area, MOST_CELLS);
  const { across, down } = gradientsOf(grid);
  const [start, goal] = [cellAt(grid, from), cellAt(grid, to)];
  const cost = (a: number, b: number, direction: number): number => {
    const length = stepLength(direction);
    // Only the part of the gradient that is square to the step counts, so crossing an edge earns nothing.
    const dx = (across[a] ?? 0) + (across[b] ?? 0);
    const dy = (down[a] ?? 0) + (down[b] ?? 0);
    const edge = Math.abs(dx * (STEP_Y[direction] ?? 0) - dy * (STEP_X[direction] ?? 0)) / (2 * length);
    return length * (LEAST_COST + FAINT_EDGE / (FAINT_EDGE + Math.max(0, edge - GRAIN)));
  };
  const { previous, distances } = shortestPaths(grid, [start], cost, goal);
  // With no edge to follow, the grid's eight directions would only put a kink in a straight line.
  if ((distances[goal] ?? 0) > (0.8 * distance(from, to) * grid.width) / area.w) return [to];
  const between: Point[] = [];
  for (let cell = previous[goal] ?? -1; cell >= 0 && cell !== start; cell = previous[cell] ?? -1)
    between.push(centreOfCell(grid, cell));
  const line = simplifyLine(pathOf([from, ...between.reverse(), to]), (0.9 * area.w) / grid.width);
  return verticesOf(line.map((value) => round(value, 2))).slice(1);
}
