// Entities as bars and names under their words, in as many lanes as each line needs.
import type { Point } from '../../../../shared/geometry/point.ts';
import { lanesOf } from '../../../../shared/text-spans/lanes.ts';
import type { Extent } from '../../../../shared/text-spans/snapping.ts';
import { nameWidth } from '../marks.ts';
import type { Mark } from '../marks.ts';
import type { Fragment, Room, Sheet } from './sheet.ts';

export const LANE = 16;
const ARC_ROOM = 26;

/** An entity's part of one line, from the sheet's corner. */
export interface Bar {
  mark: Mark;
  x: number;
  y: number;
  w: number;
  h: number;
  /** Of its underline and name. */
  laneY: number;
  isFirst: boolean;
}

interface Part {
  mark: Mark;
  fragment: Fragment;
  left: number;
  right: number;
  isFirst: boolean;
}

/** Neighbours on a line are joined, as markup and a change of direction part them. */
function partsOf(sheet: Sheet, mark: Mark, view: Extent): Part[] {
  const all = sheet.fragmentsOf({
    start: Math.max(mark.start, view.start),
    end: Math.min(mark.end, view.end),
  });
  const wide = all.filter(({ rect }) => rect.width > 0);
  const parts: Part[] = [];
  for (const fragment of wide.length > 0 ? wide : all.slice(0, 1)) {
    const [{ left, right, bottom }, last] = [fragment.rect, parts.at(-1)];
    if (
      last &&
      Math.abs(last.fragment.rect.bottom - bottom) < 8 &&
      left < last.right + 2 &&
      right > last.left - 2
    )
      [last.left, last.right] = [Math.min(left, last.left), Math.max(right, last.right)];
    else parts.push({ mark, fragment, left, right: Math.max(right, left + 2), isFirst: !last });
  }
  return parts;
}

function linesOf(
  sheet: Sheet,
  marks: readonly Mark[],
  view: Extent,
): { parts: Part[]; lanes: number[]; bottom: number }[] {
  const lines: Part[][] = [];
  const bottomOf = (part: Part | undefined): number => part?.fragment.rect.bottom ?? -Infinity;
  const all = marks.flatMap((mark) => partsOf(sheet, mark, view));
  for (const part of all.sort((a, b) => bottomOf(a) - bottomOf(b))) {
    if (bottomOf(part) - bottomOf(lines.at(-1)?.[0]) < 10) lines.at(-1)?.push(part);
    else lines.push([part]);
  }
  return lines.map((line) => {
    // Inner entities lie nearest to their words.
    const parts = line.toSorted(
      ({ mark: a }, { mark: b }) => a.end - a.start - (b.end - b.start) || a.start - b.start,
    );
    const taken = parts.map(({ mark, left, right, isFirst }) => ({
      start: left + 1,
      end: Math.max(right, isFirst ? left + nameWidth(mark.name) + 2 : 0),
    }));
    return { parts, lanes: lanesOf(taken), bottom: bottomOf(line.at(-1)) };
  });
}

function barOf({ mark, fragment: { rect }, left, right, isFirst }: Part, laneY: number, origin: Point): Bar {
  return {
    mark,
    x: left - origin.x,
    y: rect.top - origin.y,
    w: right - left,
    h: rect.height,
    laneY: laneY - origin.y,
    isFirst,
  };
}

/** Lays out the entities in view. With `related`, the ends of relations, it first makes room for them all. */
export function arrange(
  sheet: Sheet,
  marks: readonly Mark[],
  view: Extent,
  corner: () => Point,
  related?: ReadonlySet<number>,
): Bar[] {
  const near = marks.filter(({ start, end }) => end > view.start && start < view.end);
  let lines = linesOf(sheet, near, view);
  const rooms = new Map<number, Room>();
  for (const { parts, lanes } of related ? lines : []) {
    const below = LANE * lanes.reduce((a, b) => Math.max(a, b));
    const above = parts.some(({ mark, isFirst }) => isFirst && related?.has(mark.id)) ? ARC_ROOM : 0;
    if (above + below > 0) rooms.set(sheet.strutPlace((parts[0] as Part).fragment), { above, below });
  }
  if (related && sheet.makeRoom(rooms, view)) lines = linesOf(sheet, near, view);
  const origin = corner();
  return lines.flatMap(({ parts, lanes, bottom }) =>
    parts.map((part, i) => barOf(part, bottom + LANE * (lanes[i] ?? 0), origin)),
  );
}
