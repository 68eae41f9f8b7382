import { crossingOf } from '../../../shared/geometry/crossing.ts';
import type { Fix } from '../../../shared/model/audit.ts';
import { nameOf } from '../../../shared/model/names.ts';
import { boundsOf, hasArea, problemsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Check } from '../check.ts';
import { aboutObjects, shapesOf } from '../drafts.ts';

function faultOf(shape: Shape, isInPixels: boolean): string | undefined {
  const [problem] = problemsOf(shape);
  // The two halves of a bow tie cancel out, and that is another check's.
  if (problem) return shape.kind === 'polygon' && shape.parts.flat().some(crossingOf) ? undefined : problem;
  const { w, h } = boundsOf(shape);
  if (shape.kind === 'polyline' && w + h === 0) return 'It has no length.';
  return isInPixels && hasArea(shape) && Math.min(w, h) < 0.99
    ? 'It is less than a pixel across.'
    : undefined;
}

export const degenerateShape: Check = {
  id: 'degenerate-shape',
  group: 'Shapes',
  title: 'Shape with no size',
  severity: 'error',
  why: 'Many training pipelines stop at it, or get a loss that is not a number.',
  inItem: (item) =>
    shapesOf(item).flatMap((object) => {
      const { shape, id } = object;
      const fault = faultOf(shape, !item.normalized);
      if (!fault) return [];
      const isFlipped = 'w' in shape && shape.w * shape.h !== 0 && (shape.w < 0 || shape.h < 0);
      const types = isFlipped ? (['unflip', 'delete'] as const) : (['delete'] as const);
      const { x, y } = boundsOf(shape);
      const place =
        shape.kind === 'mask' ? '' : ` at ${Number(x.toPrecision(4))}, ${Number(y.toPrecision(4))}`;
      return aboutObjects(
        item,
        [object],
        `The ${nameOf(object)}${place} cannot be used. ${fault}`,
        types.map((type): Fix => ({ type, objectIds: [id] })),
      );
    }),
};
