// What a press at some point would take hold of.
import { distance } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { BOX_HANDLES } from '../../../shared/shapes/box.ts';
import { boundsOf, encloses, handlesOf } from '../../../shared/shapes/index.ts';
import { nearestEdge } from '../../../shared/shapes/polygon.ts';
import type { Shaped } from '../picking.ts';
import { REACH_PX } from './tool.ts';
import type { ToolContext } from './tool.ts';

export type Grip = { target: Shaped } & (
  | { part: 'body' }
  | { part: 'handle'; index: number; at: Point }
  /** A place for a new vertex, after the given one. */
  | { part: 'edge'; after: number; at: Point }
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

function handleGrip(target: Shaped, at: Point, reach: number): Grip | undefined {
  if (target.shape.kind === 'box') return boxGrip(target, at, reach);
  let best: Grip | undefined;
  let nearest = reach;
  handlesOf(target.shape).forEach((handle, index) => {
    const gap = distance(handle, at);
    if (gap <= nearest) [best, nearest] = [{ target, part: 'handle', index, at: handle }, gap];
  });
  return best;
}

function edgeGrip(target: Shaped, at: Point, reach: number): Grip | undefined {
  const edge = target.shape.kind === 'polygon' ? nearestEdge(target.shape, at) : undefined;
  return edge && edge.distance <= reach
    ? { target, part: 'edge', after: edge.after, at: edge.at }
    : undefined;
}

/** The selected shape's handles come first. Any other shape can be reshaped without being selected before. */
export function gripAt(at: Point, editor: ToolContext): Grip | undefined {
  const reach = REACH_PX / editor.zoom;
  const { selected } = editor;
  const own = selected && (handleGrip(selected, at, reach) ?? edgeGrip(selected, at, reach * 0.7));
  if (own) return own;
  const target = editor.pick(at, reach * 0.7);
  if (!target) return undefined;
  // A shape chosen in the list can be moved even where a larger one's outline crosses it.
  if (selected && encloses(selected.shape, at) && !encloses(target.shape, at))
    return { target: selected, part: 'body' };
  return handleGrip(target, at, reach) ?? { target, part: 'body' };
}

const BOX_CURSORS = ['nwse', 'nesw', 'nwse', 'nesw', 'ns', 'ew', 'ns', 'ew'];

export function cursorFor(grip: Grip | undefined): string {
  if (!grip) return 'default';
  if (grip.part === 'handle')
    return grip.target.shape.kind === 'box' ? `${BOX_CURSORS[grip.index]}-resize` : 'pointer';
  return grip.part === 'edge' ? 'copy' : 'move';
}
