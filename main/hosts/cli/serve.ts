import path from 'node:path';
import { Workspace } from '../../api/workspace.ts';
import { locateInput } from '../../formats/reading/input.ts';
import { listBackups } from '../../project/backups.ts';
import { databaseIn, existingProjectFolder, projectRoot } from '../../project/location.ts';
import { versionOf } from '../../project/project.ts';
import { failureOf } from '../../system/failure.ts';
import { startServer } from '../server/server.ts';
import { onInterrupt, remark, say } from './terminal.ts';

/** The same port each time lets the browser keep its settings, and any edit that it could not save. */
const USUAL_PORT = 7586;

/** Refuses, before anything starts, a path that is not there or a project that cannot be read. */
export function checkOpenable(given: string): void {
  locateInput(given);
  const folder = existingProjectFolder(projectRoot(given));
  try {
    if (folder) versionOf(databaseIn(folder));
  } catch (error) {
    // The window offers to restore it.
    if (failureOf(error).code !== 'damaged' || listBackups(folder ?? '').length === 0) throw error;
  }
}

/** Starts serving and returns the address. A dataset goes on opening, and the page shows its progress. */
export async function serve(given: string | undefined, port?: number): Promise<string> {
  if (given !== undefined) checkOpenable(given);
  const workspace = new Workspace();
  const server = await startServer(workspace, port === undefined ? [USUAL_PORT, 0] : [port]);
  if (given !== undefined) {
    workspace
      .open(path.resolve(given))
      .catch((error: unknown) => remark(`error: ${failureOf(error).message}`));
  }
  let stopping: Promise<void> | undefined;
  onInterrupt(() => {
    server.close();
    stopping ??= workspace.shutDown().then(() => process.exit());
  });
  say(server.address);
  if (process.stderr.isTTY) remark('Open that address in a browser. Ctrl+C stops Plumbline.');
  return server.address;
}
