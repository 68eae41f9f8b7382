import { pathOf } from '../../../shared/geometry/path.ts';
import { rectBetween, round } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { poseOf } from '../../../shared/model/skeletons.ts';
import type { Skeleton } from '../../../shared/shapes/skeleton.ts';
import { AIMING, onImage, screenDistance } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

type Keypoint = Point & { seen: number };

/** A first press that turns into a drag is `posing`: it places the whole template in a box. */
type State =
  | { name: 'idle' }
  | { name: 'placing'; placed: Keypoint[]; pointer?: Point; isHeld?: boolean }
  | { name: 'posing'; from: Point; to: Point };

const idle: State = { name: 'idle' };
const ABSENT: Keypoint = { x: 0, y: 0, seen: 0 };
const POSE_START_PX = 12;

function skeletonOf(placed: readonly Keypoint[], count: number): Skeleton {
  const all = Array.from({ length: count }, (_, i) => placed[i] ?? ABSENT);
  return { kind: 'skeleton', points: pathOf(all), visibility: all.map(({ seen }) => seen) };
}

function posed(from: Point, to: Point, pose: readonly number[]): Skeleton {
  const { x, y, w, h } = rectBetween(from, to);
  const points = pose.map((share, i) => round(i % 2 ? y + share * h : x + share * w, 2));
  return { kind: 'skeleton', points, visibility: Array<number>(pose.length / 2).fill(2) };
}

function finish(placed: Keypoint[], count: number, editor: ToolContext): State {
  if (placed.some(({ seen }) => seen > 0)) editor.add(skeletonOf(placed, count));
  return idle;
}

export const skeletonTool: Tool<State> = {
  initial: idle,

  step(state, event, editor) {
    const { template } = editor;
    if (!template) {
      if (event.type === 'down') editor.explain('This label has no skeleton yet.');
      return idle;
    }
    const [count, pose] = [template.points.length, poseOf(template)];
    if (state.name === 'posing') {
      if (event.type === 'move') return { ...state, to: onImage(event.at, editor) };
      if (event.type === 'up' && pose) editor.add(posed(state.from, state.to, pose));
      return idle;
    }
    const placed = state.name === 'placing' ? state.placed : [];
    const place = (next: Keypoint, isHeld = false): State =>
      placed.length + 1 >= count
        ? finish([...placed, next], count, editor)
        : { name: 'placing', placed: [...placed, next], isHeld };
    if (event.type === 'down')
      return place({ ...onImage(event.at, editor), seen: event.alternate ? 1 : 2 }, placed.length === 0);
    if (event.type === 'skip') return place(ABSENT);
    if (state.name === 'idle') return state;
    switch (event.type) {
      case 'move': {
        const [first = event.at] = placed;
        const pointer = onImage(event.at, editor);
        const isDrag = state.isHeld && pose && screenDistance(first, pointer, editor) >= POSE_START_PX;
        return isDrag ? { name: 'posing', from: first, to: pointer } : { ...state, pointer };
      }
      case 'step-back':
        return placed.length > 1 ? { ...state, placed: placed.slice(0, -1) } : idle;
      case 'finish':
      case 'leave':
        return finish(placed, count, editor);
      case 'cancel':
        return idle;
      default:
        return { ...state, isHeld: false };
    }
  },

  sketch(state, { template }) {
    if (state.name === 'idle' || !template) return AIMING;
    const shape =
      state.name === 'posing'
        ? posed(state.from, state.to, poseOf(template) ?? [])
        : skeletonOf(
            [...state.placed, ...(state.pointer ? [{ ...state.pointer, seen: 2 }] : [])],
            template.points.length,
          );
    return { ...AIMING, shapes: [{ shape }] };
  },

  hint(state, { template }) {
    if (!template) return 'Give this label a skeleton, or choose a label that has one';
    if (state.name === 'posing') return 'Let go to place it · {tool.cancel} cancels';
    const next = state.name === 'placing' ? state.placed.length : 0;
    const other =
      next > 0 ? ' · {tool.finish} finishes' : poseOf(template) ? ' · or drag a box for a standing pose' : '';
    return `Click ${template.points[next]} (${next + 1} of ${template.points.length}) · Alt+click if hidden · {tool.skipPoint} if absent${other}`;
  },
};
