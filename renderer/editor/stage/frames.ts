// What each of the stage's canvases should show for the editor's present state.
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import { handlesOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { app } from '../../state/app.svelte.ts';
import type { Editor } from '../editor.svelte.ts';
import type { LiveFrame, RestingFrame } from './stage.ts';

const RESTING = { width: 1.75, fill: 0.04 };
const HOVERED = { width: 2.25, fill: 0.16 };
const ACTIVE = { width: 2.25, fill: 0.18 };

const contains = ({ x, y, w, h }: Rect, at: Point): boolean =>
  at.x >= x && at.y >= y && at.x <= x + w && at.y <= y + h;

/** Reads nothing that changes as the pointer moves, so a drag does not redraw it. */
export function restingFrame(
  editor: Editor,
  picture: ImageBitmap | undefined,
  liftedId: number | undefined,
): RestingFrame {
  const { stage, view, image, inSight } = editor.camera;
  const shapes = (editor.canDraw ? editor.index.within(inSight) : [])
    .filter(({ id }) => id !== liftedId)
    .map(({ shape, labelId }) => ({ shape, look: { ...RESTING, color: app.label(labelId).color } }));
  return { stage, view, image, picture, shapes };
}

export function liveFrame(editor: Editor): LiveFrame {
  const { sketch, selected, camera } = editor;
  const frame: LiveFrame = { stage: camera.stage, view: camera.view, shapes: [], handles: [] };
  const show = (shape: Shape, labelId: number | null, look: typeof ACTIVE, withHandles = false): void => {
    const { color } = app.label(labelId);
    frame.shapes.push({ shape, look: { ...look, color } });
    for (const at of withHandles ? handlesOf(shape) : []) {
      if (contains(camera.inSight, at)) frame.handles.push({ at, color, isHot: false });
    }
  };
  if (!editor.canDraw) return frame;

  const hoverId = editor.highlightedId ?? sketch.hoverId;
  const hovered = hoverId === undefined ? undefined : editor.visible.find(({ id }) => id === hoverId);
  if (hovered && hovered !== selected) show(hovered.shape, hovered.labelId, HOVERED);
  if (selected && selected.id !== sketch.replaces && !sketch.shape)
    show(selected.shape, selected.labelId, ACTIVE, sketch.showsHandles);
  const labelId = sketch.replaces !== undefined && selected ? selected.labelId : editor.label.id;
  if (sketch.shape) show(sketch.shape, labelId, { ...ACTIVE, fill: 0.1 }, sketch.showsHandles);
  if (sketch.hotHandle)
    frame.handles.push({
      at: sketch.hotHandle,
      color: app.label(hovered?.labelId ?? labelId).color,
      isHot: true,
    });
  return frame;
}
