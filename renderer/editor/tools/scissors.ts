// A polygon whose sides follow the image's edges from one click to the next.
import { pathOf, signedArea } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { placeRegion } from './regions.ts';
import { AIMING, DRAG_START_PX, onImage, REACH_PX, screenDistance } from './tool.ts';
import type { Ask, PointerEventData, PolygonMode, Tool, ToolContext, ToolEvent } from './tool.ts';

type Span = Ask & { about: 'edge' };

interface Side {
  span: Span;
  /** The vertices after its start. It is drawn straight until they are known. */
  edge?: Point[];
}

interface Cutting {
  name: 'cutting';
  start: Point;
  sides: Side[];
  /** From the last click to the pointer, and the latest edge found from that click, which may lag behind. */
  wire?: Span;
  found?: Side;
  mode: PolygonMode;
  /** It is closed, with this label, and only waits for its sides. */
  keptAs?: number;
}

type State = { name: 'idle' } | Cutting;

const idle: State = { name: 'idle' };

const endOf = ({ sides, start }: Cutting): Point => sides.at(-1)?.span.to ?? start;
const spanTo = (state: Cutting, to: Point): Span => ({ about: 'edge', from: endOf(state), to });
const verticesIn = ({ start, sides }: Cutting): Point[] => [
  start,
  ...sides.flatMap(({ span, edge }) => edge ?? [span.to]),
];
const isAtStart = ({ start, sides }: Cutting, at: Point, editor: ToolContext): boolean =>
  sides.length >= 2 && screenDistance(start, at, editor) <= REACH_PX;

function place(state: Cutting, editor: ToolContext): State {
  const vertices = verticesIn(state);
  const ring = pathOf(state.keptAs === undefined ? vertices : vertices.slice(0, -1));
  if (signedArea(ring) === 0) {
    editor.explain('Those points enclose nothing. Click another.');
    return { ...state, keptAs: undefined, sides: state.sides.filter(({ span }) => span.to !== state.start) };
  }
  placeRegion(polygonOf(ring), state.mode, editor, state.keptAs);
  return idle;
}

function close(state: Cutting, editor: ToolContext): State {
  if (state.sides.length >= 2) {
    const sides = [...state.sides, { span: spanTo(state, state.start) }];
    return { name: 'cutting', start: state.start, sides, mode: state.mode, keptAs: editor.label.id };
  }
  editor.explain('A polygon needs three points.');
  return state;
}

const stepBack = ({ start, sides, mode }: Cutting): State =>
  sides.length > 0 ? { name: 'cutting', start, sides: sides.slice(0, -1), mode } : idle;

function press(state: Cutting, { at, alternate, shift }: PointerEventData, editor: ToolContext): State {
  // Alt and Shift may simply still be held from the start.
  if (alternate && state.mode !== 'subtract') return stepBack(state);
  if (isAtStart(state, at, editor)) return close(state, editor);
  const to = onImage(at, editor);
  if (screenDistance(endOf(state), to, editor) < DRAG_START_PX) return state;
  const { found } = state;
  const shown = found?.span.to.x === to.x && found.span.to.y === to.y ? found.edge : undefined;
  const edge = shift && state.mode !== 'add' ? [to] : shown?.with(-1, to);
  const sides = [...state.sides, { span: spanTo(state, to), edge }];
  return { ...state, sides, wire: undefined, found: undefined };
}

function answered(state: Cutting, event: ToolEvent & { type: 'answer' }, editor: ToolContext): State {
  const { question: span, answer, problem } = event;
  if (span.about !== 'edge') return state;
  const index = state.sides.findIndex((side) => side.span === span);
  const side = { span, edge: answer && 'edge' in answer ? answer.edge : [span.to] };
  if (index < 0) return span.from === endOf(state) ? { ...state, found: side } : state;
  if (problem !== undefined) editor.complain(problem);
  const next = { ...state, sides: state.sides.with(index, side) };
  return next.keptAs !== undefined && next.sides.every(({ edge }) => edge) ? place(next, editor) : next;
}

export const scissorsTool: Tool<State> = {
  initial: idle,

  step(state, event, editor) {
    if (state.name === 'idle') {
      if (event.type !== 'down') return state;
      const mode = event.alternate ? 'subtract' : event.shift ? 'add' : editor.options.polygonMode;
      return { name: 'cutting', start: onImage(event.at, editor), sides: [], mode };
    }
    if (event.type === 'answer') return answered(state, event, editor);
    if (event.type === 'cancel') return idle;
    if (event.type === 'step-back') return stepBack(state);
    if (event.type === 'leave' && state.sides.length >= 2) place(state, editor);
    if (event.type === 'leave') return idle;
    if (state.keptAs !== undefined) return state;
    switch (event.type) {
      case 'down':
        return press(state, event, editor);
      case 'move': {
        const to = isAtStart(state, event.at, editor) ? state.start : onImage(event.at, editor);
        return { ...state, wire: spanTo(state, to) };
      }
      case 'double-click':
        // Double-clicking the first point has closed one polygon already, and begun another by mistake.
        return state.sides.length === 0 ? idle : close(state, editor);
      case 'finish':
        return close(state, editor);
      default:
        return state;
    }
  },

  question(state) {
    if (state.name === 'idle') return undefined;
    const { sides, wire, found } = state;
    return sides.find(({ edge }) => !edge)?.span ?? (wire === found?.span ? undefined : wire);
  },

  sketch(state) {
    if (state.name === 'idle') return AIMING;
    const { start, sides, wire, found } = state;
    const points = pathOf([...verticesIn(state), ...(found?.edge ?? []), ...(wire ? [wire.to] : [])]);
    return {
      shapes: [{ shape: { kind: 'polyline', points } }],
      anchors: [start, ...sides.map(({ span }) => span.to)],
      hotHandle: wire?.to === start ? start : undefined,
      cursor: 'crosshair',
    };
  },

  hint: (state) =>
    state.name === 'idle'
      ? 'Click on the edge of the object, and then further along it'
      : '{tool.finish} or the first point finishes · Shift+click goes straight · Backspace removes a point',
};
