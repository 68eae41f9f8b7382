import { UserError } from '../../../shared/errors.ts';
import type { SavedExport } from '../../../shared/model/reports.ts';
import { deleteDocument, listDocuments, saveDocument } from './documents.ts';
import { change } from '../history/history.ts';
import type { Project } from '../project.ts';

/** The newest last. */
export const listExports = (project: Project): SavedExport[] => listDocuments<SavedExport>(project, 'export');

/** By default the newest. */
export function exportNamed(project: Project, name?: string): SavedExport {
  const all = listExports(project);
  const found = all.findLast((each) => each.name === (name ?? each.name));
  if (found) return found;
  const remedy =
    all.length > 0
      ? `Use one of: ${all.map((each) => each.name).join(', ')}.`
      : 'Save one in the Export dialog, or with "plumbline export --save NAME".';
  throw new UserError(
    `There is no saved export${name === undefined ? '' : ` "${name}"`}. ${remedy}`,
    'not-found',
  );
}

/** No step of undo, which is for labelling. */
export const saveExport = (project: Project, saved: SavedExport): void =>
  change(project, { title: `Save the export "${saved.name}"`, fixed: true }, () => {
    deleteDocument(project, 'export', saved.name);
    saveDocument(project, 'export', saved);
  });

export const forgetExport = (project: Project, name: string): void =>
  change(
    project,
    { title: `Forget the export "${name}"`, fixed: true },
    () => void deleteDocument(project, 'export', name),
  );
