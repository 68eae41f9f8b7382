import os from 'node:os';
import { BrowserWindow, dialog, ipcMain, shell } from 'electron';
import type { IpcMainEvent, IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import type { MenuCommands } from '../../../shared/api.ts';
import { commandIds } from '../../../shared/commands.ts';
import { dispatch } from '../../api/dispatch.ts';
import type { Workspace } from '../../api/workspace.ts';
import { APP_ADDRESS, CHANNELS } from './channels.ts';

const commandId = z.enum(commandIds);
const menuCommands = z.object({ enabled: z.array(commandId), keys: z.partialRecord(commandId, z.string()) });

/** Only the top frame of our own page may use the bridge. */
export const isOurPage = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
  senderFrame !== null && senderFrame.parent === null && senderFrame.url.startsWith(APP_ADDRESS);

/** The page is written against JSON. Electron's cloning keeps what that drops, and throws on a function. */
export const asOverHttp = (message: object): unknown => JSON.parse(JSON.stringify(message));

async function choosePath(
  event: IpcMainInvokeEvent,
  kind: unknown,
  startAt: unknown,
): Promise<string | null> {
  const window = BrowserWindow.fromWebContents(event.sender);
  if (!window || !isOurPage(event)) return null;
  const { filePaths } = await dialog.showOpenDialog(window, {
    // Without one, the dialog opens in Downloads.
    defaultPath: typeof startAt === 'string' ? startAt : os.homedir(),
    // No filter: the file may be labels in any format, a table, a model or a video.
    properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return filePaths[0] ?? null;
}

export function connectIpc(workspace: Workspace, onMenuState: (state: MenuCommands) => void): void {
  ipcMain.handle(CHANNELS.call, (event, call: unknown) =>
    isOurPage(event)
      ? dispatch(workspace, call).then(asOverHttp)
      : { ok: false, failure: { code: 'invalid', message: 'Refused.' } },
  );
  ipcMain.handle(CHANNELS.choosePath, choosePath);
  ipcMain.on(CHANNELS.showInFolder, (event, path: unknown) => {
    if (isOurPage(event) && typeof path === 'string') shell.showItemInFolder(path);
  });
  ipcMain.on(CHANNELS.menuState, (event, given: unknown) => {
    const state = menuCommands.safeParse(given);
    if (isOurPage(event) && state.success) onMenuState(state.data);
  });
}
