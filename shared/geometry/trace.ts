import { ringContains, signedArea } from './path.ts';
import type { Path } from './path.ts';
import { forEachSpan } from './runs.ts';
import type { Runs } from './runs.ts';

/** For each column, the rows at which it switches between background and object. */
function switchesByColumn(mask: Runs): Map<number, number[]> {
  const columns = new Map<number, number[]>();
  forEachSpan(mask, (x, top, bottom) => {
    const rows = columns.get(x) ?? [];
    if (rows.at(-1) === top) rows[rows.length - 1] = bottom;
    else rows.push(top, bottom);
    columns.set(x, rows);
  });
  return columns;
}

/** A straight stretch of the border along the grid line `x`, with the object on its right-hand side. */
interface Wall {
  x: number;
  from: number;
  to: number;
  next?: Wall;
  walked?: boolean;
}

function wallsBetween(x: number, left: readonly number[], right: readonly number[]): Wall[] {
  const walls: Wall[] = [];
  let i = 0;
  let j = 0;
  let start = 0;
  while (i < left.length || j < right.length) {
    const y = Math.min(left[i] ?? Infinity, right[j] ?? Infinity);
    if (i % 2 !== j % 2) walls.push(i % 2 ? { x, from: start, to: y } : { x, from: y, to: start });
    if (left[i] === y) i++;
    if (right[j] === y) j++;
    start = y;
  }
  return walls;
}

/**
 * Along a row, wall ends alternate between starting and finishing a level stretch, so neighbours pair up.
 * Where two pixels touch only at a corner, the order keeps them in separate rings.
 */
function linkWalls(walls: readonly Wall[]): void {
  const rows = new Map<number, { wall: Wall; arrives: boolean }[]>();
  for (const wall of walls) {
    for (const arrives of [true, false]) {
      const y = arrives ? wall.to : wall.from;
      const ends = rows.get(y);
      if (ends) ends.push({ wall, arrives });
      else rows.set(y, [{ wall, arrives }]);
    }
  }
  const goesUp = ({ from, to }: Wall): number => Number(to < from);
  for (const ends of rows.values()) {
    ends.sort((a, b) => a.wall.x - b.wall.x || goesUp(a.wall) - goesUp(b.wall));
    for (let i = 0; i < ends.length; i += 2) {
      const [a, b] = [ends[i], ends[i + 1]];
      if (!a || !b) continue;
      if (a.arrives) a.wall.next = b.wall;
      else b.wall.next = a.wall;
    }
  }
}

/** The exact borders of a mask, along pixel edges: outlines run clockwise and holes the other way. */
export function traceRings(mask: Runs): Path[] {
  const columns = switchesByColumn(mask);
  const lines = new Set([...columns.keys()].flatMap((x) => [x, x + 1]));
  const walls = [...lines].flatMap((x) => wallsBetween(x, columns.get(x - 1) ?? [], columns.get(x) ?? []));
  linkWalls(walls);

  const rings: Path[] = [];
  for (const first of walls) {
    const ring: number[] = [];
    for (let wall: Wall | undefined = first; wall && !wall.walked; wall = wall.next) {
      wall.walked = true;
      ring.push(wall.x, wall.from, wall.x, wall.to);
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}

/** The same borders, each outline followed by the holes in it. */
export function traceParts(mask: Runs): Path[][] {
  const rings = traceRings(mask).map((ring) => ({ ring, area: signedArea(ring) }));
  const parts = rings
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area)
    .map(({ ring }) => [ring]);
  for (const { ring, area } of rings) {
    if (area > 0) continue;
    const [x = 0, from = 0, , to = 0] = ring;
    const step = Math.sign(to - from) / 2;
    const objectPixel = { x: x - step, y: from + step };
    parts.find(([outline = []]) => ringContains(outline, objectPixel))?.push(ring);
  }
  return parts.reverse();
}
