export const isMac = /Mac/.test(globalThis.navigator?.platform ?? '');

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** A key press in the spelling of the command table. */
export function chordOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyPress): string {
  // On a Cyrillic or Greek layout, or with Option on a Mac, a letter goes by its place on the keyboard.
  const latin =
    (altKey || /^\p{L}$/u.test(key)) && !/^[a-z]$/i.test(key) ? (/^Key(.)$/.exec(code)?.[1] ?? key) : key;
  // On some layouts the top row types digits only with Shift.
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  if (digit !== undefined && !shiftKey && !ctrlKey && !metaKey && !altKey) return digit;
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

const SHOWN_AS: Record<string, string> = {
  Mod: isMac ? '⌘' : 'Ctrl',
  Shift: isMac ? '⇧' : 'Shift',
  Alt: isMac ? '⌥' : 'Alt',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Delete: 'Del',
};

export const showChord = (chord: string): string =>
  chord
    .split(/\+(?=.)/)
    .map((part) => SHOWN_AS[part] ?? part)
    .join(isMac ? '' : '+');

/** Whether keys are for typing just now. */
export const isTyping = (element: EventTarget | null): boolean =>
  element instanceof HTMLTextAreaElement ||
  element instanceof HTMLSelectElement ||
  (element instanceof HTMLInputElement && !['checkbox', 'radio', 'color', 'range'].includes(element.type));

export const isModifier = ({ key }: KeyPress): boolean => ['Shift', 'Control', 'Alt', 'Meta'].includes(key);
