// One table feeds the native menu, the palette, tooltips, the shortcut sheet and the key map.

export const MENUS = ['File', 'Edit', 'View', 'Go', 'Tools', 'Help'] as const;

export interface CommandInfo {
  title: string;
  menu: (typeof MENUS)[number];
  /** Such as `Mod+Shift+Z`. Mod is Command on macOS and Ctrl elsewhere. The first is the one shown. */
  keys?: readonly string[];
  /** Starts a new section of its menu. */
  separated?: boolean;
  /** Holding the key repeats it. */
  repeats?: boolean;
}

const table = {
  'project.open': { title: 'Open folder…', menu: 'File', keys: ['Mod+O'] },
  'project.openFile': { title: 'Open zip or annotation file…', menu: 'File' },
  'project.sample': { title: 'Try the sample', menu: 'File' },
  'project.import': { title: 'Import…', menu: 'File', keys: ['Mod+I'], separated: true },
  'project.export': { title: 'Export…', menu: 'File', keys: ['Mod+E'] },
  'project.close': { title: 'Close project', menu: 'File', separated: true },

  'history.undo': { title: 'Undo', menu: 'Edit', keys: ['Mod+Z'], repeats: true },
  'history.redo': { title: 'Redo', menu: 'Edit', keys: ['Mod+Shift+Z', 'Mod+Y'], repeats: true },
  'selection.delete': { title: 'Delete', menu: 'Edit', keys: ['Delete', 'Backspace'], separated: true },
  'label.create': { title: 'New label…', menu: 'Edit', keys: ['N'] },

  'palette.open': { title: 'Command palette', menu: 'View', keys: ['Mod+K'] },
  'view.fit': { title: 'Fit image', menu: 'View', keys: ['F'], separated: true },
  'view.actualSize': { title: 'Actual size', menu: 'View', keys: ['Shift+F'] },
  'view.zoomIn': { title: 'Zoom in', menu: 'View', keys: ['=', '+'], repeats: true },
  'view.zoomOut': { title: 'Zoom out', menu: 'View', keys: ['-'], repeats: true },
  'view.hide': { title: 'Hide or show annotations', menu: 'View', keys: ['H'] },
  'view.theme': { title: 'Switch between light and dark', menu: 'View', separated: true },

  'go.explore': { title: 'Go to Explore', menu: 'Go', keys: ['G'] },
  'go.label': { title: 'Go to Label', menu: 'Go' },
  'go.project': { title: 'Go to Project', menu: 'Go' },
  'item.previous': {
    title: 'Previous image',
    menu: 'Go',
    keys: ['A', 'ArrowLeft'],
    separated: true,
    repeats: true,
  },
  'item.next': { title: 'Next image', menu: 'Go', keys: ['D', 'ArrowRight'], repeats: true },
  'explore.search': { title: 'Find an image', menu: 'Go', keys: ['/'] },

  'tool.select': { title: 'Select tool', menu: 'Tools', keys: ['V'] },
  'tool.box': { title: 'Box tool', menu: 'Tools', keys: ['W'] },
  'tool.polygon': { title: 'Polygon tool', menu: 'Tools', keys: ['P'] },
  'tool.finish': { title: 'Finish shape', menu: 'Tools', keys: ['Enter'], separated: true },
  'tool.cancel': { title: 'Cancel or deselect', menu: 'Tools', keys: ['Escape'] },

  'help.shortcuts': { title: 'Keyboard shortcuts', menu: 'Help', keys: ['?'] },
} as const satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof table;

export const commands: Record<CommandId, CommandInfo> = table;
export const commandIds = Object.keys(table) as CommandId[];
