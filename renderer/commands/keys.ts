import { commandIds, commands } from '../../shared/commands.ts';
import type { CommandId } from '../../shared/commands.ts';

export const isMac = /Mac/.test(globalThis.navigator?.platform ?? '');

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** A key press in the spelling of the command table. */
export function chordOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyPress): string {
  // On a Cyrillic or Greek layout, a letter goes by its place on the keyboard.
  const latin = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) ? (/^Key(.)$/.exec(code)?.[1] ?? key) : key;
  const isLetter = /^[a-z]$/i.test(latin);
  // A symbol such as ? already includes whatever Shift it took.
  const shift = shiftKey && (isLetter || latin.length > 1);
  const parts = [
    (ctrlKey || metaKey) && 'Mod',
    altKey && 'Alt',
    shift && 'Shift',
    isLetter ? latin.toUpperCase() : latin,
  ];
  return parts.filter(Boolean).join('+');
}

export const commandForChord = (chord: string): CommandId | undefined =>
  commandIds.find((id) => commands[id].keys?.includes(chord));

const SHOWN_AS: Record<string, string> = {
  Mod: isMac ? '⌘' : 'Ctrl',
  Shift: isMac ? '⇧' : 'Shift',
  Alt: isMac ? '⌥' : 'Alt',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
  Delete: 'Del',
};

export const showChord = (chord: string): string =>
  chord
    .split(/\+(?=.)/)
    .map((part) => SHOWN_AS[part] ?? part)
    .join(isMac ? '' : '+');

export const shownKey = (id: CommandId): string | undefined => commands[id].keys?.map(showChord)[0];

export function tooltipOf(id: CommandId, title = commands[id].title): string {
  const key = shownKey(id);
  return key ? `${title} (${key})` : title;
}

/** Whether keys are for typing just now. */
export const isTyping = (element: EventTarget | null): boolean =>
  element instanceof HTMLTextAreaElement ||
  element instanceof HTMLSelectElement ||
  (element instanceof HTMLInputElement && !['checkbox', 'radio', 'color', 'range'].includes(element.type));
