import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { ExportPlan, Notices, SavedExport } from '../../shared/model/reports.ts';
import { isZipName } from '../formats/files/zip.ts';
import type { Task } from '../jobs/task.ts';
import { existingProjectFolder } from '../project/location.ts';
import { reading } from '../project/project.ts';
import { exportNamed, saveExport } from '../project/documents/saved-exports.ts';
import { exportDataset } from './export-dataset.ts';
import { openInput } from './open-input.ts';
import { withProject } from './with-project.ts';

export function requireSavable(root: string, out: string): void {
  if (!existingProjectFolder(root))
    throw new UserError(`${root}: Only a project can save an export. Make one with "plumbline import".`);
  if (isZipName(out))
    throw new UserError(
      `${out}: A saved export is kept up to date file by file, so it needs a folder and not a zip.`,
    );
}

export const remember = (root: string, saved: SavedExport): Promise<void> =>
  withProject(root, async (project) => saveExport(project, { ...saved, out: path.resolve(saved.out) }));

export async function exportAgain(
  root: string,
  name: string | undefined,
  task: Task,
): Promise<{ saved: SavedExport; plan: ExportPlan; notices: Notices }> {
  const saved = await reading(root, (project) => exportNamed(project, name));
  const { out, layer, filter, where, slice, snapshot, ...target } = saved;
  return openInput(
    root,
    { layer, filter, where, slice, snapshot, followsDisk: true },
    task,
    async (input) => {
      const { plan } = await exportDataset(input, { ...target, destination: { out, updates: true } }, task);
      return { saved, plan, notices: input.notices };
    },
  );
}
