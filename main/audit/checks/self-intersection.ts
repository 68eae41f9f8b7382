import { crossingOf } from '../../../shared/geometry/crossing.ts';
import { nameOf } from '../../../shared/model/names.ts';
import type { Check } from '../check.ts';
import { aboutObjects, shapesOf } from '../drafts.ts';

export const selfIntersection: Check = {
  id: 'self-intersection',
  group: 'Shapes',
  title: 'Outline crosses itself',
  severity: 'warning',
  why: 'Tools disagree on what is inside it, and geometry libraries refuse it.',
  inItem: (item) =>
    shapesOf(item).flatMap((object) => {
      const at = object.shape.kind === 'polygon' && object.shape.parts.flat().map(crossingOf).find(Boolean);
      if (!at) return [];
      const place = [at.x, at.y]
        .map((value) => (item.normalized ? value.toFixed(2) : Math.round(value)))
        .join(', ');
      return aboutObjects(item, [object], `The ${nameOf(object)} crosses itself at ${place}.`, [
        { type: 'untangle', objectIds: [object.id] },
      ]);
    }),
};
