import { smallestRect } from '../../../shared/geometry/hull.ts';
import type { Json } from '../../../shared/model/json.ts';
import { outlineOf } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

/** ICDAR has no classes, but most other formats need one. */
export const LABEL = 'text';
export const WHITE = 0xffffff;

/** From `R G B`. */
export function colorOf(value: Json | undefined): number | undefined {
  if (typeof value !== 'string' || !/^\d{1,3} \d{1,3} \d{1,3}$/.test(value)) return undefined;
  const channels = value.split(' ').map(Number);
  return channels.every((each) => each < 256) ? channels.reduce((sum, each) => sum * 256 + each) : undefined;
}

export const isCenter = (value: Json | undefined): value is string =>
  typeof value === 'string' && /^-?\d+(\.\d+)? -?\d+(\.\d+)?$/.test(value);

export const fixedLabel = annotationLimit(
  'fixed-label',
  ['shape', 'shapes', `gets the label "${LABEL}"`, `get the label "${LABEL}"`],
  (annotation) => (annotation.label === LABEL ? annotation : { ...annotation, label: LABEL }),
);

export const fourCorners = annotationLimit(
  'four-corners',
  [
    'polygon',
    'polygons',
    'becomes the smallest rectangle around it',
    'become the smallest rectangles around them',
  ],
  (annotation) => {
    const { shape } = annotation;
    if (shape?.kind !== 'polygon' || shape.parts.flat(2).length === 8) return annotation;
    const { rings = [] } = outlineOf({ ...smallestRect(shape.parts.flat()), kind: 'rotated-box' });
    return { ...annotation, shape: polygonOf(rings.flat()) };
  },
);

export const plainCaptions = annotationLimit(
  'plain-captions',
  ['caption', 'captions', 'loses its label or line breaks', 'lose their labels or line breaks'],
  (annotation) => {
    const text = annotation.text?.replace(/[\r\n]+/g, ' ');
    const fits = text === annotation.text && annotation.label === undefined;
    return fits ? annotation : { ...annotation, text, label: undefined };
  },
);

export const blanksAreIgnored = annotationLimit(
  'blank-characters',
  ['mask', 'masks', 'of a blank is written as "don\'t care"', 'of blanks are written as "don\'t care"'],
  (annotation) => {
    const { text, ...others } = annotation.attributes ?? {};
    return text === ' ' ? { ...annotation, attributes: { ...others, dont_care: true } } : annotation;
  },
  true,
);

export const usableMarks: Limit = {
  code: 'colours-and-centres',
  wording: ['mask', 'masks', 'gets another "color" or "center"', 'get another "color" or "center"'],
  apply(item, context) {
    const taken = new Set([WHITE]);
    return annotationLimit(this.code, this.wording, (annotation) => {
      const { color, center, ...attributes } = annotation.attributes ?? {};
      const value = colorOf(color) ?? WHITE;
      if (color !== undefined && !taken.has(value)) attributes.color = color;
      if (isCenter(center)) attributes.center = center;
      taken.add(value);
      const fits = attributes.color === color && attributes.center === center;
      return fits ? annotation : { ...annotation, attributes };
    }).apply(item, context);
  },
};
