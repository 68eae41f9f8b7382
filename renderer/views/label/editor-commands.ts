import { isTyping } from '../../commands/keys.ts';
import type { CommandHandlers } from '../../commands/registry.svelte.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import type { Walker } from '../../editor/walker.svelte.ts';
import { app } from '../../state/app.svelte.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';

const ZOOM_STEP = 1.4;

export function editorCommands(walker: Walker): CommandHandlers {
  const { editor } = walker;
  const { camera } = editor;
  const canDraw = (): boolean => editor.canDraw;
  const isMidGesture = (): boolean => editor.isMidGesture;
  const stepBack = (): void => editor.send({ type: 'step-back' });
  return {
    'tool.select': { enabled: canDraw, run: () => editor.useTool('select') },
    'tool.box': { run: () => editor.useTool('box') },
    'tool.polygon': { run: () => editor.useTool('polygon') },
    'tool.finish': { enabled: isMidGesture, run: () => editor.send({ type: 'finish' }) },
    'tool.cancel': { enabled: () => !document.querySelector(':popover-open'), run: () => editor.cancel() },
    'history.undo': { enabled: isMidGesture, run: stepBack },
    'selection.delete': {
      enabled: () => editor.isMidGesture || editor.selectedId !== undefined,
      run: () => (editor.isMidGesture ? stepBack() : editor.remove(editor.selectedId ?? 0)),
    },
    'view.fit': { enabled: canDraw, run: () => camera.fit() },
    'view.actualSize': { enabled: canDraw, run: () => camera.zoom(1 / editor.zoom) },
    'view.zoomIn': { enabled: canDraw, run: () => camera.zoom(ZOOM_STEP) },
    'view.zoomOut': { enabled: canDraw, run: () => camera.zoom(1 / ZOOM_STEP) },
    'view.hide': { run: () => (editor.hidesAll = !editor.hidesAll) },
    'item.previous': { enabled: () => walker.neighbour(-1) !== undefined, run: () => walker.step(-1) },
    'item.next': { enabled: () => walker.neighbour(1) !== undefined, run: () => walker.step(1) },
  };
}

/** 1 to 9, then 0, choose the first ten labels. By their place, since some layouts need Shift for digits. */
export function chooseLabelByDigit(event: KeyboardEvent, editor: Editor): void {
  const digit = /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1];
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !event.defaultPrevented;
  if (digit === undefined || !isPlain || isTyping(event.target) || dialogs.isOpen) return;
  const label = app.labels[(Number(digit) + 9) % 10];
  if (label) editor.chooseLabel(label.id);
}
