import { clamp } from '../../../shared/geometry/point.ts';
import { labelForChord } from '../../commands/keymap.svelte.ts';
import { chordOf, isTyping } from '../../commands/keys.ts';
import type { CommandHandlers } from '../../commands/registry.svelte.ts';
import { objectCommands, removeObjects } from '../../editor/object-commands.ts';
import { TOOLBAR } from '../../editor/tools/index.ts';
import { cycleAt } from '../../editor/tools/select.ts';
import { toImage } from '../../editor/view.ts';
import type { Walker } from '../../editor/walker.svelte.ts';
import { useLabel, workflowCommands } from '../../editor/workflow.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';

const ZOOM_STEP = 1.4;
const BRUSH_STEP = 1.25;
export const LARGEST_BRUSH = 400;
const TOLERANCE_STEP = 4;
export const LARGEST_TOLERANCE = 128;

function resizeBrush(direction: number): void {
  const size = preferences.brushSize;
  const step = Math.max(1, Math.round(Math.abs(size * BRUSH_STEP ** direction - size)));
  preferences.brushSize = clamp(size + direction * step, 1, LARGEST_BRUSH);
}

function changeTolerance(direction: number): void {
  preferences.wandTolerance = clamp(
    preferences.wandTolerance + direction * TOLERANCE_STEP,
    0,
    LARGEST_TOLERANCE,
  );
}

export function editorCommands(walker: Walker): CommandHandlers {
  const { editor, clipboard } = walker;
  const { camera } = editor;
  const canDraw = (): boolean => editor.canDraw;
  const hasChosen = (): boolean => editor.chosen.length > 0;
  const isPainting = (): boolean => editor.toolId === 'brush' || editor.toolId === 'eraser';
  const hasSize = (): boolean => isPainting() || editor.toolId === 'wand';
  const resize = (direction: number): void => (isPainting() ? resizeBrush : changeTolerance)(direction);
  const stepBack = (): void => editor.send({ type: 'step-back' });

  /** Under the pointer or, without one, through the list. */
  function cycle(): void {
    editor.useTool('select');
    if (camera.pointer && editor.sketch.hoverId !== undefined)
      return cycleAt(toImage(camera.view, camera.pointer), editor);
    const { visible, selectedIds } = editor;
    const next = visible[(visible.findIndex(({ id }) => id === selectedIds[0]) + 1) % visible.length];
    if (next) editor.select([next.id]);
  }

  return {
    ...Object.fromEntries(
      TOOLBAR.map((id) => [
        `tool.${id}`,
        { enabled: () => editor.toolbar.includes(id), run: () => editor.useTool(id) },
      ]),
    ),
    ...objectCommands(editor),
    ...workflowCommands(walker),
    'tool.finish': {
      enabled: () => editor.isMidGesture || isPainting(),
      run: () => editor.send({ type: 'finish' }),
    },
    'tool.cancel': { enabled: () => !document.querySelector(':popover-open'), run: () => editor.cancel() },
    'tool.skipPoint': {
      enabled: () => editor.toolId === 'skeleton',
      run: () => editor.send({ type: 'skip' }),
    },
    'tool.smaller': { enabled: hasSize, run: () => resize(-1) },
    'tool.larger': { enabled: hasSize, run: () => resize(1) },
    'history.undo': { enabled: () => editor.isMidGesture, run: stepBack },
    'selection.delete': {
      enabled: () => editor.isMidGesture || hasChosen(),
      run: () => (editor.isMidGesture ? stepBack() : removeObjects(editor, editor.chosen)),
    },
    'selection.cycle': { enabled: () => editor.visible.length > 0, run: cycle },
    'selection.copy': { enabled: hasChosen, run: () => clipboard.copy() },
    'selection.paste': { enabled: () => canDraw() && !clipboard.isEmpty, run: () => clipboard.paste() },
    'selection.duplicate': { enabled: hasChosen, run: () => clipboard.duplicate() },
    'selection.fromPrevious': {
      enabled: () => canDraw() && walker.previousKey !== undefined,
      run: () => walker.whenArrived(() => void clipboard.copyFrom(walker.previousKey ?? '')),
    },
    'item.keys': {
      enabled: () => editor.item !== undefined,
      run: () => editor.item && (dialogs.current = { name: 'keys', item: editor.item }),
    },
    'label.pick': {
      run: () =>
        (dialogs.current = { name: 'labels', title: 'Choose a label', choose: (id) => useLabel(walker, id) }),
    },
    'view.fit': { enabled: canDraw, run: () => camera.fit() },
    'view.actualSize': { enabled: canDraw, run: () => camera.zoom(1 / editor.zoom) },
    'view.zoomIn': { enabled: canDraw, run: () => camera.zoom(ZOOM_STEP) },
    'view.zoomOut': { enabled: canDraw, run: () => camera.zoom(1 / ZOOM_STEP) },
    'view.hide': { run: () => (editor.hidesAll = !editor.hidesAll) },
  };
}

/** Commands have had the key first. */
export function chooseLabelByKey(event: KeyboardEvent, walker: Walker): void {
  if (event.defaultPrevented || event.repeat || isTyping(event.target) || dialogs.isOpen) return;
  const labelId = labelForChord(chordOf(event));
  if (labelId === undefined) return;
  event.preventDefault();
  useLabel(walker, labelId);
}
