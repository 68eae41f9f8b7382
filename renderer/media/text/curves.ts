// Relations as curves between the tops of their ends, with names that keep clear of each other.
import type { Point } from '../../../shared/geometry/point.ts';
import { nameWidth } from './marks.ts';
import type { Mark } from './marks.ts';

interface Curve {
  path: string;
  /** Where its name may go, the best first. */
  places: Point[];
}

export interface Arc extends Curve {
  text: string;
  twoWay: boolean;
  isLit: boolean;
  /** None where it is too crowded. */
  namePlace?: Point;
}

const [MOST_RISE, NEAR, NAME_HEIGHT] = [32, 160, 11];
const widthOf = (text: string): number => 1.05 * nameWidth(text);

export function curve(a: Point, b: Point): Curve {
  const top = Math.min(a.y, b.y) - Math.min(MOST_RISE, 12 + Math.abs(a.x - b.x) / 18);
  const [upper, lower] = a.y < b.y ? [a, b] : [b, a];
  const pointAt = (t: number): Point => ({
    x: upper.x + (3 * t * t - 2 * t ** 3) * (lower.x - upper.x),
    y: (1 - t) ** 3 * upper.y + 3 * t * (1 - t) * top + t ** 3 * lower.y,
  });
  // There is room for a name just above either end's line.
  const drop = lower.y - upper.y;
  const shares = drop > 8 ? [1 - 4.5 / (lower.y - top), 0.25, 0.35] : [0.5, 0.62, 0.38, 0.74, 0.26];
  return { path: `M${a.x} ${a.y}C${a.x} ${top} ${b.x} ${top} ${b.x} ${b.y}`, places: shares.map(pointAt) };
}

function stub(at: Point, isTarget: boolean, text: string): Curve {
  const away = { x: at.x - 18, y: at.y - 14 };
  const [from, to] = isTarget ? [away, at] : [at, away];
  return {
    path: `M${from.x} ${from.y}Q${at.x} ${away.y} ${to.x} ${to.y}`,
    places: [0, 1, 2].map((before) => ({ x: away.x - (before + 0.5) * widthOf(text), y: away.y })),
  };
}

function withNames(arcs: readonly Arc[]): Arc[] {
  const taken: (Point & { w: number })[] = [];
  return arcs
    .toSorted((a, b) => Number(b.isLit) - Number(a.isLit))
    .map((arc) => {
      const w = widthOf(arc.text);
      const namePlace = arc.places.find(({ x, y }) =>
        taken.every(
          (each) => Math.abs(each.y - y) > NAME_HEIGHT || 2 * Math.abs(each.x - x) >= each.w + w - 1,
        ),
      );
      if (namePlace) taken.push({ ...namePlace, w });
      return { ...arc, namePlace };
    })
    .reverse();
}

export function arcsOf(
  marks: ReadonlyMap<number, Mark>,
  anchorOf: (mark: Mark) => Point | undefined,
  isMarkLit: (id: number) => boolean,
): Arc[] {
  const arcs = [...marks.values()].flatMap((from) =>
    [...Map.groupBy(from.record?.relations ?? [], ({ to }) => to)].flatMap(([id, alike]): Arc[] => {
      const to = marks.get(id);
      const [a, b] = [anchorOf(from), to && anchorOf(to)];
      if (!to || !(a ?? b)) return [];
      const names = alike.map(({ name }) => name).join(', ');
      const common = {
        twoWay: alike.some(({ twoWay }) => twoWay),
        isLit: isMarkLit(from.id) || isMarkLit(id),
      };
      if (a && b && (common.isLit || Math.abs(a.y - b.y) < NEAR))
        return [{ ...common, ...curve(a, b), text: names }];
      // A long arc would cross the text between, so each end gets a stub that says which way the other lies.
      return [a, b].flatMap((at, side) => {
        const text = `${names} ${to.start > from.start === (side === 0) ? '↓' : '↑'}`;
        return at ? { ...common, ...stub(at, side === 1, text), text } : [];
      });
    }),
  );
  return withNames(arcs);
}
