import type { CommandHandlers } from '../commands/registry.svelte.ts';

/** As on images, Esc, undo and Delete drop a gesture under way, and leave alone what it was about to change. */
export function gestureCommands(isUnderWay: () => boolean, cancel: () => void): CommandHandlers {
  const handler = { enabled: isUnderWay, run: cancel };
  return { 'tool.cancel': handler, 'history.undo': handler, 'selection.delete': handler };
}
