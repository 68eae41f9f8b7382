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

/** Finds shapes by place, without looking at the rest. */
export class ShapeIndex {
  readonly #tree = new RBush<Entry>();

  constructor(records: readonly Shaped[]) {
    const entries = records.map((record, order) => {
      const { x, y, w, h } = boundsOf(record.shape);
      return { minX: x, minY: y, maxX: x + w, maxY: y + h, record, order };
    });
    this.#tree.load(entries);
  }

  /** Back to front. */
  within({ x, y, w, h }: Rect): Shaped[] {
    const found = this.#tree.search({ minX: x, minY: y, maxX: x + w, maxY: y + h });
    return found.sort((a, b) => a.order - b.order).map(({ record }) => record);
  }

  /** The nearest outline within reach, or else the smallest shape around the point, so none is buried. */
  pick(at: Point, reach: number): Shaped | undefined {
    const near = this.within({ x: at.x - reach, y: at.y - reach, w: 2 * reach, h: 2 * reach }).reverse();
    const byOutline = near
      .map((record) => ({ record, gap: distanceToOutline(record.shape, at) }))
      .filter(({ gap }) => gap <= reach)
      .sort((a, b) => a.gap - b.gap);
    return (
      byOutline[0]?.record ??
      near.filter(({ shape }) => encloses(shape, at)).sort((a, b) => areaOf(a.shape) - areaOf(b.shape))[0]
    );
  }
}
