import { expect, test } from 'vitest';
import { chordOf } from './keys.ts';

test.each([
  [{ key: 'Z', ctrlKey: true, shiftKey: true }, 'Mod+Shift+Z'],
  [{ key: 'z', metaKey: true }, 'Mod+Z'],
  [{ key: 'W' }, 'W'],
  [{ key: 'ц', code: 'KeyW' }, 'W'],
  [{ key: 'ƒ', code: 'KeyF', altKey: true }, 'Alt+F'],
  [{ key: '&', code: 'Digit1' }, '1'],
  [{ key: '?', shiftKey: true }, '?'],
])('%j is %s', (press, chord) => expect(chordOf(press as any)).toBe(chord));
