import { createBatch, deleteBatch, updateBatch } from '../../project/batches.ts';
import { applyEdit } from '../../project/edits.ts';
import { recentChanges, reverse } from '../../project/history.ts';
import { addAnnotator } from '../../project/layers.ts';
import { createLabel, deleteLabel, labelUsage, moveLabel, updateLabel } from '../../project/ontology.ts';
import { deleteQuestion, saveQuestion } from '../../project/questions.ts';
import { forgetRecent } from '../recents.ts';
import { listFolder, typedPath } from '../user-paths.ts';
import { auditHandlers } from './audit.ts';
import type { Handlers } from './context.ts';
import { evaluationHandlers } from './evaluation.ts';
import { exchangeHandlers } from './exchange.ts';
import { exploreHandlers } from './explore.ts';
import { modelHandlers } from './models.ts';
import { operationHandlers } from './operations.ts';

export const handlers: Handlers = {
  'workspace.state': ({ layerId }, { workspace }) => workspace.stateFor(layerId),
  'workspace.open': (input, { workspace }) => workspace.open(typedPath(input.path)),
  'workspace.openSample': (_, { workspace }) => workspace.openSample(),
  'workspace.close': (_, { workspace }) => workspace.closeProject(),
  'workspace.forgetRecent': ({ root }) => forgetRecent(root),
  'workspace.listFolder': (input) => listFolder(input.path),
  'jobs.cancel': ({ id }, { workspace }) => workspace.jobs.cancel(id),

  ...exploreHandlers,
  ...auditHandlers,
  ...evaluationHandlers,
  'annotations.edit': (edit, { project }) => applyEdit(project, edit),

  'labels.create': ({ name }, { project }) => createLabel(project, name),
  'labels.update': ({ id, ...settings }, { project }) => updateLabel(project, id, settings),
  'labels.usage': ({ id }, { project }) => labelUsage(project, id),
  'labels.delete': ({ id, mergeInto }, { project }) => deleteLabel(project, id, mergeInto),
  'labels.move': ({ id, toPlace }, { project }) => moveLabel(project, id, toPlace),
  'questions.save': (question, { project }) => saveQuestion(project, question),
  'questions.delete': ({ id }, { project }) => deleteQuestion(project, id),
  'layers.addAnnotator': ({ name }, { project }) => addAnnotator(project, name),
  'batches.create': ({ filter, layerId, ...settings }, { project }) =>
    createBatch(project, settings, filter, layerId),
  'batches.update': ({ id, ...settings }, { project }) => updateBatch(project, id, settings),
  'batches.delete': ({ id }, { project }) => deleteBatch(project, id),

  'history.undo': (_, { project }) => reverse(project, 'undo'),
  'history.redo': (_, { project }) => reverse(project, 'redo'),
  'history.list': ({ limit }, { project }) => recentChanges(project, limit),
  ...exchangeHandlers,
  ...operationHandlers,
  ...modelHandlers,
};
