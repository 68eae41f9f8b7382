// The host's wiring, with Electron's objects stood in for. tests/browser/electron.spec.ts runs the real ones.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { APP_ADDRESS, CHANNELS } from './channels.ts';

const { electron, window } = await vi.hoisted(async () => {
  const { EventEmitter } = await import('node:events');
  const emitter = (names: string, more = {}): any =>
    Object.assign(
      new EventEmitter(),
      Object.fromEntries(names.split(' ').map((name) => [name, vi.fn()])),
      more,
    );
  const window = emitter('focus isDestroyed destroy', {
    loadURL: vi.fn(async () => {}),
    webContents: emitter('send reload setWindowOpenHandler'),
  });
  const defaultSession = emitter(
    'setSpellCheckerLanguages setSpellCheckerEnabled setPermissionRequestHandler',
    {
      webRequest: emitter('onBeforeRequest'),
    },
  );
  const electron = {
    app: emitter('setPath', { whenReady: async () => {}, requestSingleInstanceLock: () => true }),
    BrowserWindow: function () {
      return window;
    },
    dialog: emitter('showErrorBox'),
    ipcMain: emitter('handle'),
    Menu: emitter('setApplicationMenu buildFromTemplate'),
    nativeTheme: {},
    protocol: emitter('handle registerSchemesAsPrivileged'),
    session: { defaultSession },
  };
  return { electron, window };
});
vi.mock('electron', () => electron);

beforeAll(async () => {
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['plumbline']);
  await import('./main.ts');
  await vi.waitUntil(() => window.loadURL.mock.calls.length > 0);
  const [[name, folder]] = electron.app.setPath.mock.calls;
  expect([name, folder, fs.existsSync(folder)]).toEqual([
    'userData',
    path.join(process.env.PLUMBLINE_HOME!, 'window'),
    true,
  ]);
  [, answer] = electron.ipcMain.handle.mock.calls.find(([channel]: any) => channel === CHANNELS.call);
});

let answer: any;

test('only our page is answered, and with what JSON would carry', async () => {
  const from = (url: string) =>
    answer({ senderFrame: { parent: null, url } }, { method: 'workspace.state', input: {} });
  const reply = await from(`${APP_ADDRESS}#/explore`);
  expect(reply.failure).toBeUndefined();
  expect(reply).toStrictEqual(JSON.parse(JSON.stringify(reply)));
  expect(await from('app://other/')).toMatchObject({ ok: false });
});

test('the page may load itself again, and go nowhere else', () => {
  const isStopped = (url: string) => {
    const preventDefault = vi.fn();
    window.webContents.emit('will-navigate', { url, preventDefault });
    return preventDefault.mock.calls.length > 0;
  };
  const places = [`${APP_ADDRESS}#/label/a`, `${APP_ADDRESS}media/file/1`, 'file:///a.jpg'];
  expect(places.map(isStopped)).toEqual([false, true, true]);
});

test('a page that crashes is reloaded, then opened at its start, and then given up with a message', async () => {
  const remedies = [window.webContents.reload, window.loadURL, electron.dialog.showErrorBox];
  for (const remedy of remedies) {
    for (const each of remedies) each.mockClear();
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await new Promise(setImmediate);
    expect(remedies.filter((each) => each.mock.calls.length > 0)).toEqual([remedy]);
  }
  expect(window.destroy).toHaveBeenCalledOnce();
});
