import { BrowserWindow, dialog, nativeTheme } from 'electron';
import type { IpcMainEvent } from 'electron';
import { packagePath } from '../../system/entries.ts';
import { APP_ADDRESS, CHANNELS } from './channels.ts';
import { isOurPage } from './ipc.ts';

/** A page that has hung must not keep its window open for ever. */
const WAIT_FOR_SAVES_MS = 5000;

function askWhetherSaved({ webContents }: BrowserWindow): Promise<boolean> {
  return new Promise((resolve) => {
    setTimeout(() => resolve(false), WAIT_FOR_SAVES_MS);
    webContents.ipc.once(CHANNELS.closeAnswer, (event: IpcMainEvent, saved: unknown) =>
      resolve(isOurPage(event) && saved === true),
    );
    webContents.send(CHANNELS.closeRequest);
  });
}

async function mayClose(window: BrowserWindow): Promise<boolean> {
  if (window.webContents.isLoading() || window.webContents.isCrashed() || (await askWhetherSaved(window)))
    return true;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Some edits are not saved yet.',
    detail: 'If you close now, Plumbline tries to save them when this project is next opened.',
    buttons: ['Keep open', 'Close anyway'],
    cancelId: 0,
  });
  return response === 1;
}

/** `beforeunload` would cancel a close without a word, so the close is held here until edits are saved. */
function holdCloseUntilSaved(window: BrowserWindow, onKeptOpen: () => void): void {
  let asking = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    void mayClose(window).then((closes) => {
      asking = false;
      if (closes) window.destroy();
      else onKeptOpen();
    });
  });
}

export function createWindow(onKeptOpen: () => void): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    title: 'Plumbline',
    icon: packagePath('resources/icons/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#141518' : '#ffffff',
    webPreferences: {
      preload: packagePath('out/preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // Moving between views changes only the hash, which is no navigation.
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('render-process-gone', (_, { reason }) => reason !== 'clean-exit' && webContents.reload());
  window.once('ready-to-show', () => window.show());
  holdCloseUntilSaved(window, onKeptOpen);
  void window.loadURL(APP_ADDRESS);
  return window;
}
