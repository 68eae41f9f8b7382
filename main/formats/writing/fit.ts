// What becomes of each annotation in a variant that cannot hold it as it is.
import { bridgeRings } from '../../../shared/geometry/bridge.ts';
import { smallestRect } from '../../../shared/geometry/hull.ts';
import { fillParts } from '../../../shared/geometry/runs.ts';
import { traceParts } from '../../../shared/geometry/trace.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { areaOf, boundsOf, hasArea, outlineOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { hasHoles, polygonOf } from '../../../shared/shapes/polygon.ts';
import type { Variant } from '../format.ts';
import { relinked } from '../links.ts';

export type Fate =
  | 'kept'
  | 'dropped'
  | 'unlabelled'
  | 'surplus'
  | 'to-box'
  | 'to-rotated-box'
  | 'to-polygon'
  | 'to-mask'
  | 'bridged';

function fateOfShape(shape: Shape, item: Item, { kinds, features }: Variant): Fate {
  if (shape.kind === 'polygon' && kinds.includes('polygon')) {
    if (hasHoles(shape) && !features.includes('polygon-holes')) {
      return kinds.includes('mask') && item.size ? 'to-mask' : 'bridged';
    }
    return shape.parts.length > 1 && !features.includes('polygon-parts') ? 'bridged' : 'kept';
  }
  if (kinds.includes(shape.kind)) return 'kept';
  if (!hasArea(shape) || (shape.kind === 'mask' && areaOf(shape) === 0)) return 'dropped';
  if (kinds.includes('polygon')) return 'to-polygon';
  if (kinds.includes('rotated-box')) return 'to-rotated-box';
  return kinds.includes('box') ? 'to-box' : 'dropped';
}

const isLabelledTag = (annotation: Annotation): boolean =>
  kindOf(annotation) === 'tag' && annotation.label !== undefined;

export const isLeftOut = (fate: Fate): boolean => ['dropped', 'unlabelled', 'surplus'].includes(fate);

export function fateOf(annotation: Annotation, item: Item, variant: Variant): Fate {
  const { shape, label } = annotation;
  const held = variant.kinds.includes(kindOf(annotation)) ? 'kept' : 'dropped';
  const fate = shape ? fateOfShape(shape, item, variant) : held;
  if (fate === 'dropped' || kindOf(annotation) === 'caption') return fate;
  if (label === undefined && !variant.features.includes('unlabelled')) return 'unlabelled';
  return !shape &&
    !variant.features.includes('free-tags') &&
    annotation !== item.annotations.find(isLabelledTag)
    ? 'surplus'
    : fate;
}

/** Why an item is left out whole, if it is. */
export function unfitReason(
  item: Item,
  { kinds, features, normalized }: Variant,
): 'no-size' | 'no-tag' | undefined {
  if (kinds.includes('tag') && !features.includes('free-tags'))
    return item.annotations.some(isLabelledTag) ? undefined : 'no-tag';
  // Going between pixels and shares of the image needs its size.
  const converts =
    Boolean(item.normalized) !== Boolean(normalized) && item.annotations.some(({ shape }) => shape);
  return converts && !item.size ? 'no-size' : undefined;
}

function reshape(shape: Shape, fate: Fate, { stated }: Annotation, { size }: Item): Shape {
  if (fate === 'to-box') return { kind: 'box', ...(stated?.bounds ?? boundsOf(shape)) };
  if (fate === 'to-rotated-box') {
    const frame =
      shape.kind === 'box' || shape.kind === 'ellipse'
        ? { angle: 0, ...shape }
        : smallestRect(outlineOf(shape).rings ?? []);
    return { ...frame, kind: 'rotated-box' };
  }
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
    if (isLeftOut(fate)) return undefined;
    const { shape } = annotation;
    const same = fate === 'kept' || !shape;
    return (
      fitted.push(same ? annotation : { ...annotation, shape: reshape(shape, fate, annotation, item) }) - 1
    );
  });
  return fitted.map((each) => relinked(each, newPositions));
}
