// One table feeds the native menu, the palette, tooltips, the shortcut sheet and the key map.

export const MENUS = ['File', 'Edit', 'View', 'Go', 'Tools', 'Object', 'Item', 'Media', 'Help'] as const;

export interface CommandInfo {
  /** The window says what the project holds, such as “video”, in place of “item”. */
  title: string;
  menu: (typeof MENUS)[number];
  /** The default keys, such as `Mod+Shift+Z`. Mod is Command on macOS and Ctrl elsewhere. */
  keys?: readonly string[];
  /** Starts a new section of its menu. */
  separated?: boolean;
  /** Holding the key repeats it. */
  repeats?: boolean;
  /** Of use only from the keyboard, so it is in neither the menu nor the palette. */
  keyOnly?: boolean;
  /** Never offered in the editor, so a label may have the same key. */
  outsideEditor?: boolean;
}

const nudge = (direction: string, far = false): CommandInfo => ({
  title: `Nudge ${direction.toLowerCase()}${far ? ' by 10' : ''}`,
  menu: 'Edit',
  keys: [`${far ? 'Mod+' : ''}Shift+Arrow${direction}`],
  repeats: true,
  keyOnly: true,
});

// prettier-ignore
const table = {
  'project.open': { title: 'Open folder…', menu: 'File', keys: ['Mod+O'] },
  'project.openFile': { title: 'Open zip or annotation file…', menu: 'File' },
  'project.sample': { title: 'Try the sample', menu: 'File' },
  'project.import': { title: 'Import…', menu: 'File', keys: ['Mod+I'], separated: true },
  'project.importMetadata': { title: 'Import metadata…', menu: 'File' },
  'project.export': { title: 'Export…', menu: 'File', keys: ['Mod+E'] },
  'project.exportAgain': { title: 'Export again', menu: 'File', keys: ['Mod+Shift+E'] },
  'project.close': { title: 'Close project', menu: 'File', separated: true },

  'history.undo': { title: 'Undo', menu: 'Edit', keys: ['Mod+Z'], repeats: true },
  'history.redo': { title: 'Redo', menu: 'Edit', keys: ['Mod+Shift+Z', 'Mod+Y'], repeats: true },
  'selection.copy': { title: 'Copy objects', menu: 'Edit', keys: ['Mod+C'], separated: true },
  'selection.paste': { title: 'Paste objects', menu: 'Edit', keys: ['Mod+V'] },
  'selection.fromPrevious': { title: 'Copy all from the previous item', menu: 'Edit', keys: ['Mod+Shift+V'] },
  'selection.duplicate': { title: 'Duplicate', menu: 'Edit', keys: ['Mod+D'] },
  'selection.delete': { title: 'Delete', menu: 'Edit', keys: ['Delete', 'Backspace'] },
  'selection.all': { title: 'Select all', menu: 'Edit', keys: ['Mod+A'], separated: true },
  'selection.cycle': { title: 'Select the next object here', menu: 'Edit', keys: ['C'] },
  'label.pick': { title: 'Choose a label…', menu: 'Edit', keys: ['L'], separated: true },
  'label.create': { title: 'New label…', menu: 'Edit', keys: ['N'] },
  'explore.saveSlice': { title: 'Save as a slice…', menu: 'Edit', separated: true },
  'explore.queue': { title: 'Add to queue…', menu: 'Edit' },
  'nudge.left': nudge('Left'),
  'nudge.right': nudge('Right'),
  'nudge.up': nudge('Up'),
  'nudge.down': nudge('Down'),
  'nudge.farLeft': nudge('Left', true),
  'nudge.farRight': nudge('Right', true),
  'nudge.farUp': nudge('Up', true),
  'nudge.farDown': nudge('Down', true),

  'palette.open': { title: 'Command palette', menu: 'View', keys: ['Mod+K'] },
  'explore.grid': { title: 'Show items', menu: 'View', separated: true },
  'explore.crops': { title: 'Show objects', menu: 'View' },
  'explore.table': { title: 'Show the table', menu: 'View' },
  'view.fit': { title: 'Fit to the window', menu: 'View', keys: ['F'], separated: true },
  'view.actualSize': { title: 'Actual size', menu: 'View', keys: ['Shift+F'] },
  'view.zoomIn': { title: 'Zoom in', menu: 'View', keys: ['=', '+'], repeats: true },
  'view.zoomOut': { title: 'Zoom out', menu: 'View', keys: ['-'], repeats: true },
  'view.hide': { title: 'Hide or show annotations', menu: 'View', keys: ['H'] },
  'view.adjust': { title: 'Brightness, contrast and fill…', menu: 'View', keys: ['Shift+B'] },
  'view.theme': { title: 'Switch between light and dark', menu: 'View', separated: true },

  'go.explore': { title: 'Go to Explore', menu: 'Go', keys: ['G'] },
  'go.label': { title: 'Go to Label', menu: 'Go' },
  'go.audit': { title: 'Go to Audit', menu: 'Go' },
  'go.statistics': { title: 'Go to Statistics', menu: 'Go' },
  'go.evaluate': { title: 'Go to Evaluate', menu: 'Go' },
  'go.project': { title: 'Go to Project', menu: 'Go' },
  'go.transform': { title: 'Filter, split or transform…', menu: 'Go' },
  'go.models': { title: 'Models', menu: 'Go' },
  'go.consensus': { title: 'Merge annotators’ layers…', menu: 'Go' },
  'go.snapshots': { title: 'Snapshots and history', menu: 'Go' },
  'go.compare': { title: 'Compare layers, snapshots or datasets', menu: 'Go' },
  'go.queue': { title: 'Work through the queue', menu: 'Go' },
  'item.previous': { title: 'Previous item', menu: 'Go', keys: ['A', 'ArrowLeft'], separated: true, repeats: true },
  'item.next': { title: 'Next item', menu: 'Go', keys: ['D', 'ArrowRight'], repeats: true },
  'explore.search': { title: 'Search or query', menu: 'Go', keys: ['/'] },

  'tool.select': { title: 'Select tool', menu: 'Tools', keys: ['V'] },
  'tool.range': { title: 'Range tool, for text and time', menu: 'Tools', keys: ['Shift+R'] },
  'tool.box': { title: 'Box tool', menu: 'Tools', keys: ['W'] },
  'tool.rotatedBox': { title: 'Rotated box tool', menu: 'Tools', keys: ['R'] },
  'tool.ellipse': { title: 'Ellipse tool', menu: 'Tools', keys: ['O'] },
  'tool.polygon': { title: 'Polygon tool', menu: 'Tools', keys: ['P'] },
  'tool.smart': { title: 'Click to segment', menu: 'Tools', keys: ['Shift+W'] },
  'tool.wand': { title: 'Magic wand', menu: 'Tools', keys: ['Alt+W'] },
  'tool.scissors': { title: 'Edge-following polygon', menu: 'Tools', keys: ['Alt+P'] },
  'tool.brush': { title: 'Brush tool', menu: 'Tools', keys: ['B'] },
  'tool.eraser': { title: 'Eraser tool', menu: 'Tools', keys: ['E'] },
  'tool.polyline': { title: 'Polyline tool', menu: 'Tools', keys: ['Y'] },
  'tool.point': { title: 'Point tool', menu: 'Tools', keys: ['I'] },
  'tool.skeleton': { title: 'Skeleton tool', menu: 'Tools', keys: ['K'] },
  'tool.cuboid': { title: 'Cuboid tool', menu: 'Tools', keys: ['U'] },
  'tool.relation': { title: 'Relation tool', menu: 'Tools', keys: ['J'] },
  'tool.classify': { title: 'Classify tool', menu: 'Tools', keys: ['T'] },
  'tool.finish': { title: 'Finish shape', menu: 'Tools', keys: ['Enter'], separated: true },
  'tool.cancel': { title: 'Cancel or deselect', menu: 'Tools', keys: ['Escape'] },
  'tool.skipPoint': { title: 'Skip this keypoint', menu: 'Tools', keys: ['X'] },
  'tool.smaller': { title: 'Smaller brush or tolerance', menu: 'Tools', keys: ['['], repeats: true },
  'tool.larger': { title: 'Larger brush or tolerance', menu: 'Tools', keys: [']'], repeats: true },

  'object.lock': { title: 'Lock or unlock', menu: 'Object', keys: ['Shift+L'] },
  'object.hide': { title: 'Hide selected', menu: 'Object', keys: ['Shift+H'] },
  'object.toFront': { title: 'Bring to front', menu: 'Object', keys: ['Mod+]'] },
  'object.toBack': { title: 'Send to back', menu: 'Object', keys: ['Mod+['] },
  'object.group': { title: 'Group', menu: 'Object', keys: ['Mod+G'], separated: true },
  'object.ungroup': { title: 'Ungroup', menu: 'Object', keys: ['Mod+Shift+G'] },
  'object.makeParts': { title: 'Make parts of the largest', menu: 'Object', keys: ['Shift+P'] },
  'object.detach': { title: 'Detach from parent', menu: 'Object' },
  'object.join': { title: 'Join', menu: 'Object', keys: ['Shift+J'], separated: true },
  'object.subtract': { title: 'Subtract from the first selected', menu: 'Object', keys: ['Shift+K'] },
  'object.simplify': { title: 'Simplify', menu: 'Object', keys: ['Shift+Y'] },
  'object.toMask': { title: 'Convert to mask', menu: 'Object' },
  'object.toPolygon': { title: 'Convert to polygon', menu: 'Object' },

  'item.submit': { title: 'Submit and go on', menu: 'Item', keys: ['S'] },
  'item.skip': { title: 'Skip and go on', menu: 'Item', keys: ['Q'] },
  'item.approve': { title: 'Approve and go on', menu: 'Item', keys: ['Shift+S'] },
  'item.reject': { title: 'Reject with a comment…', menu: 'Item', keys: ['Shift+X'] },
  'item.reopen': { title: 'Mark as to do', menu: 'Item' },
  'item.benchmark': { title: 'Mark or unmark as a benchmark', menu: 'Item' },
  'item.keys': { title: 'Change its keys…', menu: 'Item' },
  'prelabels.accept': { title: 'Accept pre-labels', menu: 'Item', keys: ['Shift+Enter'], separated: true },
  'prelabels.reject': { title: 'Reject pre-labels', menu: 'Item', keys: ['Shift+Delete', 'Shift+Backspace'] },
  'model.run': { title: 'Run a model…', menu: 'Item', keys: ['Shift+U'], separated: true },
  'model.similar': { title: 'Find similar', menu: 'Item', keys: ['Shift+Q'] },
  'model.explain': { title: 'Explain a prediction…', menu: 'Item' },
  'review.take': { title: 'Take the model’s version', menu: 'Item', keys: ['M'], separated: true, outsideEditor: true },
  'review.keep': { title: 'Leave the label as it is', menu: 'Item', keys: ['Z'], outsideEditor: true },

  'media.play': { title: 'Play or pause', menu: 'Media', keys: [';'] },
  'media.next': { title: 'Next frame or page', menu: 'Media', keys: ['.'], repeats: true },
  'media.previous': { title: 'Previous frame or page', menu: 'Media', keys: [','], repeats: true },
  'media.forward': { title: 'Jump forward', menu: 'Media', keys: ['>', 'PageDown'], repeats: true },
  'media.back': { title: 'Jump back', menu: 'Media', keys: ['<', 'PageUp'], repeats: true },
  'media.first': { title: 'To the start', menu: 'Media', keys: ['Home'] },
  'media.last': { title: 'To the end', menu: 'Media', keys: ['End'] },
  'track.goToFrame': { title: 'Go to a frame…', menu: 'Media', keys: ['`'] },
  'track.previous': { title: 'Previous keyframe', menu: 'Media', keys: ['Shift+A'], separated: true, repeats: true },
  'track.next': { title: 'Next keyframe', menu: 'Media', keys: ['Shift+D'], repeats: true },
  'track.keyframe': { title: 'Add or remove a keyframe', menu: 'Media', keys: ['Shift+I'] },
  'track.outside': { title: 'Leave or re-enter here', menu: 'Media', keys: ['Shift+O'] },
  'track.occluded': { title: 'Mark or unmark as occluded', menu: 'Media', keys: ['Shift+C'] },
  'track.follow': { title: 'Follow the box over the next frames', menu: 'Media', keys: ['Alt+T'] },
  'track.split': { title: 'Split the track here', menu: 'Media', keys: ['Alt+M'] },
  'track.join': { title: 'Join tracks', menu: 'Media', keys: ['Shift+M'] },
  'track.delete': { title: 'Delete the track', menu: 'Media', keys: ['Mod+Delete', 'Mod+Backspace'] },
  'track.range': { title: 'Start or end a tag on frames', menu: 'Media', keys: ['Shift+T'], separated: true },
  'track.zoomIn': { title: 'Zoom the timeline in', menu: 'Media', keys: ['}'], repeats: true },
  'track.zoomOut': { title: 'Zoom the timeline out', menu: 'Media', keys: ['{'], repeats: true },

  'help.shortcuts': { title: 'Keyboard shortcuts', menu: 'Help', keys: ['?'] },
} as const satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof table;

export const commands: Record<CommandId, CommandInfo> = table;
export const commandIds = Object.keys(table) as CommandId[];
