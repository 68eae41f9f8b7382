import { BrowserWindow, dialog, nativeTheme } from 'electron';
import type { IpcMainEvent } from 'electron';
import { packagePath } from '../../system/entries.ts';
import { APP_ADDRESS, CHANNELS } from './channels.ts';
import { isOurPage } from './ipc.ts';

/** A page that has hung must not keep its window open for ever. */
const WAIT_FOR_SAVES_MS = 5000;

const MOST_CRASHES = 3;
const CRASHES_COUNT_FOR_MS = 60_000;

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

/** An item that crashes the page would do so again on each reload. */
function reloadAfterCrashes(window: BrowserWindow): void {
  let crashes: number[] = [];
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    crashes = [...crashes.filter((time) => Date.now() - time < CRASHES_COUNT_FOR_MS), Date.now()];
    // Navigating from within this event can crash the app itself.
    setImmediate(() => {
      if (window.isDestroyed()) return;
      if (crashes.length === 1) return window.webContents.reload();
      if (crashes.length < MOST_CRASHES) return void window.loadURL(APP_ADDRESS).catch(() => {});
      dialog.showErrorBox(
        'The window keeps crashing',
        `Its process ended with "${reason}". Saved edits are kept. Start Plumbline again, or use "plumbline serve" and a browser.`,
      );
      window.destroy();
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
  // Moving between views changes only the hash, which is no navigation. The page may load itself again.
  webContents.on(
    'will-navigate',
    (event) => event.url.split('#')[0] !== APP_ADDRESS && event.preventDefault(),
  );
  reloadAfterCrashes(window);
  window.once('ready-to-show', () => window.show());
  holdCloseUntilSaved(window, onKeptOpen);
  // It fails only if the page crashes or the window closes meanwhile.
  window.loadURL(APP_ADDRESS).catch(() => {});
  return window;
}
