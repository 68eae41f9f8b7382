// What becomes of each annotation in a variant that cannot hold it as it is.
import { bridgeRings } from '../../../shared/geometry/bridge.ts';
import { fillParts } from '../../../shared/geometry/runs.ts';
import { traceParts } from '../../../shared/geometry/trace.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { areaOf, boundsOf, outlineOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { hasHoles, polygonOf } from '../../../shared/shapes/polygon.ts';
import type { Variant } from '../format.ts';

export type Fate = 'kept' | 'dropped' | 'unlabelled' | 'to-box' | 'to-polygon' | 'to-mask' | 'bridged';

function fateOfShape(shape: Shape, item: Item, { kinds, features }: Variant): Fate {
  if (shape.kind === 'polygon' && kinds.includes('polygon')) {
    if (hasHoles(shape) && !features.includes('polygon-holes')) {
      return kinds.includes('mask') && item.size ? 'to-mask' : 'bridged';
    }
    return shape.parts.length > 1 && !features.includes('polygon-parts') ? 'bridged' : 'kept';
  }
  if (kinds.includes(shape.kind)) return 'kept';
  const hasArea = ['box', 'rotated-box', 'ellipse', 'polygon', 'mask'].includes(shape.kind);
  if (!hasArea || (shape.kind === 'mask' && areaOf(shape) === 0)) return 'dropped';
  if (kinds.includes('polygon')) return 'to-polygon';
  return kinds.includes('box') ? 'to-box' : 'dropped';
}

export function fateOf(annotation: Annotation, item: Item, variant: Variant): Fate {
  const { shape, label } = annotation;
  const held = variant.kinds.includes(kindOf(annotation)) ? 'kept' : 'dropped';
  const fate = shape ? fateOfShape(shape, item, variant) : held;
  const needsLabel = fate !== 'dropped' && !variant.features.includes('unlabelled');
  return label === undefined && needsLabel ? 'unlabelled' : fate;
}

/** Going between pixels and shares of the image needs its size. An item that cannot is left out whole. */
export const lacksSize = (item: Item, variant: Variant): boolean =>
  !item.size &&
  Boolean(item.normalized) !== Boolean(variant.normalized) &&
  item.annotations.some(({ shape }) => shape);

function reshape(shape: Shape, fate: Fate, { stated }: Annotation, { size }: Item): Shape {
  if (fate === 'to-box') return { kind: 'box', ...(stated?.bounds ?? boundsOf(shape)) };
  if (shape.kind === 'mask') return polygonOf(bridgeRings(traceParts(shape)));
  if (shape.kind !== 'polygon') return polygonOf(outlineOf(shape).rings?.[0] ?? []);
  if (fate === 'to-mask' && size) return { kind: 'mask', ...fillParts(shape.parts, size.width, size.height) };
  return polygonOf(bridgeRings(shape.parts));
}

/** The item's annotations as the variant can hold them. */
export function fitAnnotations(item: Item, variant: Variant): Annotation[] {
  const fitted: Annotation[] = [];
  const newPositions = item.annotations.map((annotation) => {
    const fate = fateOf(annotation, item, variant);
    if (fate === 'dropped' || fate === 'unlabelled') return undefined;
    const { shape } = annotation;
    const same = fate === 'kept' || !shape;
    return (
      fitted.push(same ? annotation : { ...annotation, shape: reshape(shape, fate, annotation, item) }) - 1
    );
  });
  return fitted.map((each) =>
    each.parent === undefined ? each : { ...each, parent: newPositions[each.parent] },
  );
}
