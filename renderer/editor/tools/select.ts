import { pathOf } from '../../../shared/geometry/path.ts';
import { rectBetween } from '../../../shared/geometry/point.ts';
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import { boundsOf, nounOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Shaped } from '../picking.ts';
import { cursorFor, gripAt } from './grips.ts';
import type { Grip } from './grips.ts';
import { alternateOn, movedTogether, placeFor, splitAround, titleOf, withGripAt } from './reshaping.ts';
import { DRAG_START_PX, REACH_PX, screenDistance } from './tool.ts';
import type { PointerEventData, Sketch, Tool, ToolContext } from './tool.ts';

type Changes = { id: number; shape: Shape }[];

interface Dragging {
  name: 'dragging';
  grip: Grip;
  from: Point;
  by: Point;
  records: readonly Shaped[];
  lifted: NonNullable<Sketch['lifted']>;
  ends?: [Point, Point];
}

type State =
  | { name: 'idle'; grip?: Grip }
  /** A click on what was selected already narrows the selection, or goes on to the object beneath. */
  | { name: 'pressed'; grip: Grip; from: Point; wasSelected: boolean }
  | Dragging
  | { name: 'marquee'; from: Point; to: Point; kept: number[] };

const idsOf = (records: readonly Shaped[]): number[] => records.map(({ id }) => id);
const hovering = (at: Point, editor: ToolContext): State => ({ name: 'idle', grip: gripAt(at, editor) });

/** Selects the object under a point that comes after the selected one. */
export function cycleAt(at: Point, editor: ToolContext): void {
  const under = idsOf(editor.pick(at, REACH_PX / editor.zoom));
  const next = under[(under.indexOf(editor.selection[0]?.id ?? 0) + 1) % under.length];
  if (next !== undefined) editor.select([next]);
}

function press({ at, alternate, shift }: PointerEventData, editor: ToolContext): State {
  const selected = idsOf(editor.selection);
  const grip = gripAt(at, editor);
  if (!grip) {
    if (!shift) editor.select([]);
    return alternate ? { name: 'idle' } : { name: 'marquee', from: at, to: at, kept: shift ? selected : [] };
  }
  if (shift) {
    const { id } = editor.pick(at, REACH_PX / editor.zoom)[0] ?? grip.target;
    editor.select(selected.includes(id) ? selected.filter((each) => each !== id) : [...selected, id]);
    return hovering(at, editor);
  }
  const wasSelected = selected.includes(grip.target.id);
  if (!wasSelected) editor.select([grip.target.id]);
  if (!alternate) return { name: 'pressed', grip, from: at, wasSelected };
  alternateOn(grip, editor);
  return hovering(at, editor);
}

function startDrag(grip: Grip, from: Point, editor: ToolContext): Dragging {
  const records = grip.part === 'body' ? editor.selection.filter(({ locked }) => !locked) : [grip.target];
  const split = grip.part === 'body' ? undefined : splitAround(grip);
  return {
    name: 'dragging',
    grip,
    from,
    by: { x: 0, y: 0 },
    records,
    lifted: { ids: idsOf(records), remains: split?.remains },
    ends: split?.ends,
  };
}

const changesOf = ({ grip, by, records }: Dragging, editor: ToolContext): Changes =>
  grip.part === 'body'
    ? movedTogether(records, by, editor.imageSize)
    : [{ id: grip.target.id, shape: withGripAt(grip, placeFor(grip, by, editor)) }];

function drop(state: Dragging, editor: ToolContext): void {
  const { grip, records } = state;
  const changes = changesOf(state, editor);
  const shape = changes[0]?.shape;
  if (!shape || JSON.stringify(shape) === JSON.stringify(records[0]?.shape)) return;
  if (grip.part === 'body')
    editor.reshape(`Move ${changes.length > 1 ? `${changes.length} objects` : nounOf(shape)}`, changes);
  else if ('w' in shape && shape.w * shape.h === 0) editor.explain('It needs a width and a height.');
  else editor.reshape(titleOf(grip), changes);
}

function isInside(area: Rect, { shape, locked }: Shaped): boolean {
  const { x, y, w, h } = boundsOf(shape);
  return !locked && x >= area.x && y >= area.y && x + w <= area.x + area.w && y + h <= area.y + area.h;
}

export const selectTool: Tool<State> = {
  initial: { name: 'idle' },

  step(state, event, editor) {
    if (!('at' in event)) return event.type === 'double-click' ? state : { name: 'idle' };
    const { at } = event;
    if (state.name === 'idle') return event.type === 'down' ? press(event, editor) : hovering(at, editor);
    if (event.type === 'down') return state;
    if (state.name === 'marquee') {
      if (event.type === 'move') return { ...state, to: at };
      const area = rectBetween(state.from, at);
      editor.select([
        ...new Set([...state.kept, ...idsOf(editor.within(area).filter((record) => isInside(area, record)))]),
      ]);
      return hovering(at, editor);
    }
    const { grip, from } = state;
    if (state.name === 'dragging' || screenDistance(from, at, editor) >= DRAG_START_PX) {
      const dragging = {
        ...(state.name === 'dragging' ? state : startDrag(grip, from, editor)),
        by: { x: at.x - from.x, y: at.y - from.y },
      };
      if (event.type === 'move') return dragging;
      drop(dragging, editor);
    } else if (event.type === 'move') return state;
    else if (grip.part === 'edge') drop(startDrag(grip, from, editor), editor);
    else if (editor.selection.length > 1) editor.select([grip.target.id]);
    else if (state.wasSelected && grip.part === 'body') cycleAt(at, editor);
    return hovering(at, editor);
  },

  sketch(state, editor) {
    if (state.name === 'marquee')
      return { marquee: rectBetween(state.from, state.to), showsHandles: true, cursor: 'default' };
    const { grip } = state;
    const common = { showsHandles: true, cursor: cursorFor(grip) };
    if (state.name !== 'dragging')
      return { ...common, hoverId: grip?.target.id, hotHandle: grip && 'at' in grip ? grip.at : undefined };
    const { lifted, ends, by } = state;
    if (!ends || state.grip.part === 'body') return { ...common, lifted, shapes: changesOf(state, editor) };
    const place = placeFor(state.grip, by, editor);
    const shape = { kind: 'polyline', points: pathOf([ends[0], place, ends[1]]) } as const;
    return { ...common, lifted, hotHandle: place, shapes: [{ id: state.grip.target.id, shape }] };
  },

  hint(state) {
    if (state.name === 'dragging' || state.name === 'marquee') return '{tool.cancel} cancels';
    const kind = state.grip?.target.shape.kind;
    if (kind === 'polygon' || kind === 'polyline')
      return 'Drag a vertex · click an edge to add one · Alt+click removes one';
    if (kind === 'skeleton') return 'Drag a point · Alt+click switches it between visible and hidden';
    if (kind)
      return 'Drag to move or resize · click again for the object beneath · {selection.delete} deletes';
    return 'Click an object, or drag around several · {tool.box} box · {tool.polygon} polygon · {item.previous} {item.next} previous and next';
  },
};
