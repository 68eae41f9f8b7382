// What the reader and the writer have to spell alike.
import type { AnnotationKind } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';

/** The option of a list that stands for no answer. */
export const NO_ANSWER = '__undefined__';

export const LABEL_TYPES: ReadonlyMap<string, AnnotationKind[]> = new Map([
  ['rectangle', ['box', 'rotated-box']],
  ['bbox', ['box', 'rotated-box']],
  ...(['polygon', 'polyline', 'points', 'ellipse', 'cuboid', 'mask', 'skeleton', 'tag'] as const).map(
    (kind): [string, AnnotationKind[]] => [kind, [kind]],
  ),
]);

/** In our order. CVAT goes round the upright edges, so its "left" edge of the back is the one on the right. */
export const CUBOID_FIELDS = ['tl1', 'tr1', 'br1', 'bl1', 'tr2', 'tl2', 'bl2', 'br2'].flatMap((corner) => [
  `x${corner}`,
  `y${corner}`,
]);

/** The values of `source` that say more than that a person drew it. */
export const isMachineSource = (value: Json | undefined): value is string =>
  value === 'auto' || value === 'semi-auto';

export const frameName = (frame: number): string => `frame_${String(frame).padStart(6, '0')}`;
