import { layerById } from '../../project/layers.ts';
import { typedPath } from '../user-paths.ts';
import type { HandlersOf } from './context.ts';

export const auditHandlers: HandlersOf<'audit' | 'statistics'> = {
  'audit.run': (input, { workspace, project }) =>
    workspace.jobs.run('audit', { root: project.root, ...input }, { kind: 'audit', title: 'Auditing' }),
  'audit.findings': (input, { workspace, project }) =>
    workspace.jobs.run('findings', { root: project.root, ...input }),
  'audit.fix': (input, { workspace, project }) =>
    workspace.jobs.run(
      'fix',
      { root: project.root, ...input, path: input.path && typedPath(input.path) },
      { kind: 'change', title: 'Fixing' },
    ),
  'audit.dismiss': (input, { workspace, project }) =>
    workspace.jobs.run('dismiss', { root: project.root, ...input }),
  'audit.report': ({ out, layerId, runId }, { workspace, project }) =>
    workspace.jobs.run(
      'report',
      { root: project.root, layer: layerById(project, layerId)?.name, runId, out: typedPath(out) },
      { kind: 'export', title: 'Writing the report' },
    ),

  'statistics.get': (input, { workspace, project }) =>
    workspace.jobs.run(
      'statistics',
      { root: project.root, ...input },
      { kind: 'statistics', title: 'Counting' },
    ),
  'statistics.channels': async (input, { workspace, project }) => {
    const label = { kind: 'channels', title: 'Measuring colours' } as const;
    return (await workspace.jobs.run('channels', { root: project.root, ...input }, label)).channels;
  },
};
