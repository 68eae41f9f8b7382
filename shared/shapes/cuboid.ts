import { convexHull } from '../geometry/hull.ts';
import {
  boundsOfPaths,
  pathOf,
  rectRing,
  signedArea,
  transformPath,
  vertexAt,
  verticesOf,
} from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import { centreOf, tidy } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import type { ShapeDefinition } from './definition.ts';
import { vertexList } from './vertices.ts';

/** A box in perspective, drawn on an image: the four corners of its front face, then those of its back. */
export interface Cuboid {
  kind: 'cuboid';
  points: Path;
}

const BACK_FACE_HANDLE = 8;

const shifted = (path: Path, dx: number, dy: number): Path => transformPath(path, { sx: 1, sy: 1, dx, dy });

export const cuboidOf = (front: Rect, depth: Point): Cuboid => ({
  kind: 'cuboid',
  points: [...shifted(rectRing(front), 0, 0), ...shifted(rectRing(front), depth.x, depth.y)],
});

const backCentre = ({ points }: Cuboid): Point => centreOf(boundsOfPaths([points.slice(8)]));

export const cuboid: ShapeDefinition<Cuboid> = {
  ...vertexList<Cuboid>(8),
  noun: ['cuboid', 'cuboids'],
  area: ({ points }) => Math.abs(signedArea(convexHull([points]))),
  outline({ points }) {
    const through = (...corners: number[]): Path => pathOf(corners.map((corner) => vertexAt(points, corner)));
    const edges = [0, 1, 2, 3].map((corner) => through(corner, corner + 4));
    return {
      rings: [convexHull([points])],
      lines: [through(0, 1, 2, 3, 0), through(4, 5, 6, 7, 4), ...edges],
    };
  },
  handles: (shape) => [...verticesOf(shape.points), backCentre(shape)],
  moveHandle(shape, index, to) {
    const { points } = shape;
    if (index === BACK_FACE_HANDLE) {
      const from = backCentre(shape);
      return {
        ...shape,
        points: [...points.slice(0, 8), ...shifted(points.slice(8), to.x - from.x, to.y - from.y)],
      };
    }
    // The other end of its upright edge follows sideways, so that uprights stay upright.
    const partner = index ^ 3;
    const dx = to.x - vertexAt(points, index).x;
    const moved = points.toSpliced(2 * index, 2, to.x, to.y);
    return { ...shape, points: moved.with(2 * partner, tidy(vertexAt(points, partner).x + dx)) };
  },
};
