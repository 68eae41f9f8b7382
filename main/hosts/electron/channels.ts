export const CHANNELS = {
  call: 'plumbline:call',
  event: 'plumbline:event',
  command: 'plumbline:command',
  menuState: 'plumbline:menu-state',
  choosePath: 'plumbline:choose-path',
  showInFolder: 'plumbline:show-in-folder',
  closeRequest: 'plumbline:close-request',
  closeAnswer: 'plumbline:close-answer',
} as const;

/** The page and its media share this scheme and host, so that pictures can become textures. */
export const SCHEME = 'app';
export const APP_ADDRESS = `${SCHEME}://plumbline/`;
