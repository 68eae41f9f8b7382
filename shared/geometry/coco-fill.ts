// COCO fills a polygon on a grid five times finer than the pixels, so its edge pixels differ from a test of
// their centres. Scores and areas only agree with other tools' if they are filled this way.
import type { Parts, Path } from './path.ts';
import { runsFromEdges, unite } from './runs.ts';
import type { Runs } from './runs.ts';

const FINE = 5;

/** Where one edge passes the middle of a column of pixels, which lies between fine steps 5c + 2 and 5c + 3. */
function markEdge(
  marks: number[],
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  width: number,
  height: number,
): void {
  const [dx, dy] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
  const isFlat = dx >= dy;
  const flips = isFlat ? x0 > x1 : y0 > y1;
  const [startX, startY] = flips ? [x1, y1] : [x0, y0];
  const slope = isFlat ? ((flips ? y0 : y1) - startY) / dx : ((flips ? x0 : x1) - startX) / dy;
  const xAt = (step: number): number => Math.trunc(startX + slope * step + 0.5);
  const [left, right] = isFlat
    ? [startX, startX + dx]
    : [Math.min(xAt(0), xAt(dy)), Math.max(xAt(0), xAt(dy))];
  const last = Math.min(width - 1, Math.floor((right - 3) / FINE));
  for (let column = Math.max(0, Math.ceil((left - 2) / FINE)); column <= last; column++) {
    const x = FINE * column + 2;
    let y: number;
    if (isFlat) {
      const step = x - startX;
      y = Math.min(Math.trunc(startY + slope * step + 0.5), Math.trunc(startY + slope * (step + 1) + 0.5));
    } else {
      // The last step before the line is crossed. The estimate can be one off either way by rounding.
      const isPast = (step: number): boolean => (slope > 0 ? xAt(step) > x : xAt(step) <= x);
      let step = Math.max(0, Math.floor((x + 0.5 - startX) / slope) - 1);
      while (!isPast(step + 1)) step++;
      y = startY + step;
    }
    marks.push(column * height + Math.ceil(Math.min(height, Math.max(0, (y + 0.5) / FINE - 0.5))));
  }
}

function fillRings(rings: readonly Path[], width: number, height: number): Runs {
  const marks: number[] = [];
  for (const ring of rings) {
    const fine = (index: number): number => Math.trunc(FINE * (ring[index] as number) + 0.5);
    for (let to = 0, from = (ring.length & ~1) - 2; to + 1 < ring.length; from = to, to += 2)
      if (fine(from) !== fine(to))
        markEdge(marks, fine(from), fine(from + 1), fine(to), fine(to + 1), width, height);
  }
  const edges: number[] = [];
  for (const mark of Float64Array.from(marks).sort()) {
    if (edges.at(-1) === mark) edges.pop();
    else edges.push(mark);
  }
  return runsFromEdges(edges, width, height);
}

export function cocoFill(parts: Parts, width: number, height: number): Runs {
  const [first = fillRings([], width, height), ...others] = parts.map((rings) =>
    fillRings(rings, width, height),
  );
  return others.length === 0 ? first : unite(first, others);
}
