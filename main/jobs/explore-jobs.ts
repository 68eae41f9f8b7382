// Explore's reads that may go through the whole project, and its changes to many items.
import { parseField } from '../../shared/query/parse.ts';
import { pixelStatisticsOf, statisticsOf } from '../operations/measure-dataset.ts';
import { projectAsDataset } from '../project/browsing/as-dataset.ts';
import { runBulk } from '../project/editing/bulk.ts';
import { facetsOf } from '../project/browsing/facets.ts';
import { doubtIn, keyedFields, valuesOf } from '../project/query/vocabulary.ts';
import { reads, writes } from './project-job.ts';

export const exploreJobs = {
  facets: reads<'explore.facets'>((project, { filter, fields, layerId }) =>
    facetsOf(project, filter, fields.map(parseField), layerId),
  ),
  fields: reads<'explore.fields'>(keyedFields),
  values: reads<'explore.values'>((project, { field, typed, layerId }) =>
    valuesOf(project, parseField(field), layerId, typed),
  ),
  doubt: reads<'explore.doubt'>((project, { query, layerId }) => doubtIn(project, query, layerId) ?? null),
  statistics: reads<'statistics.get'>((project, { filter, layerId }, task) =>
    statisticsOf(projectAsDataset(project, layerId, filter), task),
  ),
  channels: reads<'statistics.channels'>(
    async (project, { filter, layerId }, task) =>
      (await pixelStatisticsOf(projectAsDataset(project, layerId, filter), task)).channels,
  ),
  bulk: writes<'items.change'>(runBulk),
  metadata: writes<'metadata.import'>(async (project, { path, keyColumn }, task) =>
    (await import('../operations/import-metadata.ts')).importMetadata(project, path, keyColumn, task),
  ),
};
