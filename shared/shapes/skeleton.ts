import { boundsOfPaths } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import type { JsonObject } from '../model/json.ts';
import type { ShapeDefinition } from './definition.ts';
import { vertexList } from './vertices.ts';

/** Keypoints in the order of the label's skeleton template. */
export interface Skeleton {
  kind: 'skeleton';
  points: Path;
  /** For each point: 0 absent, 1 hidden, 2 visible. */
  visibility: readonly number[];
  pointAttributes?: readonly JsonObject[];
}

const present = ({ points, visibility }: Skeleton): Path => points.filter((_, i) => visibility[i >> 1] !== 0);

export const skeleton: ShapeDefinition<Skeleton> = {
  ...vertexList<Skeleton>(1),
  noun: ['skeleton', 'skeletons'],
  bounds: (shape) => boundsOfPaths([present(shape)]),
  outline: (shape) => ({ dots: present(shape) }),
};
