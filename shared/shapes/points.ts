import type { Path } from '../geometry/path.ts';
import type { ShapeDefinition } from './definition.ts';
import { vertexList } from './vertices.ts';

export interface Points {
  kind: 'points';
  points: Path;
  /** For each point: 0 absent, 1 hidden, 2 visible. Left out when all are visible. */
  visibility?: readonly number[];
}

export const points: ShapeDefinition<Points> = {
  ...vertexList<Points>(1),
  noun: ['point', 'points'],
  outline: (shape) => ({ dots: shape.points }),
};
