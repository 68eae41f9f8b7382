import type { Point } from '../../../shared/geometry/point.ts';
import { fillStroke } from '../../../shared/geometry/stroke.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { addMask, addTo, cutFrom } from './regions.ts';
import { screenDistance } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

type Stroke = { name: 'painting'; points: Point[]; erases: boolean };
type State = { name: 'idle' } | Stroke;

const idle: State = { name: 'idle' };

/** Strokes go on into the selected mask. With none selected, one starts a new object. */
function apply({ points, erases }: Stroke, editor: ToolContext): State {
  const { width, height } = editor.imageSize;
  const stroke: Mask = { kind: 'mask', ...fillStroke(points, editor.options.brushSize, width, height) };
  const target = editor.selection.find(({ shape, locked }) => shape.kind === 'mask' && !locked);
  if (erases) cutFrom(['mask'], stroke, editor);
  else if (target) addTo(target, stroke, editor);
  else addMask(stroke, editor);
  return idle;
}

const paintTool = (erases: boolean): Tool<State> => ({
  initial: idle,

  step(state, event, editor) {
    if (state.name === 'idle') {
      if (event.type === 'finish') editor.select([]);
      return event.type === 'down'
        ? { name: 'painting', points: [event.at], erases: erases || Boolean(event.alternate) }
        : state;
    }
    if (event.type === 'cancel' || event.type === 'step-back') return idle;
    if (event.type !== 'move') return apply(state, editor);
    const hasMoved = screenDistance(state.points.at(-1) ?? event.at, event.at, editor) >= 1;
    return hasMoved ? { ...state, points: [...state.points, event.at] } : state;
  },

  sketch: (state, { options }) => ({
    stroke: state.name === 'painting' ? { ...state, width: options.brushSize } : undefined,
    guide: 'brush',
    cursor: 'crosshair',
  }),

  hint: () =>
    `${erases ? 'Erases from the selected mask, or from any' : '{tool.finish} starts the next object · Alt erases'} · {tool.smaller} {tool.larger} size`,
});

export const brushTool = paintTool(false);
export const eraserTool = paintTool(true);
