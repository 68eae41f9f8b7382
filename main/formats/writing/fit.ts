// What becomes of each annotation in a variant that cannot hold it as it is.
import { bridgeRings } from '../../../shared/geometry/bridge.ts';
import { smallestRect } from '../../../shared/geometry/hull.ts';
import { fillParts } from '../../../shared/geometry/runs.ts';
import { traceParts } from '../../../shared/geometry/trace.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { areaOf, boundsOf, hasArea, outlineOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { hasHoles, polygonOf } from '../../../shared/shapes/polygon.ts';
import { toMask } from '../../../shared/shapes/regions.ts';
import type { FieldType, Variant } from '../format.ts';
import { relinked } from '../../../shared/model/links.ts';

export type Fate =
  | 'kept'
  | 'dropped'
  | 'unlabelled'
  | 'surplus'
  | 'to-box'
  | 'to-rotated-box'
  | 'to-polygon'
  | 'to-mask'
  | 'filled'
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
  if (kinds.includes('mask') && item.size) return 'filled';
  if (kinds.includes('rotated-box')) return 'to-rotated-box';
  return kinds.includes('box') ? 'to-box' : 'dropped';
}

const isLabelledTag = (annotation: Annotation): boolean =>
  kindOf(annotation) === 'tag' && annotation.label !== undefined && annotation.score !== 0;

export const isLeftOut = (fate: Fate): boolean => ['dropped', 'unlabelled', 'surplus'].includes(fate);

export function fateOf(annotation: Annotation, item: Item, variant: Variant): Fate {
  const { shape, label } = annotation;
  const held = variant.kinds.includes(kindOf(annotation)) ? 'kept' : 'dropped';
  const fate = shape ? fateOfShape(shape, item, variant) : held;
  if (fate === 'dropped' || kindOf(annotation) === 'caption') return fate;
  // A tag with a score of 0 says that its class is absent. Without the score it would say the opposite.
  if (annotation.score === 0 && kindOf(annotation) === 'tag' && !variant.features.includes('scores'))
    return 'dropped';
  if (label === undefined && !variant.features.includes('unlabelled')) return 'unlabelled';
  return kindOf(annotation) === 'tag' &&
    !variant.features.includes('free-tags') &&
    annotation !== item.annotations.find(isLabelledTag)
    ? 'surplus'
    : fate;
}

/** Why an item is left out whole, if it is. */
export function unfitReason(
  item: Item,
  { kinds, features, normalized, media = ['image'] }: Variant,
): 'no-size' | 'no-tag' | 'other-media' | undefined {
  if (!media.includes(item.kind)) return 'other-media';
  if (kinds.includes('tag') && !features.includes('free-tags'))
    return item.annotations.some(isLabelledTag) ? undefined : 'no-tag';
  // Going between pixels and shares of the image needs its size.
  const converts =
    Boolean(item.normalized) !== Boolean(normalized) && item.annotations.some(({ shape }) => shape);
  return converts && !item.size && item.kind !== 'pdf' ? 'no-size' : undefined;
}

function reshape(shape: Shape, fate: Fate, { stated }: Annotation, { size }: Item): Shape {
  if (fate === 'to-box') return { kind: 'box', ...(stated?.bounds ?? boundsOf(shape)) };
  if (fate === 'filled' && size) return toMask(shape, size);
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

export function withoutLeftOut(annotations: readonly Annotation[], fates: readonly Fate[]): Annotation[] {
  const kept: Annotation[] = [];
  const positions = annotations.map((annotation, i) =>
    isLeftOut(fates[i] ?? 'kept') ? undefined : kept.push(annotation) - 1,
  );
  return kept.map((each) => relinked(each, positions));
}

/** The item's annotations, in kinds that the variant holds. */
export function fitAnnotations(item: Item, variant: Variant): Annotation[] {
  const fates = item.annotations.map((annotation) => fateOf(annotation, item, variant));
  const reshaped = item.annotations.map((annotation, i) => {
    const [{ shape }, fate = 'kept'] = [annotation, fates[i]];
    return !shape || fate === 'kept' || isLeftOut(fate)
      ? annotation
      : { ...annotation, shape: reshape(shape, fate, annotation, item) };
  });
  return withoutLeftOut(reshaped, fates);
}

const FITS: Record<FieldType, (value: Json | undefined) => boolean> = {
  flag: (value) => typeof value === 'boolean' || value === 0 || value === 1,
  count: (value) => Number.isSafeInteger(value) && Number(value) >= 0,
  number: Number.isFinite,
  text: (value) => typeof value === 'number' || (typeof value === 'string' && /^\S(.*\S)?$/.test(value)),
};

export const holdsAttribute = (
  types: Variant['attributes'],
  name: string,
  value: Json | undefined,
): boolean => types !== undefined && Object.hasOwn(types, name) && FITS[types[name] as FieldType](value);

/** Where a variant has typed columns, its writer sees no value that does not suit them. */
export function withHeldValues(item: Item, { attributes, metadata, features }: Variant): Item {
  const held = (types: Variant['attributes'], values: JsonObject | undefined): JsonObject | undefined =>
    values &&
    Object.fromEntries(
      Object.entries(values).filter(
        ([name, value]) =>
          holdsAttribute(types, name, value) || (name === 'is_crowd' && features.includes('crowds')),
      ),
    );
  return {
    ...item,
    metadata: metadata && !features.includes('metadata') ? held(metadata, item.metadata) : item.metadata,
    annotations:
      attributes && !features.includes('attributes')
        ? item.annotations.map((each) => ({ ...each, attributes: held(attributes, each.attributes) }))
        : item.annotations,
  };
}
