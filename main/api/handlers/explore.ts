import path from 'node:path';
import { itemWithHeldEdits } from '../../project/inbox.ts';
import { assignKeys, lookUpKeys } from '../../project/keys.ts';
import { typedPath } from '../user-paths.ts';
import type { HandlersOf } from './context.ts';
import type { sweepingHandlers } from './sweeping.ts';

export const exploreHandlers: Omit<
  HandlersOf<'items' | 'explore' | 'keys' | 'metadata'>,
  keyof typeof sweepingHandlers
> = {
  'items.get': ({ key, layerId }, { project }) => itemWithHeldEdits(project, key, layerId),
  'items.change': (input, { workspace, project }) =>
    workspace.jobs.run(
      'bulk',
      { root: project.root, ...input },
      { kind: 'change', title: 'Changing the selection' },
    ),

  'explore.facets': (input, { workspace, project }) =>
    workspace.jobs.run('facets', { root: project.root, ...input }),
  'explore.fields': (_, { workspace, project }) => workspace.jobs.run('fields', { root: project.root }),
  'explore.values': (input, { workspace, project }) =>
    workspace.jobs.run('values', { root: project.root, ...input }),
  'explore.doubt': (input, { workspace, project }) =>
    workspace.jobs.run('doubt', { root: project.root, ...input }),

  'keys.assign': ({ assignments }, { project }) => assignKeys(project, assignments),
  'keys.lookUp': ({ values, by }, { project }) => lookUpKeys(project, values, by),
  'metadata.import': (input, { workspace, project }) =>
    workspace.jobs.run(
      'metadata',
      { root: project.root, ...input, path: typedPath(input.path) },
      { kind: 'import', title: `Importing ${path.basename(input.path)}` },
    ),
};
