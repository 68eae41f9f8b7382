import { commandIds, commands } from './commands.ts';
import type { CommandId } from './commands.ts';

export type Bindings = Partial<Record<CommandId, readonly string[]>>;

/** Where each other tool's habits differ from our defaults. */
export const PRESETS = {
  plumbline: { title: 'Plumbline', bindings: {} },
  cvat: {
    title: 'CVAT',
    bindings: {
      'item.previous': ['D', 'ArrowLeft'],
      'item.next': ['F', 'ArrowRight'],
      'view.fit': ['Shift+F'],
      'view.actualSize': ['Alt+F'],
      'tool.box': ['N', 'W'],
      'label.create': ['Shift+N'],
      'label.pick': ['Shift+L'],
      'object.lock': ['L'],
      'object.hide': ['H'],
      'view.hide': ['Shift+H'],
      'object.group': ['G'],
      'object.ungroup': ['Shift+G'],
      'go.explore': ['Shift+E'],
      'track.keyframe': ['K'],
      'track.outside': ['O'],
      'track.occluded': ['Q'],
      'track.previous': ['E'],
      'track.next': ['R'],
      'tool.skeleton': ['Alt+K'],
      'tool.ellipse': ['Alt+O'],
      'item.skip': ['Alt+Q'],
      'tool.eraser': ['Alt+E'],
      'tool.rotatedBox': ['Alt+R'],
    },
  },
  labelme: {
    title: 'labelme',
    bindings: {
      'tool.polygon': ['Mod+N', 'P'],
      'tool.box': ['Mod+R', 'W'],
      'tool.select': ['Mod+J', 'V'],
      'view.fit': ['Mod+F', 'F'],
      'label.pick': ['Mod+E', 'L'],
      'project.export': ['Mod+Shift+E'],
      'project.exportAgain': ['Mod+Alt+E'],
    },
  },
  labelImg: {
    title: 'labelImg',
    bindings: {
      'tool.select': ['Mod+J', 'V'],
      'view.fit': ['Mod+F', 'F'],
      'label.pick': ['Mod+E', 'L'],
      'project.export': ['Mod+Shift+E'],
      'project.exportAgain': ['Mod+Alt+E'],
      'selection.fromPrevious': ['Mod+V'],
      'selection.paste': ['Mod+Shift+V'],
      'project.open': ['Mod+U', 'Mod+O'],
    },
  },
} as const satisfies Record<string, { title: string; bindings: Bindings }>;

export type PresetId = keyof typeof PRESETS;

/** Every command's keys: the defaults, then the preset, then the user's own. A later claim to a key wins. */
export function keymapOf(preset: PresetId, own: Bindings): Record<CommandId, readonly string[]> {
  const keymap = Object.fromEntries(commandIds.map((id) => [id, commands[id].keys ?? []])) as Record<
    CommandId,
    readonly string[]
  >;
  for (const bindings of [PRESETS[preset].bindings as Bindings, own]) {
    const claimed = new Set(Object.values(bindings).flat());
    for (const id of commandIds) keymap[id] = bindings[id] ?? keymap[id].filter((key) => !claimed.has(key));
  }
  return keymap;
}
