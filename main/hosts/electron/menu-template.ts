import type { MenuItemConstructorOptions as MenuItem } from 'electron';
import type { MenuCommands } from '../../../shared/api.ts';
import { commandIds, commands, MENUS } from '../../../shared/commands.ts';
import type { CommandId } from '../../../shared/commands.ts';
import type { RecentProject } from '../../../shared/model/workspace.ts';

export interface MenuState extends MenuCommands {
  isMac: boolean;
  recents: readonly RecentProject[];
  run(id: CommandId): void;
  open(root: string): void;
}

const separator: MenuItem = { type: 'separator' };

/**
 * The page handles every key itself. Elsewhere the menu only shows them; macOS cannot show a key without
 * taking it, so there the unmodified ones are left out, or they could not be typed.
 */
function commandItem(id: CommandId, state: MenuState): MenuItem {
  const key = state.keys[id];
  // Electron refuses an accelerator that is not ASCII. On macOS, the Edit roles need their own keys.
  const shown = key !== undefined && /^[ -~]+$/.test(key) && (!state.isMac || /^Mod\+(?![ACVX]$)/.test(key));
  return {
    id,
    label: commands[id].title,
    accelerator: shown
      ? key.replace('Mod+', 'CmdOrCtrl+').replace('Arrow', '').replace(/\+$/, 'Plus')
      : undefined,
    registerAccelerator: false,
    // The page sends undo and redo on to a text field if one has the focus.
    enabled: state.enabled.includes(id) || id.startsWith('history.'),
    click: () => state.run(id),
  };
}

function recentsItem({ recents, open }: MenuState): MenuItem {
  const submenu = recents.map(({ root, exists }) => ({
    label: root.replaceAll('&', '&&'),
    enabled: exists,
    click: () => open(root),
  }));
  return { label: 'Open recent', enabled: submenu.length > 0, submenu };
}

/** Replaces Electron's own menu, whose reload and page zoom have no place here. */
export function menuTemplate(state: MenuState): MenuItem[] {
  const after: Partial<Record<CommandId, MenuItem[]>> = {
    'project.openFile': [recentsItem(state)],
    'project.close': [separator, { role: state.isMac ? 'close' : 'quit' }],
    // Without these roles, text fields on macOS cannot copy or paste.
    'history.redo': [separator, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    'view.theme': [{ role: 'togglefullscreen' }],
  };
  const menus = MENUS.map((label) => ({
    label,
    submenu: commandIds
      .filter((id) => commands[id].menu === label && !commands[id].keyOnly)
      .flatMap((id) => [
        ...(commands[id].separated ? [separator] : []),
        commandItem(id, state),
        ...(after[id] ?? []),
      ]),
  }));
  return state.isMac
    ? [{ role: 'appMenu' }, ...menus.slice(0, -1), { role: 'windowMenu' }, ...menus.slice(-1)]
    : menus;
}
