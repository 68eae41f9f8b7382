// A region that is worked out from the user's marks, and again after each new one, until it is kept.
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import type { Stroke } from '../../../shared/segment/prompt.ts';
import type { Region } from '../../../shared/segment/solver.ts';
import { DRAG_START_PX, onImage, screenDistance } from './tool.ts';
import type { Ask, Sketch, Tool, ToolContext, ToolEvent } from './tool.ts';

export interface Drag {
  /** Just one until the pointer has really moved. */
  points: Point[];
  alternate: boolean;
  shift: boolean;
}

export interface Drafter<Marks> {
  /** The marks once a drag or click is added to them, or why it cannot be. */
  marked(marks: Marks | undefined, drag: Drag, editor: ToolContext): Marks | string;
  /** The marks as changed options leave them. */
  revised?(marks: Marks, editor: ToolContext): Marks;
  /** Undefined while they are not enough to go on. */
  question(marks: Marks, editor: ToolContext): Ask | undefined;
  shown(marks: Marks): { strokes: readonly Stroke[]; box?: Rect };
  /** What to say if the answer is empty. */
  nothing: string;
  hint(hasMarks: boolean, editor: ToolContext): string;
}

interface Step<Marks> {
  marks: Marks;
  /** Until it is answered. */
  question?: Ask;
  region?: Region;
  problem?: string;
}

interface Draft<Marks> {
  name: 'idle' | 'drafting';
  /** One for each mark, so that undo has the earlier answer at hand. */
  steps: readonly Step<Marks>[];
  drag?: Drag;
  /** Enter came before the answer, and this was the label. */
  keptAs?: number;
}

const idle: Draft<never> = { name: 'idle', steps: [] };
/** A mask with more runs than this is too slow to redraw under a stroke, so its polygon stands in. */
const MOST_SHOWN_RUNS = 3000;

const draftOf = <Marks>(steps: readonly Step<Marks>[]): Draft<Marks> =>
  steps.length > 0 ? { name: 'drafting', steps } : idle;

/** The latest answer, unless it is empty. */
function regionIn({ steps }: Draft<unknown>): Region | undefined {
  const region = steps.findLast((step) => step.region)?.region;
  return region?.polygon.parts.length ? region : undefined;
}

function waitingFor({ steps }: Draft<unknown>): Ask | undefined {
  const last = steps.at(-1);
  return last?.problem === undefined ? last?.question : undefined;
}

function dragged(drag: Drag, to: Point, editor: ToolContext): Drag {
  const at = onImage(to, editor);
  const hasMoved = screenDistance(drag.points.at(-1) ?? at, at, editor) >= DRAG_START_PX;
  return hasMoved ? { ...drag, points: [...drag.points, at] } : drag;
}

export function draftTool<Marks>(drafter: Drafter<Marks>): Tool<Draft<Marks>> {
  type State = Draft<Marks>;

  function keep(state: State, editor: ToolContext): State {
    const region = regionIn(state);
    if (region) editor.add(region[editor.options.keepsAs], state.keptAs);
    else editor.explain(drafter.nothing);
    return region ? idle : draftOf(state.steps);
  }

  function release({ steps }: State, drag: Drag, editor: ToolContext): State {
    const marks = drafter.marked(steps.at(-1)?.marks, drag, editor);
    if (typeof marks !== 'string')
      return draftOf([...steps, { marks, question: drafter.question(marks, editor) }]);
    editor.explain(marks);
    return draftOf(steps);
  }

  function askAgain(state: State, editor: ToolContext): State {
    const last = state.steps.at(-1);
    if (!last) return state;
    const marks = drafter.revised?.(last.marks, editor) ?? last.marks;
    const step = { marks, question: drafter.question(marks, editor), region: last.region };
    return { ...state, steps: state.steps.with(-1, step) };
  }

  function answered(state: State, event: ToolEvent & { type: 'answer' }, editor: ToolContext): State {
    const index = state.steps.findIndex(({ question }) => question === event.question);
    const step = state.steps[index];
    if (!step) return state;
    const isLatest = index === state.steps.length - 1;
    if (!event.answer || !('mask' in event.answer)) {
      if (!isLatest) return state;
      editor.complain(event.problem ?? drafter.nothing);
      return {
        ...state,
        keptAs: undefined,
        steps: state.steps.with(index, { ...step, problem: event.problem ?? '' }),
      };
    }
    const next = { ...state, steps: state.steps.with(index, { marks: step.marks, region: event.answer }) };
    if (isLatest && next.keptAs !== undefined) return keep(next, editor);
    if (isLatest && !regionIn(next)) editor.explain(drafter.nothing);
    return next;
  }

  function leave(state: State, editor: ToolContext): State {
    if (regionIn(state)) keep(state, editor);
    if (state.steps.at(-1)?.question)
      editor.complain(
        regionIn(state)
          ? 'The outline was kept without your last correction, which was not worked out yet.'
          : 'The outline was not worked out yet, so nothing was kept.',
      );
    return idle;
  }

  return {
    initial: idle,

    step(state, event, editor) {
      const { steps, drag } = state;
      switch (event.type) {
        case 'down': {
          if (state.keptAs !== undefined) {
            editor.explain('One moment: the last outline is still being worked out.');
            return state;
          }
          const { at, alternate = false, shift = false } = event;
          return { name: 'drafting', steps, drag: { points: [onImage(at, editor)], alternate, shift } };
        }
        case 'move':
          return drag ? { ...state, drag: dragged(drag, event.at, editor) } : state;
        case 'up':
          return drag ? release(state, dragged(drag, event.at, editor), editor) : state;
        case 'answer':
          return answered(state, event, editor);
        case 'ask-again':
          return askAgain(state, editor);
        case 'finish': {
          if (drag || steps.length === 0) return state;
          const asked =
            steps.at(-1)?.problem !== undefined && !regionIn(state) ? askAgain(state, editor) : state;
          return waitingFor(asked) ? { keptAs: editor.label.id, ...asked } : keep(asked, editor);
        }
        case 'step-back':
          return draftOf(drag ? steps : steps.slice(0, -1));
        case 'cancel':
          return drag ? draftOf(steps) : idle;
        case 'interrupt':
          return drag ? draftOf(steps) : state;
        case 'leave':
          return leave(state, editor);
        default:
          return state;
      }
    },

    question: waitingFor,

    sketch(state, editor): Sketch {
      const last = state.steps.at(-1);
      const withDrag = state.drag && drafter.marked(last?.marks, state.drag, editor);
      const marks = withDrag === undefined || typeof withDrag === 'string' ? last?.marks : withDrag;
      const region = regionIn(state);
      const showsMask =
        editor.options.keepsAs === 'mask' && (region?.mask.runs.length ?? 0) <= MOST_SHOWN_RUNS;
      return {
        shapes: region && [{ shape: showsMask ? region.mask : region.polygon }],
        marks: marks === undefined ? undefined : drafter.shown(marks),
        progress: waitingFor(state) ? 'working' : last?.problem !== undefined ? 'failed' : region && 'ready',
        guide: last ? undefined : 'crosshair',
        cursor: waitingFor(state) && !state.drag ? 'progress' : 'crosshair',
      };
    },

    hint: ({ steps }, editor) =>
      drafter.hint(steps.length > 0, editor) +
      (steps.length > 0
        ? ' · {tool.finish} keeps it · {history.undo} takes one back · {tool.cancel} drops it'
        : ''),
  };
}
