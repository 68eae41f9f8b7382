import fs from 'node:fs';
import { join } from 'node:path';
import { app, Menu, protocol, session } from 'electron';
import type { BrowserWindow } from 'electron';
import type { MenuCommands } from '../../../shared/api.ts';
import { listRecents } from '../../api/recents.ts';
import { plainResponse, respond } from '../../api/site.ts';
import { Workspace } from '../../api/workspace.ts';
import { userFolder } from '../../system/disk.ts';
import { APP_ADDRESS, CHANNELS, SCHEME } from './channels.ts';
import { asOverHttp, connectIpc } from './ipc.ts';
import { pathInArguments } from './launch-arguments.ts';
import { menuTemplate } from './menu-template.ts';
import { createWindow } from './window.ts';

const isMac = process.platform === 'darwin';
const workspace = new Workspace();
let window: BrowserWindow | undefined;
let menuCommands: MenuCommands = { enabled: [], keys: {} };
let quitting = false;

function send(channel: string, payload: unknown): void {
  if (window && !window.isDestroyed()) window.webContents.send(channel, payload);
}

function showWindow(): void {
  if (!window || window.isDestroyed()) window = createWindow(() => (quitting = false));
  else if (window.isMinimized()) window.restore();
  window.focus();
}

function open(path: string | undefined): void {
  // Waiting for ready with a top-level await would hang.
  void app.whenReady().then(() => {
    showWindow();
    // The window shows a failure, from the workspace's state.
    if (path !== undefined) workspace.open(path).catch(() => {});
  });
}

function updateMenu(): void {
  const run = (id: string): void => send(CHANNELS.command, id);
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(menuTemplate({ isMac, ...menuCommands, recents: listRecents(), run, open })),
  );
}

function setUpSession(): void {
  const { defaultSession } = session;
  // Otherwise dictionaries are downloaded, even with spell checking off.
  if (!isMac) defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setPermissionRequestHandler((_, permission, decide) =>
    decide(permission === 'clipboard-sanitized-write'),
  );
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_, decide) => decide({ cancel: true }),
  );
  protocol.handle(SCHEME, (request) =>
    request.url.startsWith(APP_ADDRESS) ? respond(workspace, request) : plainResponse(404, 'Not found.'),
  );
}

function start(path: string | undefined): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  app.on('second-instance', (_event, _argv, _cwd, data) => open((data as { path?: string } | null)?.path));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open(file);
  });
  app.on('activate', () => open(undefined));
  app.on('before-quit', () => (quitting = true));
  app.on('window-all-closed', () => (quitting || !isMac) && app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    void workspace.shutDown().finally(() => app.exit());
  });
  void app.whenReady().then(() => {
    setUpSession();
    connectIpc(workspace, (state) => {
      menuCommands = state;
      updateMenu();
    });
    workspace.subscribe((event) => {
      send(CHANNELS.event, asOverHttp(event));
      if (event.type === 'workspace') updateMenu();
    });
    updateMenu();
  });
  open(path);
}

// On macOS and Windows Chromium would use the user folder itself, and take our cache/ for its own Cache/.
const userData = join(userFolder(), 'window');
fs.mkdirSync(userData, { recursive: true });
app.setPath('userData', userData);
const path = pathInArguments(process.argv, Boolean(process.defaultApp), process.cwd());
// The first instance gets the path as data, since a second one's arguments arrive reordered.
if (app.requestSingleInstanceLock({ path })) start(path);
else app.quit();
