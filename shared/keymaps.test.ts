import { expect, test } from 'vitest';
import { keymapOf, PRESETS } from './keymaps.ts';
import type { PresetId } from './keymaps.ts';

test.each(Object.keys(PRESETS) as PresetId[])(
  'in %s, no key is used twice and no command loses its key',
  (preset) => {
    const keys = Object.values(keymapOf(preset, {})).flat();
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
    const keyless = (id: PresetId) =>
      Object.entries(keymapOf(id, {})).filter(([, bound]) => bound.length === 0);
    expect(keyless(preset)).toEqual(keyless('plumbline'));
  },
);

test('D goes back as in CVAT, and forward as in labelme and labelImg', () => {
  const commandOnD = (preset: PresetId) =>
    Object.entries(keymapOf(preset, {})).find(([, keys]) => keys.includes('D'))![0];
  expect((['cvat', 'labelme', 'labelImg'] as const).map(commandOnD)).toEqual([
    'item.previous',
    'item.next',
    'item.next',
  ]);
});

test('the user’s own key is taken from the command that had it', () => {
  expect(keymapOf('plumbline', { 'tool.box': ['D'] })).toMatchObject({
    'tool.box': ['D'],
    'item.next': ['ArrowRight'],
  });
});
