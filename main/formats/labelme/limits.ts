import { hasKeys } from '../../../shared/model/json.ts';
import { outlineOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

export const isCircle = (shape: Shape): boolean =>
  shape.kind === 'ellipse' && shape.w === shape.h && shape.angle === 0;

/** Ellipses other than circles are held only if both their axes are this long. */
export const ellipsesFrom = (shortest: number): Limit =>
  annotationLimit(
    'ellipse-to-polygon',
    ['ellipse', 'ellipses', 'becomes a polygon', 'become polygons'],
    (annotation) => {
      const { shape } = annotation;
      if (shape?.kind !== 'ellipse' || isCircle(shape) || Math.min(shape.w, shape.h) > shortest)
        return annotation;
      return { ...annotation, shape: polygonOf(outlineOf(shape).rings?.[0] ?? []) };
    },
  );

export const tagsAsFlags: Limit = {
  code: 'bare-tags',
  wording: [
    'tag',
    'tags',
    'becomes a flag, which is set only once and has no score, group or attributes',
    'become flags, which are set only once and have no score, group or attributes',
  ],
  apply(item, context) {
    const set = new Set<string | undefined>();
    return annotationLimit(this.code, this.wording, (annotation) => {
      const { shape, label, score, group, attributes } = annotation;
      if (shape) return annotation;
      if (set.has(label)) return [];
      set.add(label);
      return score === undefined && !group && !hasKeys(attributes) ? annotation : { label };
    }).apply(item, context);
  },
};
