import { expect, test } from 'vitest';
import { commandIds, commands } from '../../shared/commands.ts';
import { chordOf, commandForChord } from './keys.ts';

test('no two commands share a key', () => {
  const keys = commandIds.flatMap((id) => commands[id].keys ?? []);
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

test.each([
  [{ key: 'Z', ctrlKey: true, shiftKey: true }, 'history.redo'],
  [{ key: 'z', metaKey: true }, 'history.undo'],
  [{ key: 'W' }, 'tool.box'],
  [{ key: 'ц', code: 'KeyW' }, 'tool.box'],
  [{ key: '?', shiftKey: true }, 'help.shortcuts'],
  [{ key: 'w', ctrlKey: true }, undefined],
])('%j', (press, id) => expect(commandForChord(chordOf(press as any))).toBe(id));
