import { boundsOfPaths, nearestOnPath, rectRing, ringContains, verticesOf } from '../geometry/path.ts';
import type { Parts } from '../geometry/path.ts';
import { distance } from '../geometry/point.ts';
import type { Point, Rect, Transform } from '../geometry/point.ts';
import { traceParts } from '../geometry/trace.ts';
import { remembered } from '../remembered.ts';
import { box, type Box } from './box.ts';
import { cuboid, type Cuboid } from './cuboid.ts';
import { cuboid3d, type Cuboid3d } from './cuboid-3d.ts';
import type { Outline, ShapeDefinition } from './definition.ts';
import { ellipse, type Ellipse } from './ellipse.ts';
import { mask, type Mask } from './mask.ts';
import { points, type Points } from './points.ts';
import { polygon, type Polygon } from './polygon.ts';
import { polyline, type Polyline } from './polyline.ts';
import { rotatedBox, type RotatedBox } from './rotated-box.ts';
import { skeleton, type Skeleton } from './skeleton.ts';

export type Shape =
  Box | RotatedBox | Ellipse | Polygon | Mask | Polyline | Points | Skeleton | Cuboid | Cuboid3d;
export type ShapeKind = Shape['kind'];

export const shapes: { [K in ShapeKind]: ShapeDefinition<Extract<Shape, { kind: K }>> } = {
  box,
  'rotated-box': rotatedBox,
  ellipse,
  polygon,
  mask,
  polyline,
  points,
  skeleton,
  cuboid,
  'cuboid-3d': cuboid3d,
};

const definitionOf = (shape: Shape): ShapeDefinition<Shape> => shapes[shape.kind];

export const nounOf = (shape: Shape): string => definitionOf(shape).noun[0];
export const areaOf = (shape: Shape): number => definitionOf(shape).area(shape);
export const problemsOf = (shape: Shape): string[] => definitionOf(shape).problems(shape);
export const handlesOf = (shape: Shape, lever = 0): Point[] =>
  definitionOf(shape).handles?.(shape, lever) ?? [];
export const transformShape = (shape: Shape, by: Transform): Shape =>
  definitionOf(shape).transform(shape, by);

export const moveHandle = (shape: Shape, index: number, to: Point): Shape =>
  definitionOf(shape).moveHandle?.(shape, index, to) ?? shape;

/** Shapes are never changed in place, and going through a mask is too slow to repeat on every frame. */
function keptForMasks<T>(compute: (shape: Shape) => T): (shape: Shape) => T {
  const kept = remembered(compute);
  return (shape) => (shape.kind === 'mask' ? kept(shape) : compute(shape));
}

export const boundsOf = keptForMasks((shape): Rect => definitionOf(shape).bounds(shape));
export const outlineOf = keptForMasks((shape): Outline => definitionOf(shape).outline(shape));

/** The area that it encloses, as outlines that are each followed by their holes. */
export const partsOf = keptForMasks((shape): Parts => {
  if (shape.kind === 'polygon') return shape.parts;
  return shape.kind === 'mask' ? traceParts(shape) : (outlineOf(shape).rings ?? []).map((ring) => [ring]);
});

/** Around all that have a shape. Undefined if none has. */
export function boundsOfAll(all: readonly { shape?: Shape }[]): Rect | undefined {
  const rings = all.flatMap(({ shape }) => (shape ? [rectRing(boundsOf(shape))] : []));
  return rings.length > 0 ? boundsOfPaths(rings) : undefined;
}

export const hasArea = ({ kind }: Shape): boolean =>
  ['box', 'rotated-box', 'ellipse', 'polygon', 'mask', 'cuboid'].includes(kind);

export const shifted = (shape: Shape, { x, y }: Point): Shape =>
  transformShape(shape, { sx: 1, sy: 1, dx: x, dy: y });

/** How far a point is from the nearest stroke of the shape. */
export function distanceToOutline(shape: Shape, at: Point): number {
  const { rings = [], lines = [], dots = [] } = outlineOf(shape);
  return [
    ...rings.map((ring) => nearestOnPath(ring, at, true).distance),
    ...lines.map((line) => nearestOnPath(line, at, false).distance),
    ...verticesOf(dots).map((dot) => distance(dot, at)),
  ].reduce((least, gap) => Math.min(least, gap), Infinity);
}

export function encloses(shape: Shape, at: Point): boolean {
  return (outlineOf(shape).rings ?? []).filter((ring) => ringContains(ring, at)).length % 2 === 1;
}

/** The highest point of its outline, the leftmost if there are several: where its name goes. */
export function summitOf(shape: Shape): Point {
  const { rings = [], lines = [], dots = [] } = outlineOf(shape);
  const vertices = [...rings, ...lines, dots].flatMap(verticesOf);
  return vertices.reduce(
    (a, b) => (b.y < a.y || (b.y === a.y && b.x < a.x) ? b : a),
    vertices[0] ?? { x: 0, y: 0 },
  );
}
