import { UserError } from '../../../shared/errors.ts';
import type { ModelRecord } from '../../../shared/model/models.ts';
import { deleteDocument, listDocuments } from './documents.ts';
import { change } from '../history/history.ts';
import type { Project } from '../project.ts';

export const listModels = (project: Project): ModelRecord[] => listDocuments<ModelRecord>(project, 'model');

export function removeModel(project: Project, name: string): void {
  if (!change(project, { title: `Remove the model "${name}"` }, () => deleteDocument(project, 'model', name)))
    throw new UserError(`There is no model "${name}".`, 'not-found');
}
