import { untrack } from 'svelte';
import { commandIds, commands } from '../../shared/commands.ts';
import type { CommandId } from '../../shared/commands.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import { commandForChord } from './keymap.svelte.ts';
import { chordOf, isTyping } from './keys.ts';

export interface CommandHandler {
  enabled?(): boolean;
  run(): unknown;
}

export type CommandHandlers = Partial<Record<CommandId, CommandHandler>>;

/** A later rank takes precedence, and within one a later set, as the editor's undo does while a polygon is half drawn. */
const RANKS = ['app', 'view', 'medium', 'part of a medium'] as const;

let sets = $state.raw<{ handlers: CommandHandlers; rank: number }[]>([]);

/** Offers commands for as long as the calling component is shown. */
export function provideCommands(handlers: CommandHandlers, rank: (typeof RANKS)[number] = 'view'): void {
  $effect(() => {
    const set = { handlers, rank: RANKS.indexOf(rank) };
    sets = untrack(() => [...sets, set].sort((a, b) => a.rank - b.rank));
    return () => (sets = sets.filter((each) => each !== set));
  });
}

const handlerFor = (id: CommandId): CommandHandler | undefined =>
  sets.map(({ handlers }) => handlers[id]).findLast((handler) => handler && (handler.enabled?.() ?? true));

export const isEnabled = (id: CommandId): boolean => handlerFor(id) !== undefined;
export const enabledCommands = (): CommandId[] => commandIds.filter(isEnabled);
export const runCommand = (id: CommandId): void => void handlerFor(id)?.run();

const isTextUndo = (id: CommandId): boolean => id.startsWith('history.') && isTyping(document.activeElement);

const ownsKey = (control: Element, chord: string): boolean =>
  (chord === 'Enter') !== control instanceof HTMLInputElement;

export function runKey(event: KeyboardEvent): void {
  const chord = chordOf(event);
  const id = commandForChord(chord);
  if (!id || event.defaultPrevented || dialogs.isOpen || isTextUndo(id)) return;
  if (isTyping(event.target) && !(chord.startsWith('Mod+') && /^(project|palette)\./.test(id))) return;
  // Selected text is what gets copied, and Enter and the arrows belong to a control that has the focus.
  if (id === 'selection.copy' && !getSelection()?.isCollapsed) return;
  if (
    /^(Enter|Arrow)/.test(chord) &&
    event.target instanceof Element &&
    event.target.matches(':focus-visible:is(input, button, a)') &&
    ownsKey(event.target, chord)
  )
    return;
  if (!isEnabled(id)) return;
  event.preventDefault();
  if (!event.repeat || commands[id].repeats) runCommand(id);
}

/** From the native menu, whose undo belongs to a text field while one has the focus. */
export function runFromMenu(id: CommandId): void {
  if (isTextUndo(id)) document.execCommand(id === 'history.undo' ? 'undo' : 'redo');
  else if (!dialogs.isOpen) runCommand(id);
}
