import RBush from 'rbush';
import type { Point, Rect } from '../../shared/geometry/point.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { areaOf, boundsOf, distanceToOutline, encloses } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';

export type Shaped = AnnotationRecord & { shape: Shape };

export const isShaped = (record: AnnotationRecord): record is Shaped =>
  record.shape !== undefined && record.shape.kind !== 'cuboid-3d';

interface Entry {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
  record: Shaped;
  order: number;
}

function entryOf(record: Shaped, order: number): Entry {
  const { x, y, w, h } = boundsOf(record.shape);
  return { minX: x, minY: y, maxX: x + w, maxY: y + h, record, order };
}

const rectOf = ({ minX, minY, maxX, maxY }: Entry): Rect => ({
  x: minX,
  y: minY,
  w: maxX - minX,
  h: maxY - minY,
});

/** A skeleton has no inside, so it is held anywhere among its points, which takes in every bone. */
const bodyOf = ({ shape }: Shaped): Shape =>
  shape.kind === 'skeleton' ? { kind: 'box', ...boundsOf(shape) } : shape;

/** Beyond this many changes at once, starting over is quicker than following each. */
const MOST_CHANGES = 50;

/** Finds shapes by place, without looking at the rest. */
export class ShapeIndex {
  readonly #tree = new RBush<Entry>();
  #entries = new Map<Shaped, Entry>();
  #records: readonly Shaped[] = [];
  #changed: Rect[] | 'everything' = 'everything';

  /** Follows the records, which are never changed in place, touching only those that came or went. */
  sync(records: readonly Shaped[]): this {
    if (records === this.#records) return this;
    const [before, entries, added] = [this.#entries, new Map<Shaped, Entry>(), [] as Entry[]];
    records.forEach((record, order) => {
      const entry = before.get(record) ?? entryOf(record, order);
      if (!before.delete(record)) added.push(entry);
      entry.order = order;
      entries.set(record, entry);
    });
    [this.#records, this.#entries] = [records, entries];
    if (added.length + before.size > MOST_CHANGES) {
      this.#tree.clear().load([...entries.values()]);
      this.#changed = 'everything';
      return this;
    }
    for (const entry of before.values()) this.#tree.remove(entry);
    for (const entry of added) this.#tree.insert(entry);
    if (this.#changed !== 'everything') this.#changed.push(...[...before.values(), ...added].map(rectOf));
    return this;
  }

  /** Where shapes have come or gone since the last call. */
  takeChanges(): Rect[] | 'everything' {
    const changed = this.#changed;
    this.#changed = [];
    return changed;
  }

  /** Back to front. */
  within({ x, y, w, h }: Rect): Shaped[] {
    const found = this.#tree.search({ minX: x, minY: y, maxX: x + w, maxY: y + h });
    return found.sort((a, b) => a.order - b.order).map(({ record }) => record);
  }

  /** Outlines within reach come first, nearest first; then shapes around the point, smallest first, so none is buried. */
  pick(at: Point, reach: number): Shaped[] {
    const near = this.within({ x: at.x - reach, y: at.y - reach, w: 2 * reach, h: 2 * reach })
      .filter(({ locked }) => !locked)
      .reverse()
      .map((record) => ({ record, gap: distanceToOutline(record.shape, at) }));
    const onOutline = near.filter(({ gap }) => gap <= reach).sort((a, b) => a.gap - b.gap);
    const around = near.filter(({ record, gap }) => gap > reach && encloses(bodyOf(record), at));
    around.sort((a, b) => areaOf(bodyOf(a.record)) - areaOf(bodyOf(b.record)));
    return [...onOutline, ...around].map(({ record }) => record);
  }
}
