// Sandboxed: built as one CommonJS file that requires only `electron`.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { CoreEvent, DesktopBridge } from '../../../shared/api.ts';
import type { CommandId } from '../../../shared/commands.ts';
import { CHANNELS } from './channels.ts';

const bridge: DesktopBridge = {
  call: (call) => ipcRenderer.invoke(CHANNELS.call, call),
  onEvent: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event: CoreEvent) => listener(event)),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_, id: CommandId) => listener(id)),
  onCloseRequest(listener) {
    ipcRenderer.on(CHANNELS.closeRequest, () => {
      void listener().then((saved) => ipcRenderer.send(CHANNELS.closeAnswer, saved));
    });
  },
  setMenuState: (state) => ipcRenderer.send(CHANNELS.menuState, state),
  choosePath: (kind, startAt) => ipcRenderer.invoke(CHANNELS.choosePath, kind, startAt),
  pathOfDroppedFile: (file) => webUtils.getPathForFile(file as File),
  showInFolder: (path) => ipcRenderer.send(CHANNELS.showInFolder, path),
};

contextBridge.exposeInMainWorld('plumbline', bridge);
