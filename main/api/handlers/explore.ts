import path from 'node:path';
import { itemDetail, neighbourhood } from '../../project/browse.ts';
import { countObjects, objectIds, pageOfCrops } from '../../project/crops.ts';
import { countItems, itemIds } from '../../project/filters.ts';
import { assignKeys, lookUpKeys } from '../../project/keys.ts';
import { deleteSlice, saveSlice } from '../../project/slices.ts';
import { tableRows } from '../../project/table.ts';
import { pageOfTiles } from '../../project/tiles.ts';
import { typedPath } from '../user-paths.ts';
import type { HandlersOf } from './context.ts';

export const exploreHandlers: HandlersOf<'items' | 'objects' | 'explore' | 'slices' | 'keys' | 'metadata'> = {
  'items.page': ({ filter, layerId, offset, limit }, { project }) => ({
    total: countItems(project, filter, layerId),
    tiles: pageOfTiles(project, filter, layerId, offset, limit),
  }),
  'items.rows': ({ filter, layerId, offset, limit, columns }, { project }) => ({
    total: countItems(project, filter, layerId),
    rows: tableRows(project, itemIds(project, filter, layerId, offset, limit), columns, layerId),
  }),
  'items.ids': ({ filter, layerId, offset, limit }, { project }) =>
    itemIds(project, filter, layerId, offset, limit),
  'items.get': ({ key, layerId }, { project }) => itemDetail(project, key, layerId),
  'items.around': ({ id, filter, layerId, reach }, { project }) =>
    neighbourhood(project, id, filter, layerId, reach),
  'items.change': (input, { workspace, project }) =>
    workspace.jobs.run(
      'bulk',
      { root: project.root, ...input },
      { kind: 'change', title: 'Changing the selection' },
    ),

  'objects.page': ({ filter, layerId, offset, limit }, { project }) => ({
    total: countObjects(project, filter, layerId),
    crops: pageOfCrops(project, filter, layerId, offset, limit),
  }),
  'objects.ids': ({ filter, layerId, offset, limit }, { project }) =>
    objectIds(project, filter, layerId, offset, limit),

  'explore.facets': (input, { workspace, project }) =>
    workspace.jobs.run('facets', { root: project.root, ...input }),
  'explore.fields': (_, { workspace, project }) => workspace.jobs.run('fields', { root: project.root }),
  'explore.values': (input, { workspace, project }) =>
    workspace.jobs.run('values', { root: project.root, ...input }),
  'explore.doubt': (input, { workspace, project }) =>
    workspace.jobs.run('doubt', { root: project.root, ...input }),

  'slices.save': (request, { project }) => saveSlice(project, request),
  'slices.delete': ({ id }, { project }) => deleteSlice(project, id),

  'keys.assign': ({ assignments }, { project }) => assignKeys(project, assignments),
  'keys.lookUp': ({ values, by }, { project }) => lookUpKeys(project, values, by),
  'metadata.import': (input, { workspace, project }) =>
    workspace.jobs.run(
      'metadata',
      { root: project.root, ...input, path: typedPath(input.path) },
      { kind: 'import', title: `Importing ${path.basename(input.path)}` },
    ),
};
