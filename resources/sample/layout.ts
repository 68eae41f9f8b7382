import { boundsOfPaths, pathOf, ringContains } from '../../shared/geometry/path.ts';
import { distance } from '../../shared/geometry/point.ts';
import type { Point, Rect } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { moved, scaled } from './outline.ts';
import type { Random } from './random.ts';

const MARGIN = 26;
const GAP = 17;
const TRIES = 160;

/** Finds room on a table for one thing after another. */
export class Layout {
  readonly #taken: { points: Point[]; path: number[]; bounds: Rect }[] = [];
  readonly #random: Random;
  readonly #size: Size;
  readonly #focus: Point;
  /** The prop and a little clearance. */
  readonly #prop: number[];
  /** The prop less its rim. */
  readonly #well: number[];

  constructor(random: Random, size: Size, focus: Point, prop: readonly Point[]) {
    this.#random = random;
    this.#size = size;
    this.#focus = focus;
    const resized = (by: number): number[] =>
      pathOf(prop.map((point) => moved(scaled(point, by), scaled(focus, 1 - by))));
    this.#prop = resized(1.04);
    this.#well = resized(0.92);
  }

  /** Where to put the origin of an outline, if it fits. Things gather at the focus unless they are to stray. */
  place(outline: readonly Point[], tips: readonly Point[], stray: boolean): Point | undefined {
    const step = Math.ceil(outline.length / 28);
    const coarse = outline.filter((_, index) => index % step === 0);
    const { x, y, w, h } = boundsOfPaths([pathOf(outline), pathOf(tips)]);
    const spots = Array.from({ length: TRIES }, () => ({
      x: Math.round(this.#random.between(MARGIN, this.#size.width - MARGIN - w) - x),
      y: Math.round(this.#random.between(MARGIN, this.#size.height - MARGIN - h) - y),
    }));
    if (!stray) spots.sort((a, b) => distance(a, this.#focus) - distance(b, this.#focus));
    for (const spot of spots) {
      const body = coarse.map((point) => moved(point, spot));
      const points = [...body, ...tips.map((point) => moved(point, spot))];
      const [path, bounds] = [pathOf(body), { x: x + spot.x, y: y + spot.y, w, h }];
      if (this.#collides(points, path, bounds) || this.#straddles(body)) continue;
      this.#taken.push({ points, path, bounds });
      return spot;
    }
    return undefined;
  }

  /** Fruit would roll off the rim of a plate. */
  #straddles(points: readonly Point[]): boolean {
    const outside = (point: Point): boolean => !ringContains(this.#prop, point);
    return !points.every(outside) && !points.every((point) => ringContains(this.#well, point));
  }

  #collides(points: readonly Point[], path: number[], a: Rect): boolean {
    return this.#taken.some(({ bounds: b, ...other }) => {
      if (Math.max(a.x - b.x - b.w, b.x - a.x - a.w, a.y - b.y - b.h, b.y - a.y - a.h) > GAP) return false;
      return (
        points.some((point) => ringContains(other.path, point)) ||
        other.points.some(
          (point) => ringContains(path, point) || points.some((own) => distance(own, point) < GAP),
        )
      );
    });
  }
}
