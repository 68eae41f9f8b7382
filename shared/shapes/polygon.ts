import { areaOfParts, boundsOfPaths, nearestOnPath, transformPath } from '../geometry/path.ts';
import { vertexCount, verticesOf } from '../geometry/path.ts';
import type { Parts, Path } from '../geometry/path.ts';
import type { Point } from '../geometry/point.ts';
import type { ShapeDefinition } from './definition.ts';

export interface Polygon {
  kind: 'polygon';
  parts: Parts;
}

export const polygonOf = (outline: Path): Polygon => ({ kind: 'polygon', parts: [[outline]] });

export const hasHoles = ({ parts }: Polygon): boolean => parts.some((rings) => rings.length > 1);

/** Vertices are numbered through all rings. Rewrites the ring that holds one, given its place there. */
function editRing(shape: Polygon, vertex: number, edit: (ring: Path, offset: number) => Path): Polygon {
  let first = 0;
  const parts = shape.parts.map((rings) =>
    rings.map((ring) => {
      const index = vertex - first;
      first += vertexCount(ring);
      return index >= 0 && index < vertexCount(ring) ? edit(ring, 2 * index) : ring;
    }),
  );
  return { kind: 'polygon', parts };
}

export const insertVertex = (shape: Polygon, after: number, { x, y }: Point): Polygon =>
  editRing(shape, after, (ring, offset) => ring.toSpliced(offset + 2, 0, x, y));

/** A hole or a part that is left with two vertices goes. Undefined if no part would remain. */
export function removeVertex(shape: Polygon, vertex: number): Polygon | undefined {
  const edited = editRing(shape, vertex, (ring, offset) =>
    vertexCount(ring) > 3 ? ring.toSpliced(offset, 2) : [],
  );
  const parts = edited.parts
    .filter(([outline]) => outline?.length)
    .map((rings) => rings.filter((ring) => ring.length > 0));
  return parts.length > 0 ? { kind: 'polygon', parts } : undefined;
}

/** The closest point on any edge, and the vertex at which that edge starts. */
export function nearestEdge(shape: Polygon, at: Point): { after: number; at: Point; distance: number } {
  let best = { after: 0, at, distance: Infinity };
  let first = 0;
  for (const ring of shape.parts.flat()) {
    const hit = nearestOnPath(ring, at, true);
    if (hit.distance < best.distance) best = { after: first + hit.edge, at: hit.at, distance: hit.distance };
    first += vertexCount(ring);
  }
  return best;
}

export const polygon: ShapeDefinition<Polygon> = {
  noun: ['polygon', 'polygons'],
  problems(shape) {
    if (shape.parts.flat().some((ring) => vertexCount(ring) < 3)) return ['A polygon needs three points.'];
    return areaOfParts(shape.parts) > 0 ? [] : ['It has no area.'];
  },
  bounds: ({ parts }) => boundsOfPaths(parts.flat()),
  area: ({ parts }) => areaOfParts(parts),
  outline: ({ parts }) => ({ rings: parts.flat() }),
  transform: ({ parts }, by) => ({
    kind: 'polygon',
    parts: parts.map((rings) => rings.map((ring) => transformPath(ring, by))),
  }),
  handles: ({ parts }) => parts.flat().flatMap(verticesOf),
  moveHandle: (shape, index, { x, y }) =>
    editRing(shape, index, (ring, offset) => ring.toSpliced(offset, 2, x, y)),
};
