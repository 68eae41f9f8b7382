// Explore's reads that may go through the whole project, and its changes to many items.
import type { CheckedInput } from '../../shared/api.ts';
import type { BulkResult, Facet, KeyedField, MetadataReport } from '../../shared/model/explore.ts';
import { parseField } from '../../shared/query/parse.ts';
import type { QueryProblem } from '../../shared/query/syntax.ts';
import type { Statistics } from '../../shared/stats/statistics.ts';
import { withProject } from '../operations/with-project.ts';
import { pixelStatisticsOf, statisticsOf } from '../operations/measure-dataset.ts';
import type { PixelStatistics } from '../operations/measure-dataset.ts';
import { projectAsDataset } from '../project/as-dataset.ts';
import { runBulk } from '../project/bulk.ts';
import { facetsOf } from '../project/facets.ts';
import { reading } from '../project/project.ts';
import { doubtIn, keyedFields, valuesOf } from '../project/vocabulary.ts';
import type { Task } from './task.ts';

export type At<T> = T & { root: string };

export const exploreJobs = {
  facets: ({ root, filter, fields, layerId }: At<CheckedInput<'explore.facets'>>): Promise<Facet[]> =>
    reading(root, (project) => facetsOf(project, filter, fields.map(parseField), layerId)),

  fields: ({ root }: At<object>): Promise<KeyedField[]> => reading(root, keyedFields),

  values: ({ root, field, typed, layerId }: At<CheckedInput<'explore.values'>>): Promise<string[]> =>
    reading(root, (project) => valuesOf(project, parseField(field), layerId, typed)),

  doubt: ({ root, query, layerId }: At<CheckedInput<'explore.doubt'>>): Promise<QueryProblem | null> =>
    reading(root, (project) => doubtIn(project, query, layerId) ?? null),

  statistics: (
    { root, filter, layerId }: At<CheckedInput<'statistics.get'>>,
    task: Task,
  ): Promise<Statistics> =>
    reading(root, (project) => statisticsOf(projectAsDataset(project, layerId, filter), task)),

  channels: (
    { root, filter, layerId }: At<CheckedInput<'statistics.get'>>,
    task: Task,
  ): Promise<PixelStatistics> =>
    reading(root, (project) => pixelStatisticsOf(projectAsDataset(project, layerId, filter), task)),

  bulk: ({ root, ...request }: At<CheckedInput<'items.change'>>, task: Task): Promise<BulkResult> =>
    withProject(root, async (project) => runBulk(project, request, task)),

  metadata: (
    { root, path, keyColumn }: At<CheckedInput<'metadata.import'>>,
    task: Task,
  ): Promise<MetadataReport> =>
    withProject(root, async (project) =>
      (await import('../operations/import-metadata.ts')).importMetadata(project, path, keyColumn, task),
    ),
};
