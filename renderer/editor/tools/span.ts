// Two points, set by a drag or by two clicks. Boxes, ellipses, rotated boxes and cuboids all start so.
import type { Point } from '../../../shared/geometry/point.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { AIMING, DRAG_START_PX, onImage, screenDistance } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

/** `anchored` follows a click without a drag. In `extending`, the pointer sets a third point. */
type State =
  | { name: 'idle' }
  | { name: 'pressed' | 'dragging' | 'anchored'; from: Point; to: Point }
  | { name: 'extending'; from: Point; to: Point; third: Point };

export interface SpanShape {
  /** Whether a third click follows. */
  extends?: boolean;
  shape(from: Point, to: Point, third: Point): Shape;
  /** Its smallest extent, by which a slip of the hand is told from a shape. */
  thickness(from: Point, to: Point, third: Point): number;
  hints: { idle: string; second: string; third?: string };
}

const idle: State = { name: 'idle' };

export function spanTool(kind: SpanShape): Tool<State> {
  function finish(from: Point, to: Point, third: Point, editor: ToolContext): State {
    if (kind.thickness(from, to, third) * editor.zoom >= DRAG_START_PX)
      editor.add(kind.shape(from, to, third));
    else editor.explain('That is too thin. Zoom in to draw it.');
    return idle;
  }

  function endSpan(from: Point, to: Point, editor: ToolContext): State {
    if (screenDistance(from, to, editor) < DRAG_START_PX) return idle;
    return kind.extends ? { name: 'extending', from, to, third: to } : finish(from, to, to, editor);
  }

  return {
    initial: idle,

    step(state, event, editor) {
      if (event.type === 'double-click' || event.type === 'skip') return state;
      if (!('at' in event)) {
        if (event.type !== 'finish' || state.name === 'idle') return idle;
        return state.name === 'extending'
          ? finish(state.from, state.to, state.third, editor)
          : endSpan(state.from, state.to, editor);
      }
      const at = onImage(event.at, editor);
      if (event.type === 'down' && event.alternate) return idle;
      if (state.name === 'idle') return event.type === 'down' ? { name: 'pressed', from: at, to: at } : state;
      if (state.name === 'extending')
        return event.type === 'down' ? finish(state.from, state.to, at, editor) : { ...state, third: at };
      if (event.type === 'up')
        return state.name === 'dragging' ? endSpan(state.from, at, editor) : { ...state, name: 'anchored' };
      const starts =
        event.type === 'down' ||
        (state.name === 'pressed' && screenDistance(state.from, at, editor) >= DRAG_START_PX);
      return { ...state, name: starts ? 'dragging' : state.name, to: at };
    },

    sketch(state) {
      if (state.name === 'idle' || state.name === 'pressed') return AIMING;
      return {
        ...AIMING,
        shapes: [
          { shape: kind.shape(state.from, state.to, state.name === 'extending' ? state.third : state.to) },
        ],
      };
    },

    hint({ name }) {
      if (name === 'idle') return `${kind.hints.idle} · {tool.select} to adjust`;
      return `${name === 'extending' ? kind.hints.third : kind.hints.second} · {tool.cancel} cancels`;
    },
  };
}
