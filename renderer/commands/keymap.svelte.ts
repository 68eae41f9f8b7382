import { commandIds, commands } from '../../shared/commands.ts';
import type { CommandId } from '../../shared/commands.ts';
import { keymapOf } from '../../shared/keymaps.ts';
import { app } from '../state/app.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { noun } from '../ui/names.ts';
import { showChord } from './keys.ts';

const keymap = $derived(keymapOf(preferences.keyPreset, preferences.ownKeys));

/** A label's own key or, for the first ten, the digit of its place if that is free. */
const labelKeys = $derived.by(() => {
  const taken = new Set([...app.labels.map(({ hotkey }) => hotkey), ...Object.values(keymap).flat()]);
  const digitAt = (place: number): string | undefined =>
    [String((place + 1) % 10)].find((digit) => place < 10 && !taken.has(digit));
  return new Map(app.labels.map(({ id, hotkey }, place) => [id, hotkey ?? digitAt(place)]));
});

export const keysOf = (id: CommandId): readonly string[] => keymap[id];
export const commandForChord = (chord: string): CommandId | undefined =>
  commandIds.find((id) => keymap[id].includes(chord));
export const shownKey = (id: CommandId): string | undefined => keymap[id].map(showChord)[0];

export const keyOfLabel = (id: number): string | undefined => labelKeys.get(id);
export const labelForChord = (chord: string): number | undefined =>
  [...labelKeys].find(([, key]) => key === chord)?.[0];

/** Gives a command one key, or none, and takes that key from whichever command had it. */
export function bind(id: CommandId, chord: string | undefined): void {
  const others = Object.entries(preferences.ownKeys).map(
    ([other, keys]) => [other, keys.filter((key) => key !== chord)] as const,
  );
  preferences.ownKeys = { ...Object.fromEntries(others), [id]: chord === undefined ? [] : [chord] };
}

export const titleOf = (id: CommandId): string => commands[id].title.replace(/\bitem(?=s?\b)/, noun.one);

export function tooltipOf(id: CommandId, title = titleOf(id)): string {
  const key = shownKey(id);
  return key ? `${title} (${key})` : title;
}

/** Puts each command's key in the place of its `{id}`. */
export const withKeys = (text: string): string =>
  text.replace(/\{([\w.]+)\}/g, (whole, id: string) =>
    id in commands ? (shownKey(id as CommandId) ?? titleOf(id as CommandId)) : whole,
  );
