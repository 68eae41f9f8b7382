// A line of points, clicked one by one or traced freehand. Polygons and polylines are both drawn so.
import { pathOf, verticesOf } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { simplifyLine } from '../../../shared/shapes/regions.ts';
import { placeRegion } from './regions.ts';
import { snapTarget } from './snapping.ts';
import { AIMING, DRAG_START_PX, onImage, REACH_PX, screenDistance } from './tool.ts';
import type { PointerEventData, PolygonMode, Tool, ToolContext } from './tool.ts';

interface Drawing {
  name: 'drawing';
  points: Point[];
  pointer: Point;
  /** The vertex that the pointer is held to: a neighbour's, or the first one, where a click finishes. */
  snapped?: Point;
  /** While the button is down: the points traced since it was pressed. */
  trail?: Point[];
  mode: PolygonMode;
}

type State = { name: 'idle'; snapped?: Point } | Drawing;

const idle: State = { name: 'idle' };
/** A hand that wanders less than this during a click is not tracing. */
const TRACE_START_PX = 8;
const TRACE_TOLERANCE_PX = 0.8;

function outlineTool(
  isClosed: boolean,
  place: (path: Path, mode: PolygonMode, editor: ToolContext) => void,
): Tool<State> {
  const least = isClosed ? 3 : 2;
  const isAtStart = ({ points }: Drawing, at: Point, editor: ToolContext): boolean =>
    isClosed && points.length >= least && screenDistance(points[0] ?? at, at, editor) <= REACH_PX;

  function finish(state: Drawing, editor: ToolContext): State {
    if (state.points.length < least) {
      editor.explain(isClosed ? 'A polygon needs three points.' : 'A polyline needs two points.');
      return state;
    }
    place(pathOf(state.points), state.mode, editor);
    return idle;
  }

  const stepBack = (state: Drawing): State =>
    state.points.length > 1 ? { ...state, points: state.points.slice(0, -1), trail: undefined } : idle;

  function aim(state: Drawing, at: Point, editor: ToolContext): Drawing {
    const snapped = isAtStart(state, at, editor) ? state.points[0] : snapTarget(at, editor);
    return { ...state, snapped, pointer: snapped ?? onImage(at, editor) };
  }

  function trace(state: Drawing, trail: Point[], at: Point, editor: ToolContext): Drawing {
    const pointer = onImage(at, editor);
    const isStep =
      screenDistance(trail.at(-1) ?? state.points.at(-1) ?? pointer, pointer, editor) >=
      (trail.length > 0 ? 2 : TRACE_START_PX);
    return isStep ? { ...state, pointer, snapped: undefined, trail: [...trail, pointer] } : state;
  }

  function endTrace({ trail = [], ...state }: Drawing, editor: ToolContext): Drawing {
    const simplified = simplifyLine(
      pathOf([...state.points.slice(-1), ...trail]),
      TRACE_TOLERANCE_PX / editor.zoom,
    );
    return { ...state, points: [...state.points, ...verticesOf(simplified).slice(1)] };
  }

  function begin({ at, alternate, shift }: PointerEventData, editor: ToolContext): State {
    if (alternate && !isClosed) return idle;
    const pointer = snapTarget(at, editor) ?? onImage(at, editor);
    const mode = alternate ? 'subtract' : shift ? 'add' : editor.options.polygonMode;
    return { name: 'drawing', points: [pointer], pointer, trail: [], mode };
  }

  function press(state: Drawing, { at, alternate }: PointerEventData, editor: ToolContext): State {
    // Alt may simply still be held from starting a cut.
    if (alternate && state.mode !== 'subtract') return stepBack(state);
    if (isAtStart(state, at, editor)) return finish(state, editor);
    const next = { ...aim(state, at, editor), trail: [] };
    // The second click of a double-click lands on the point that the first one set.
    const isRepeat = screenDistance(next.points.at(-1) ?? at, next.pointer, editor) < DRAG_START_PX;
    return isRepeat ? next : { ...next, points: [...next.points, next.pointer] };
  }

  return {
    initial: idle,

    step(state, event, editor) {
      if (state.name === 'idle') {
        if (event.type === 'move') return { name: 'idle', snapped: snapTarget(event.at, editor) };
        return event.type === 'down' ? begin(event, editor) : idle;
      }
      switch (event.type) {
        case 'down':
          return press(state, event, editor);
        case 'move':
          return state.trail ? trace(state, state.trail, event.at, editor) : aim(state, event.at, editor);
        case 'up': {
          const ended = endTrace(state, editor);
          // A trace that comes round to its start has closed itself.
          const hasLooped =
            Boolean(state.trail?.length) && ended.points.length > least && isAtStart(ended, event.at, editor);
          return hasLooped ? finish({ ...ended, points: ended.points.slice(0, -1) }, editor) : ended;
        }
        case 'double-click':
          // Double-clicking the first point has closed one polygon already, and begun another by mistake.
          return state.points.length === 1 ? idle : finish(state, editor);
        case 'finish':
          return finish(endTrace(state, editor), editor);
        case 'step-back':
          return stepBack(state);
        case 'leave':
          return state.points.length >= least ? finish(endTrace(state, editor), editor) : idle;
        case 'cancel':
          return idle;
        default:
          return endTrace(state, editor);
      }
    },

    sketch(state) {
      if (state.name === 'idle') return { ...AIMING, hotHandle: state.snapped };
      const points = pathOf([...state.points, ...(state.trail ?? []), state.pointer]);
      const shape = isClosed ? polygonOf(points) : ({ kind: 'polyline', points } as const);
      return { ...AIMING, shapes: [{ shape }], showsHandles: !state.trail?.length, hotHandle: state.snapped };
    },

    hint(state) {
      if (state.name === 'drawing')
        return `{tool.finish}${isClosed ? ' or the first point' : ''} finishes · Backspace removes a point · {tool.cancel} cancels`;
      return `Click points, or hold to trace${isClosed ? ' · begin with Shift to add to the selection, with Alt to cut from it' : ''}`;
    },
  };
}

export const polygonTool = outlineTool(true, (path, mode, editor) =>
  placeRegion(polygonOf(path), mode, editor),
);

export const polylineTool = outlineTool(false, (points, _, editor) =>
  editor.add({ kind: 'polyline', points }),
);
