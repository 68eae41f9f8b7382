import { spawn } from 'node:child_process';
import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { statOf } from '../../system/disk.ts';
import { packagePath } from '../../system/entries.ts';
import { findElectron, hasDisplay } from './find-electron.ts';
import { checkOpenable, serve } from './serve.ts';
import { onInterrupt, remark } from './terminal.ts';

/** An Electron that dies sooner than this never showed a window. */
const START_UP_MS = 8000;

/** Runs the desktop app until it quits. Gives the reason if it could not start. */
function runElectron(binary: string, given: string | undefined): Promise<string | undefined> {
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  // Chromium refuses to start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [packagePath('.'), ...flags, ...(given === undefined ? [] : [path.resolve(given)])];
  const child = spawn(binary, args, { stdio: 'inherit', env: { ...env, PLUMBLINE_NODE: process.execPath } });
  const started = Date.now();
  onInterrupt(() => child.kill());
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(`Electron could not start (${error.message})`));
    child.on('exit', (code, signal) => {
      const failedToStart =
        code !== 0 && !child.killed && signal !== 'SIGINT' && Date.now() - started < START_UP_MS;
      resolve(
        failedToStart ? `Electron stopped as it started (${signal ?? `exit code ${code}`})` : undefined,
      );
    });
  });
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program = '', ...args] = openers[process.platform] ?? ['xdg-open'];
  // Without a browser, the printed address is all that is needed.
  spawn(program, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export async function openWindow(given: string | undefined): Promise<void> {
  if (given !== undefined && /^[a-z-]+$/.test(given) && !statOf(given)) {
    throw new UserError(
      `"${given}" is neither a command nor a folder. Run plumbline --help for the commands.`,
    );
  }
  if (given !== undefined) checkOpenable(given);
  const electron = hasDisplay() ? findElectron() : { reason: 'there is no display' };
  const reason = 'binary' in electron ? await runElectron(electron.binary, given) : electron.reason;
  if (reason === undefined) return;
  remark(`No desktop window, because ${reason}. Serving the same app to a browser instead.`);
  const address = await serve(given);
  if (hasDisplay()) openBrowser(address);
}
