import { kindOf } from '../../../shared/model/dataset.ts';
import type { Crop } from '../../../shared/model/explore.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { annotationsWithIds } from '../records/annotations.ts';
import { OBJECTS, objectsWhere, orderOf, scopeOf } from '../query/filters.ts';
import type { Project } from '../project.ts';
import { sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { itemRecord, smallOutline } from './tiles.ts';

const passing = (project: Project, filter: ItemFilter, layerId: number): Sql =>
  sql`FROM ${OBJECTS} WHERE ${objectsWhere(project, filter, layerId)}`;

export const countObjects = (project: Project, filter: ItemFilter, layerId: number): number =>
  scopeOf(project, filter, layerId)?.objects ??
  project.count(sql`SELECT count(*) ${passing(project, filter, layerId)}`);

/** In the filter's order. A limit of -1 is none. */
export function objectIds(
  project: Project,
  filter: ItemFilter,
  layerId: number,
  offset = 0,
  limit = -1,
): number[] {
  const order = orderOf(project, filter, layerId, 'object');
  return project.column(
    sql`SELECT o.id ${passing(project, filter, layerId)} ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}`,
  );
}

export function pageOfCrops(
  project: Project,
  filter: ItemFilter,
  layerId: number,
  offset: number,
  limit: number,
): Crop[] {
  return cropsWithIds(project, objectIds(project, filter, layerId, offset, limit), layerId);
}

export function cropsWithIds(project: Project, ids: readonly number[], layerId?: number): Crop[] {
  return annotationsWithIds(project, ids).map((record) => {
    const bounds = record.shape && boundsOf(record.shape);
    return {
      id: record.id,
      item: itemRecord(project, record.itemId, layerId ?? record.layerId),
      layerId: record.layerId,
      labelId: record.labelId,
      kind: kindOf(record),
      score: record.score,
      bounds,
      outline: smallOutline(record, Math.max(bounds?.w ?? 0, bounds?.h ?? 0)),
    };
  });
}
