import type { Point } from '../../../shared/geometry/point.ts';
import { boxBetween } from '../../../shared/shapes/box.ts';
import { DRAG_START_PX, onImage, screenDistance } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

/** `anchored` follows a click without a drag: a second click then sets the opposite corner. */
type State = { name: 'idle' } | { name: 'pressed' | 'dragging' | 'anchored'; from: Point; to: Point };

const idle: State = { name: 'idle' };

function finish(from: Point, to: Point, editor: ToolContext): State {
  const box = boxBetween(from, to);
  if (Math.min(box.w, box.h) * editor.zoom >= DRAG_START_PX) editor.add(box);
  else if (Math.max(box.w, box.h) * editor.zoom >= DRAG_START_PX)
    editor.explain('That box is too thin. Zoom in to draw it.');
  return idle;
}

export const boxTool: Tool<State> = {
  initial: idle,

  step(state, event, editor) {
    if (state.name === 'idle') {
      if (event.type !== 'down' || event.alternate) return state;
      const from = onImage(event.at, editor);
      return { name: 'pressed', from, to: from };
    }
    switch (event.type) {
      case 'move': {
        const to = onImage(event.at, editor);
        const starts = state.name === 'pressed' && screenDistance(state.from, to, editor) >= DRAG_START_PX;
        return { ...state, name: starts ? 'dragging' : state.name, to };
      }
      case 'down':
        return event.alternate ? idle : { ...state, name: 'dragging', to: onImage(event.at, editor) };
      case 'up':
        if (state.name === 'dragging') return finish(state.from, onImage(event.at, editor), editor);
        return { ...state, name: 'anchored' };
      case 'finish':
        return finish(state.from, state.to, editor);
      case 'double-click':
        return state;
      default:
        return idle;
    }
  },

  sketch: (state) => ({
    shape: state.name === 'idle' || state.name === 'pressed' ? undefined : boxBetween(state.from, state.to),
    crosshair: true,
    cursor: 'crosshair',
  }),

  hint: ({ name }) =>
    name === 'idle'
      ? 'Drag a box, or click two corners · 1–9 next label · V to adjust'
      : 'Set the opposite corner · Esc cancels',
};
