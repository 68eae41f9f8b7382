import { distrust, trust } from '../../plugins/trust.ts';
import { conflictAt, settleConflict } from '../../project/editing/conflicts.ts';
import { takeInHeldEdits } from '../../project/editing/inbox.ts';
import { commit, listSnapshots } from '../../project/history/snapshots.ts';
import type { DiffSide } from '../../../shared/model/operations.ts';
import { typedPath } from '../user-paths.ts';
import { asJob } from './context.ts';
import type { HandlersOf } from './context.ts';

const located = (side: DiffSide): DiffSide => ({ ...side, path: side.path && typedPath(side.path) });
const comparing = { kind: 'comparison', title: 'Comparing', isQuiet: true } as const;

export const operationHandlers: HandlersOf<'transforms' | 'diff' | 'consensus' | 'snapshots' | 'plugins'> = {
  'transforms.preview': asJob('previewTransform', comparing),
  'transforms.apply': asJob('transform', { kind: 'change', title: 'Transforming' }),
  'diff.get': ({ before, after, ...page }, context) =>
    asJob('diff', comparing)({ ...page, before: located(before), after: located(after) }, context),

  'consensus.agreement': asJob('agreement', comparing),
  'consensus.merge': asJob('merge', { kind: 'change', title: 'Merging' }),
  'consensus.conflict': ({ offset }, { project }) => conflictAt(project, offset),
  'consensus.settle': ({ id, winnerId }, { project }) => settleConflict(project, id, winnerId),

  'snapshots.list': (_, { project }) => listSnapshots(project),
  'snapshots.status': asJob('status'),
  'snapshots.commit': ({ name }, { project }) => (takeInHeldEdits(project), commit(project, name)),
  'snapshots.checkout': asJob('checkout', { kind: 'change', title: 'Checking out' }),
  'snapshots.rollBack': asJob('rollBack', { kind: 'change', title: 'Rolling back' }),

  'plugins.list': asJob('extensions'),
  'plugins.trust': ({ fingerprint }, { workspace, project }) => {
    if (fingerprint === null) distrust(project.root);
    else trust(project.root, fingerprint);
    // What the lasting threads keep was worked out with the old set.
    workspace.jobs.closeLanes();
    workspace.emit({ type: 'workspace' });
  },
};
