import { UserError } from '../../../shared/errors.ts';
import { isSound, restoreBackup } from '../../project/backups.ts';
import { databaseIn, existingProjectFolder } from '../../project/location.ts';
import { requireProject } from './in-project.ts';
import { printJson, say, terminalTask } from './terminal.ts';

export function restore(given: string, { force, json }: { force?: boolean; json?: boolean }): void {
  const [folder, task] = [existingProjectFolder(requireProject(given)) ?? '', terminalTask()];
  if (!force && isSound(databaseIn(folder), task))
    throw new UserError(`${given}: No damage was found. To go back to the last backup anyway, add --force.`);
  const { file, time, setAside } = restoreBackup(folder, task);
  const made = new Date(time).toISOString();
  if (json) printJson({ backup: file, time: made, setAside });
  else say(`Restored the backup of ${made}. The database that it replaced is kept as ${setAside}.`);
}
