import path from 'node:path';
import { itemWithHeldEdits } from '../../project/editing/inbox.ts';
import { assignKeys, lookUpKeys } from '../../project/records/keys.ts';
import { typedPath } from '../user-paths.ts';
import { asJob } from './context.ts';
import type { HandlersOf } from './context.ts';
import type { sweepingHandlers } from './sweeping.ts';

export const exploreHandlers: Omit<
  HandlersOf<'items' | 'explore' | 'keys' | 'metadata'>,
  keyof typeof sweepingHandlers
> = {
  'items.get': ({ key, layerId }, { project }) => itemWithHeldEdits(project, key, layerId),
  'items.change': asJob('bulk', { kind: 'change', title: 'Changing the selection' }),

  'explore.facets': asJob('facets'),
  'explore.fields': asJob('fields'),
  'explore.values': asJob('values'),
  'explore.doubt': asJob('doubt'),

  'keys.assign': ({ assignments }, { project }) => assignKeys(project, assignments),
  'keys.lookUp': ({ values, by }, { project }) => lookUpKeys(project, values, by),
  'metadata.import': (input, { workspace, project }) =>
    workspace.jobs.run(
      'metadata',
      { root: project.root, ...input, path: typedPath(input.path) },
      { kind: 'import', title: `Importing ${path.basename(input.path)}` },
    ),
};
