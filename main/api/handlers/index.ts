import { recentChanges } from '../../project/history/history.ts';
import { dismissRefusedEdits } from '../../project/editing/inbox.ts';
import { addAnnotator } from '../../project/records/layers.ts';
import { createLabel, moveLabel } from '../../project/ontology/ontology.ts';
import { forgetRecent } from '../recents.ts';
import { listFolder, typedPath } from '../user-paths.ts';
import { auditHandlers } from './audit.ts';
import type { Handlers } from './context.ts';
import { evaluationHandlers } from './evaluation.ts';
import { exchangeHandlers } from './exchange.ts';
import { exploreHandlers } from './explore.ts';
import { modelHandlers } from './models.ts';
import { operationHandlers } from './operations.ts';
import { sweepingHandlers } from './sweeping.ts';

export const handlers: Handlers = {
  'workspace.state': ({ layerId }, { workspace }) => workspace.stateFor(layerId),
  'workspace.open': (input, { workspace }) => workspace.open(typedPath(input.path)),
  'workspace.openSample': (_, { workspace }) => workspace.openSample(),
  'workspace.close': (_, { workspace }) => workspace.closeProject(),
  'workspace.restore': ({ root }, { workspace }) => workspace.restore(root),
  'workspace.forgetRecent': ({ root }) => forgetRecent(root),
  'workspace.listFolder': (input) => listFolder(input.path),
  'jobs.cancel': ({ id }, { workspace }) => workspace.jobs.cancel(id),

  'annotations.edit': (edit, { open, waitedMs }) => open.saveEdit(edit, waitedMs),
  'annotations.dismissRefused': (_, { project }) => dismissRefusedEdits(project),

  'labels.create': ({ name }, { project }) => createLabel(project, name),
  'labels.move': ({ id, toPlace }, { project }) => moveLabel(project, id, toPlace),
  'layers.addAnnotator': ({ name }, { project }) => addAnnotator(project, name),

  'history.list': ({ limit }, { project }) => recentChanges(project, limit),

  ...exploreHandlers,
  ...auditHandlers,
  ...evaluationHandlers,
  ...sweepingHandlers,
  ...exchangeHandlers,
  ...operationHandlers,
  ...modelHandlers,
};
