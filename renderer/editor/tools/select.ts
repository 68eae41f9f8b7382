import { clamp, round } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { boundsOf, moveHandle, shapes, transformShape } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { insertVertex, removeVertex } from '../../../shared/shapes/polygon.ts';
import { cursorFor, gripAt } from './grips.ts';
import type { Grip } from './grips.ts';
import { DRAG_START_PX, onImage, screenDistance } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

type State =
  | { name: 'idle'; grip?: Grip }
  | { name: 'pressed'; grip: Grip; from: Point }
  | { name: 'dragging'; grip: Grip; from: Point; shape: Shape }
  | { name: 'panning'; from: Point };

/** A shape stops at the image's edge, and one that is already past it may only come back. */
function moved(shape: Shape, by: Point, { imageSize }: ToolContext): Shape {
  const { x, y, w, h } = boundsOf(shape);
  const digits = shape.kind === 'mask' ? 0 : 2;
  const dx = clamp(round(by.x, digits), Math.min(0, -x), Math.max(0, imageSize.width - x - w));
  const dy = clamp(round(by.y, digits), Math.min(0, -y), Math.max(0, imageSize.height - y - h));
  return transformShape(shape, { sx: 1, sy: 1, dx, dy });
}

function dragged(grip: Grip, from: Point, to: Point, editor: ToolContext): Shape {
  const { shape } = grip.target;
  const by = { x: to.x - from.x, y: to.y - from.y };
  if (grip.part === 'body') return moved(shape, by, editor);
  // The handle keeps its distance from the pointer, so that it does not jump when taken.
  const place = onImage({ x: grip.at.x + by.x, y: grip.at.y + by.y }, editor);
  if (grip.part === 'handle') return moveHandle(shape, grip.index, place);
  return shape.kind === 'polygon' ? insertVertex(shape, grip.after, place) : shape;
}

function titleOf({ part, target: { shape } }: Grip): string {
  if (part === 'body') return `Move ${shapes[shape.kind].noun[0]}`;
  if (part === 'edge') return 'Add vertex';
  return shape.kind === 'box' ? 'Resize box' : 'Move vertex';
}

function release(grip: Grip, shape: Shape, editor: ToolContext): void {
  if (shape.kind === 'box' && grip.part === 'handle' && shape.w * shape.h === 0)
    editor.explain('A box needs a width and a height.');
  else if (JSON.stringify(shape) !== JSON.stringify(grip.target.shape))
    editor.reshape(grip.target.id, shape, titleOf(grip));
}

function dropVertex(grip: Grip, editor: ToolContext): void {
  const { id, shape } = grip.target;
  if (grip.part !== 'handle' || shape.kind !== 'polygon') return;
  const smaller = removeVertex(shape, grip.index);
  if (smaller) editor.reshape(id, smaller, 'Remove vertex');
  else editor.explain('A polygon needs three points. Press Del to delete it.');
}

const hovering = (at: Point, editor: ToolContext): State => ({ name: 'idle', grip: gripAt(at, editor) });

function press(at: Point, alternate: boolean, editor: ToolContext): State {
  const grip = gripAt(at, editor);
  editor.select(grip?.target.id);
  if (!alternate) return grip ? { name: 'pressed', grip, from: at } : { name: 'panning', from: at };
  if (grip) dropVertex(grip, editor);
  return hovering(at, editor);
}

export const selectTool: Tool<State> = {
  initial: { name: 'idle' },

  step(state, event, editor) {
    if (!('at' in event)) return event.type === 'double-click' ? state : { name: 'idle' };
    const { at } = event;
    if (state.name === 'idle')
      return event.type === 'down' ? press(at, event.alternate ?? false, editor) : hovering(at, editor);
    if (event.type === 'down') return state;
    if (state.name === 'panning') {
      if (event.type === 'up') return hovering(at, editor);
      editor.pan({ x: at.x - state.from.x, y: at.y - state.from.y });
      return state;
    }
    const { grip, from } = state;
    const isDrag = state.name === 'dragging' || screenDistance(from, at, editor) >= DRAG_START_PX;
    if (event.type === 'move')
      return isDrag ? { name: 'dragging', grip, from, shape: dragged(grip, from, at, editor) } : state;
    if (isDrag || grip.part === 'edge')
      release(grip, dragged(grip, from, isDrag ? at : from, editor), editor);
    return hovering(at, editor);
  },

  sketch(state) {
    if (state.name === 'panning') return { showsHandles: true, cursor: 'grabbing' };
    const { grip } = state;
    const common = { showsHandles: true, cursor: cursorFor(grip) };
    if (state.name === 'dragging') return { ...common, shape: state.shape, replaces: state.grip.target.id };
    return { ...common, hoverId: grip?.target.id, hotHandle: grip && 'at' in grip ? grip.at : undefined };
  },

  hint(state) {
    if (state.name === 'dragging') return 'Esc cancels';
    const shape = state.name === 'panning' ? undefined : state.grip?.target.shape;
    if (shape?.kind === 'polygon') return 'Drag a vertex · click an edge to add one · Alt+click removes one';
    return shape
      ? 'Drag to move or resize · 1–9 relabels · Del deletes'
      : 'Click an object · W box · P polygon · A / D previous and next';
  },
};
