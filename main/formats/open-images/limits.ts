import { forEachSpan, runsFromRanges } from '../../../shared/geometry/runs.ts';
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { objectOf } from '../../../shared/model/json.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { maskScores } from '../common/masks/limits.ts';
import type { Variant } from '../format.ts';
import { holdsAttribute } from '../writing/fit.ts';
import { formulaCells } from '../writing/formulas.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { ATTRIBUTES, IMAGE_FACTS } from './columns.ts';

export const ALL_ATTRIBUTES = { ...ATTRIBUTES.box, ...ATTRIBUTES.mask };

/** A mask covers its whole image, whatever its own size. Each pixel takes the value at its top left corner. */
export function stretched(mask: Mask, { width, height }: Size): Mask {
  if (mask.width === width && mask.height === height) return mask;
  const ranges: [number, number][] = [];
  const row = (y: number): number => Math.ceil((y * height) / mask.height);
  forEachSpan(mask, (x, top, bottom) => {
    for (let column = Math.ceil((x * width) / mask.width); column < ((x + 1) * width) / mask.width; column++)
      if (row(bottom) > row(top)) ranges.push([column * height + row(top), column * height + row(bottom)]);
  });
  return { kind: 'mask', ...runsFromRanges(ranges, width, height) };
}

const stretchedMasks = annotationLimit(
  'stretched-masks',
  ['mask', 'masks', "is stretched to its image's size", "are stretched to their images' sizes"],
  (annotation, { size }) => {
    const { shape } = annotation;
    const fitted = shape?.kind === 'mask' && size ? stretched(shape, size) : shape;
    return fitted === shape ? annotation : { ...annotation, shape: fitted };
  },
);

const ownColumns = annotationLimit(
  'misplaced-attributes',
  [
    'annotation',
    'annotations',
    'loses attributes that only another kind has here',
    'lose attributes that only another kind has here',
  ],
  (annotation) => {
    const own = ATTRIBUTES[(annotation.shape?.kind ?? 'tag') as keyof typeof ATTRIBUTES];
    const entries = Object.entries(annotation.attributes ?? {});
    const kept = entries.filter(
      ([name, value]) =>
        value === false || Object.hasOwn(own, name) || !holdsAttribute(ALL_ATTRIBUTES, name, value),
    );
    return kept.length === entries.length
      ? annotation
      : { ...annotation, attributes: Object.fromEntries(kept) };
  },
);

const boxKey = ({ label, shape }: Annotation): string =>
  shape?.kind === 'box' ? JSON.stringify([label, shape.x, shape.y, shape.w, shape.h]) : '';

/** A mask's row repeats its box, and that is the only tie there is. */
const boxesWithMasks: Limit = {
  code: 'other-groups',
  wording: [
    'annotation',
    'annotations',
    'loses its group, which is not a box and its masks',
    'lose their groups, which are not a box and its masks',
  ],
  apply(item, context) {
    const firstAlike = new Map(item.annotations.toReversed().map((each) => [boxKey(each), each]));
    const isHeld = (members: Annotation[]): boolean => {
      const [box, another] = members.filter(({ shape }) => shape?.kind !== 'mask');
      if (box?.shape?.kind !== 'box' || another) return false;
      return firstAlike.get(boxKey(box)) === box && members.every(({ label }) => label === box.label);
    };
    const groups = [...Map.groupBy(item.annotations, ({ group }) => group)];
    const lost = new Set(
      groups.flatMap(([group, members]) => (group && members.length > 1 && !isHeld(members) ? members : [])),
    );
    return annotationLimit(this.code, this.wording, (each) =>
      lost.has(each) ? { ...each, group: undefined } : each,
    ).apply(item, context);
  },
};

const inColumns = (columns: Variant['attributes'], values: JsonObject = {}): Json[] =>
  Object.entries(values).flatMap(([name, value]) => (holdsAttribute(columns, name, value) ? [value] : []));

const formulas = formulaCells(
  ({ name, subset, metadata, annotations }) => [
    name,
    // As it will be renamed.
    subset.replaceAll('=', '_'),
    ...inColumns(IMAGE_FACTS, metadata),
    ...annotations.flatMap(({ attributes }) => inColumns(ALL_ATTRIBUTES, attributes)),
  ],
  ({ labels, origin }) => [
    ...labels.map(({ name }) => name),
    ...Object.values(objectOf(origin?.format === 'open-images' ? origin.header?.displayNames : undefined)),
  ],
);

export const LIMITS = [stretchedMasks, maskScores, ownColumns, boxesWithMasks, formulas];
