// What a press at some point would take hold of.
import { nearestOnPath } from '../../../shared/geometry/path.ts';
import { distance } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { BOX_HANDLES } from '../../../shared/shapes/box.ts';
import { boundsOf, handlesOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { nearestEdge } from '../../../shared/shapes/polygon.ts';
import type { Shaped } from '../picking.ts';
import { LEVER_PX, REACH_PX } from './tool.ts';
import type { ToolContext } from './tool.ts';

export type Grip = { target: Shaped } & (
  | { part: 'body' }
  | { part: 'handle'; index: number; at: Point }
  /** A place for a new vertex, after the given one. */
  | { part: 'edge'; after: number; at: Point }
);

/** A shape's handles in their order, with nothing in the place of an absent keypoint. */
export const shownHandles = (shape: Shape, zoom: number): (Point | undefined)[] =>
  handlesOf(shape, LEVER_PX / zoom).map((at, index) =>
    shape.kind === 'skeleton' && shape.visibility[index] === 0 ? undefined : at,
  );

/** A box's side can be taken anywhere along it, and its corners where two sides meet. */
function boxGrip(target: Shaped, at: Point, reach: number): Grip | undefined {
  const { x, y, w, h } = boundsOf(target.shape);
  const side = (value: number, start: number, length: number): number | undefined => {
    // Inside a small box the reach shrinks, or there would be nowhere left to move it by.
    const inside = Math.min(reach, length / 4);
    if (value < start - reach || value > start + length + reach) return undefined;
    return value >= start + length - inside ? 1 : value <= start + inside ? 0 : 0.5;
  };
  const [across, down] = [side(at.x, x, w), side(at.y, y, h)];
  const index = BOX_HANDLES.findIndex(([a, d]) => a === across && d === down);
  const handle = handlesOf(target.shape)[index];
  return handle && { target, part: 'handle', index, at: handle };
}

function handleGrip(target: Shaped, at: Point, zoom: number): Grip | undefined {
  let nearest = REACH_PX / zoom;
  if (target.shape.kind === 'box') return boxGrip(target, at, nearest);
  let best: Grip | undefined;
  shownHandles(target.shape, zoom).forEach((handle, index) => {
    if (handle && distance(handle, at) <= nearest)
      [best, nearest] = [{ target, part: 'handle', index, at: handle }, distance(handle, at)];
  });
  return best;
}

function edgeGrip(target: Shaped, at: Point, reach: number): Grip | undefined {
  const { shape } = target;
  const onLine = shape.kind === 'polyline' ? nearestOnPath(shape.points, at, false) : undefined;
  const edge =
    shape.kind === 'polygon' ? nearestEdge(shape, at) : onLine && { ...onLine, after: onLine.edge };
  return edge && edge.distance <= reach
    ? { target, part: 'edge', after: edge.after, at: edge.at }
    : undefined;
}

/** The selected shape's handles come first. Any other shape can be reshaped without being selected before. */
export function gripAt(at: Point, editor: ToolContext): Grip | undefined {
  const { selection, zoom } = editor;
  const reach = (0.7 * REACH_PX) / zoom;
  const sole = selection.length === 1 && !selection[0]?.locked ? selection[0] : undefined;
  const own = sole && (handleGrip(sole, at, zoom) ?? edgeGrip(sole, at, reach));
  if (own) return own;
  const under = editor.pick(at, reach);
  // Whatever was chosen, in the list or by cycling, is what moves, even where something smaller lies on it.
  const chosen = under.find((record) => selection.includes(record));
  const [first] = under;
  const grip = first && selection.length < 2 ? handleGrip(first, at, zoom) : undefined;
  const target = chosen ?? first;
  return grip ?? (target && { target, part: 'body' });
}

const BOX_CURSORS = ['nwse', 'nesw', 'nwse', 'nesw', 'ns', 'ew', 'ns', 'ew'];

export function cursorFor(grip: Grip | undefined): string {
  if (!grip) return 'default';
  if (grip.part === 'handle')
    return grip.target.shape.kind === 'box' ? `${BOX_CURSORS[grip.index]}-resize` : 'pointer';
  return grip.part === 'edge' ? 'copy' : 'move';
}
