import { layerById } from '../../project/records/layers.ts';
import { typedPath } from '../user-paths.ts';
import { asJob } from './context.ts';
import type { HandlersOf } from './context.ts';

export const auditHandlers: HandlersOf<'audit' | 'statistics'> = {
  'audit.run': asJob('audit', { kind: 'audit', title: 'Auditing' }),
  'audit.findings': asJob('findings'),
  'audit.fix': (input, { workspace, project }) =>
    workspace.jobs.run(
      'fix',
      { root: project.root, ...input, path: input.path && typedPath(input.path) },
      { kind: 'change', title: 'Fixing' },
    ),
  'audit.dismiss': asJob('dismiss'),
  'audit.report': ({ out, layerId, runId }, { workspace, project }) =>
    workspace.jobs.run(
      'report',
      { root: project.root, layer: layerById(project, layerId)?.name, runId, out: typedPath(out) },
      { kind: 'export', title: 'Writing the report' },
    ),

  'statistics.get': asJob('statistics', { kind: 'statistics', title: 'Counting' }),
  'statistics.channels': asJob('channels', { kind: 'channels', title: 'Measuring colours' }),
};
