// Wording and evidence that several checks share.
import type { Rect } from '../../shared/geometry/point.ts';
import type { Exhibit, Fix } from '../../shared/model/audit.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { formatQuery, test } from '../../shared/query/syntax.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import type { AuditItem, Draft, ItemNote } from './check.ts';

export type Shaped = AuditItem['annotations'][number] & { shape: Shape };

/** Those that have a place on the image. */
export const shapesOf = ({ annotations }: AuditItem): Shaped[] =>
  annotations.filter((each): each is Shaped => each.shape !== undefined && each.shape.kind !== 'cuboid-3d');

/** The size in which an item's coordinates are given. */
export const frameOf = ({ normalized, size }: AuditItem): Size | undefined =>
  normalized ? { width: 1, height: 1 } : size;

export const isTraining = (subset: string): boolean => /^train/i.test(subset);

export const showSize = ({ width, height }: Size): string => `${width} × ${height}`;

const placeOf = ({ x, y, w, h }: Rect): string => [x, y, w, h].map((value) => value.toPrecision(4)).join();

/** A finding about objects of one item. It is known by where they are, since their ids change with an import. */
export function aboutObjects(
  item: Pick<ItemNote, 'id' | 'key'>,
  objects: AuditItem['annotations'],
  message: string,
  fixes: Fix[] = [],
): Draft {
  const places = objects.map(({ shape, label, text }) =>
    shape ? placeOf(boundsOf(shape)) : (label ?? text),
  );
  return {
    items: [item],
    identity: `${item.id} ${places.join(' ')}`,
    message,
    exhibits: [{ itemId: item.id, objectIds: objects.map(({ id }) => id) }],
    fixes,
  };
}

export const removal = (...items: Pick<ItemNote, 'id'>[]): Fix => ({
  type: 'remove',
  itemIds: items.map(({ id }) => id),
});

export interface LabelUse {
  count: number;
  items: ItemNote[];
}

export function labelUses(items: readonly ItemNote[]): Map<string, LabelUse> {
  const uses = new Map<string, LabelUse>();
  for (const item of items) {
    for (const { label } of item.objects) {
      if (label === undefined) continue;
      const use = uses.get(label) ?? { count: 0, items: [] };
      if (use.count++ === 0) uses.set(label, use);
      if (use.items.at(-1) !== item) use.items.push(item);
    }
  }
  return uses;
}

/** One object with the label on each of the first few items. */
export const examplesOf = (label: string, items: readonly ItemNote[], count: number): Exhibit[] =>
  items.slice(0, count).map(({ id, objects }) => ({
    itemId: id,
    objectIds: objects.flatMap((object) => (object.label === label ? object.id : [])).slice(0, 1),
  }));

export const labelQuery = (...labels: string[]): string =>
  formatQuery(test({ name: 'label' }, labels.length > 1 ? 'in' : '=', ...labels));
