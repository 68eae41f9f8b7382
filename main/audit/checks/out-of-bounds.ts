import { boundsOfPaths } from '../../../shared/geometry/path.ts';
import { centreOf } from '../../../shared/geometry/point.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import type { Fix } from '../../../shared/model/audit.ts';
import type { MediaKind } from '../../../shared/model/dataset.ts';
import { nameOf } from '../../../shared/model/names.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { percent } from '../../../shared/text.ts';
import type { Check } from '../check.ts';
import { aboutObjects, frameOf, shapesOf } from '../drafts.ts';

/** A pixel, since VOC counts from 1 and others round. */
const SLACK = { pixels: 1, share: 0.002 };

const SURFACES: Partial<Record<MediaKind, string>> = { video: 'frame', pdf: 'page' };

/** A cut would make these another kind of shape, so their corners may stick out. */
const isUncut = ({ kind }: Shape): boolean =>
  kind === 'rotated-box' || kind === 'ellipse' || kind === 'cuboid';

function partThatMustFit(shape: Shape): Rect {
  if (isUncut(shape)) return { ...centreOf(boundsOf(shape)), w: 0, h: 0 };
  // A hidden keypoint may well be beyond the edge.
  if (shape.kind === 'skeleton')
    return boundsOfPaths([shape.points.filter((_, i) => shape.visibility[i >> 1] === 2)]);
  return boundsOf(shape);
}

export const outOfBounds: Check = {
  id: 'out-of-bounds',
  group: 'Shapes',
  title: 'Outside the image',
  severity: 'warning',
  why: 'Some trainers drop the whole image for it. It can also mean that the labels were made on another version of the picture.',
  inItem(item) {
    const frame = frameOf(item);
    if (!frame) return [];
    return shapesOf(item).flatMap((object) => {
      const { x, y, w, h } = partThatMustFit(object.shape);
      const beyond = Math.max(-x, -y, x + w - frame.width, y + h - frame.height);
      if (beyond <= (item.normalized ? SLACK.share : SLACK.pixels)) return [];
      // It fits the size that its file stated, so that size is the fault, and cutting it would lose the object.
      const stated = item.statedSize;
      if (stated && Math.max(-x, -y, x + w - stated.width, y + h - stated.height) <= SLACK.pixels) return [];
      const fix = (type: 'clip' | 'delete'): Fix => ({ type, objectIds: [object.id] });
      const inside = Math.min(frame.width - x, frame.height - y, x + w, y + h);
      if (inside < (item.normalized ? SLACK.share : SLACK.pixels)) {
        const message = `The ${nameOf(object)} lies ${isUncut(object.shape) || inside > 0 ? 'mostly' : 'wholly'} outside the ${SURFACES[item.kind] ?? 'image'}.`;
        return { ...aboutObjects(item, [object], message, [fix('delete')]), severity: 'error' };
      }
      const by = item.normalized ? percent(beyond) : `${Math.ceil(beyond)} pixels`;
      return aboutObjects(item, [object], `The ${nameOf(object)} reaches ${by} beyond the edge.`, [
        fix('clip'),
      ]);
    });
  },
};
