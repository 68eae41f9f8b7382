import type { Path } from '../geometry/path.ts';
import type { ShapeDefinition } from './definition.ts';
import { vertexList } from './vertices.ts';

export interface Polyline {
  kind: 'polyline';
  points: Path;
}

export const polyline: ShapeDefinition<Polyline> = {
  ...vertexList<Polyline>(2),
  noun: ['polyline', 'polylines'],
  outline: ({ points }) => ({ lines: [points] }),
};
