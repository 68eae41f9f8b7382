// What dragging, or Alt+clicking, a grip does to a shape.
import { pathOf, vertexAt, vertexCount } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import { clamp, round } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { TURN_HANDLE } from '../../../shared/shapes/frame.ts';
import { boundsOfAll, moveHandle, nounOf, shifted } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { insertVertex, removeVertex } from '../../../shared/shapes/polygon.ts';
import type { Shaped } from '../picking.ts';
import type { Grip } from './grips.ts';
import { snapTarget } from './snapping.ts';
import { onImage } from './tool.ts';
import type { ToolContext } from './tool.ts';

type VertexGrip = Exclude<Grip, { part: 'body' }>;

/** Shapes stop together at the image's edge, and any that are already past it may only come back. */
export function movedTogether(
  records: readonly Shaped[],
  by: Point,
  image: Size,
): { id: number; shape: Shape }[] {
  const { x = 0, y = 0, w = 0, h = 0 } = boundsOfAll(records) ?? {};
  const digits = records.some(({ shape }) => shape.kind === 'mask') ? 0 : 2;
  const offset = {
    x: clamp(round(by.x, digits), Math.min(0, -x), Math.max(0, image.width - x - w)),
    y: clamp(round(by.y, digits), Math.min(0, -y), Math.max(0, image.height - y - h)),
  };
  return records.map(({ id, shape }) => ({ id, shape: shifted(shape, offset) }));
}

const isTurning = (grip: VertexGrip): boolean =>
  'angle' in grip.target.shape && grip.part === 'handle' && grip.index === TURN_HANDLE;

/** The handle keeps its distance from the pointer, so that it does not jump when taken. */
export function placeFor(grip: VertexGrip, by: Point, editor: ToolContext): Point {
  const at = { x: grip.at.x + by.x, y: grip.at.y + by.y };
  if (isTurning(grip)) return at;
  const { id, shape } = grip.target;
  return (['polygon', 'polyline'].includes(shape.kind) && snapTarget(at, editor, id)) || onImage(at, editor);
}

export function withGripAt(grip: VertexGrip, place: Point): Shape {
  const { shape } = grip.target;
  if (grip.part === 'handle') return moveHandle(shape, grip.index, place);
  if (shape.kind === 'polyline')
    return { ...shape, points: shape.points.toSpliced(2 * grip.after + 2, 0, place.x, place.y) };
  return shape.kind === 'polygon' ? insertVertex(shape, grip.after, place) : shape;
}

export function titleOf(grip: VertexGrip): string {
  const { shape } = grip.target;
  if (grip.part === 'edge') return 'Add vertex';
  return 'w' in shape ? `${isTurning(grip) ? 'Turn' : 'Resize'} ${nounOf(shape)}` : 'Move vertex';
}

/** Above this many vertices, only the two edges that move are drawn on each frame. */
const MANY_VERTICES = 200;

/** For a large polygon: the lines that stay put while a vertex moves, and the vertices on either side of it. */
export function splitAround(grip: VertexGrip): { remains: Path[]; ends: [Point, Point] } | undefined {
  const rings = grip.target.shape.kind === 'polygon' ? grip.target.shape.parts.flat() : [];
  if (rings.reduce((sum, ring) => sum + vertexCount(ring), 0) <= MANY_VERTICES) return undefined;
  let index = grip.part === 'edge' ? grip.after : grip.index;
  const own = rings.find((ring) => index < vertexCount(ring) || ((index -= vertexCount(ring)), false)) ?? [];
  const rest = [...own.slice(2 * index + 2), ...own.slice(0, 2 * index + (grip.part === 'edge' ? 2 : 0))];
  const others = rings
    .filter((ring) => ring !== own)
    .map((ring) => [...ring, ...pathOf([vertexAt(ring, 0)])]);
  return { remains: [rest, ...others], ends: [vertexAt(rest, vertexCount(rest) - 1), vertexAt(rest, 0)] };
}

/** Removes a vertex or, for a keypoint, switches it between visible and hidden. */
export function alternateOn(grip: Grip, editor: ToolContext): void {
  if (grip.part !== 'handle') return;
  const { id, shape } = grip.target;
  if (shape.kind === 'skeleton') {
    const visibility = shape.visibility.with(grip.index, shape.visibility[grip.index] === 2 ? 1 : 2);
    return editor.reshape('Change visibility', [{ id, shape: { ...shape, visibility } }]);
  }
  if (shape.kind !== 'polygon' && shape.kind !== 'polyline') return;
  const smaller =
    shape.kind === 'polygon'
      ? removeVertex(shape, grip.index)
      : shape.points.length > 4 && { ...shape, points: shape.points.toSpliced(2 * grip.index, 2) };
  if (smaller) editor.reshape('Remove vertex', [{ id, shape: smaller }]);
  else editor.explain(`A ${shape.kind} cannot have fewer points. Delete it instead.`);
}
