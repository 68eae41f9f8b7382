import { boundsOfPaths, transformPath, vertexCount, verticesOf } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import type { ShapeDefinition } from './definition.ts';

/** What all kinds that are just a list of vertices have in common. */
export function vertexList<S extends { points: Path }>(
  least: number,
): Omit<ShapeDefinition<S>, 'noun' | 'outline'> {
  return {
    problems: ({ points }) => (vertexCount(points) < least ? ['It has too few points.'] : []),
    bounds: ({ points }) => boundsOfPaths([points]),
    area: () => 0,
    transform: (shape, by) => ({ ...shape, points: transformPath(shape.points, by) }),
    handles: ({ points }) => verticesOf(points),
    moveHandle: (shape, index, { x, y }) => ({
      ...shape,
      points: shape.points.toSpliced(2 * index, 2, x, y),
    }),
  };
}
