import { pathOf } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { DRAG_START_PX, onImage, REACH_PX, screenDistance } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

/** `closes` means that the pointer is on the first point, so a click would finish. */
type Drawing = { name: 'drawing'; points: Point[]; pointer: Point; closes: boolean };
type State = { name: 'idle' } | Drawing;

const idle: State = { name: 'idle' };

function finish(state: Drawing, editor: ToolContext): State {
  if (state.points.length < 3) {
    editor.explain('A polygon needs three points.');
    return state;
  }
  editor.add(polygonOf(pathOf(state.points)));
  return idle;
}

const stepBack = (state: Drawing): State =>
  state.points.length > 1 ? { ...state, points: state.points.slice(0, -1), closes: false } : idle;

function pointAt(state: Drawing, at: Point, editor: ToolContext): Drawing {
  const pointer = onImage(at, editor);
  const [first = pointer] = state.points;
  return {
    ...state,
    pointer,
    closes: state.points.length >= 3 && screenDistance(first, pointer, editor) <= REACH_PX,
  };
}

export const polygonTool: Tool<State> = {
  initial: idle,

  step(state, event, editor) {
    if (state.name === 'idle') {
      if (event.type !== 'down' || event.alternate) return state;
      const pointer = onImage(event.at, editor);
      return { name: 'drawing', points: [pointer], pointer, closes: false };
    }
    switch (event.type) {
      case 'move':
        return pointAt(state, event.at, editor);
      case 'down': {
        if (event.alternate) return stepBack(state);
        const next = pointAt(state, event.at, editor);
        if (next.closes) return finish(next, editor);
        // The second click of a double-click lands on the point that the first one set.
        const isRepeat =
          screenDistance(next.points.at(-1) ?? next.pointer, next.pointer, editor) < DRAG_START_PX;
        return isRepeat ? next : { ...next, points: [...next.points, next.pointer] };
      }
      case 'double-click':
        // Double-clicking the first point has closed one polygon already, and begun another by mistake.
        return state.points.length === 1 ? idle : finish(state, editor);
      case 'finish':
        return finish(state, editor);
      case 'step-back':
        return stepBack(state);
      case 'leave':
        return state.points.length >= 3 ? finish(state, editor) : idle;
      case 'cancel':
        return idle;
      default:
        return state;
    }
  },

  sketch(state) {
    if (state.name === 'idle') return { crosshair: true, cursor: 'crosshair' };
    const { points, pointer, closes } = state;
    return {
      shape: polygonOf(pathOf(closes ? points : [...points, pointer])),
      showsHandles: true,
      hotHandle: closes ? points[0] : undefined,
      crosshair: !closes,
      cursor: closes ? 'pointer' : 'crosshair',
    };
  },

  hint: ({ name }) =>
    name === 'idle'
      ? 'Click along the outline · 1–9 next label · V to adjust'
      : 'Enter or the first point finishes · Backspace removes a point · Esc cancels',
};
