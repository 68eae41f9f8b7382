import {
  isConfusion,
  MOST_METRIC_NAMES,
  overItems,
  rolledUp,
} from '../../../shared/metrics/labelbox/uploaded.ts';
import type { MetricValue, UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import type { Slot } from './annotations.ts';
import { itemsWhere } from '../query/filters.ts';
import { readMetricRow } from './metric-rows.ts';
import type { MetricRow } from './metric-rows.ts';
import type { Project } from '../project.ts';
import { sql } from '../sql.ts';

/** Inside a change. The same name again replaces. Gives the reason if it is refused. */
export function saveUploadedMetric(
  project: Project,
  { itemId, layerId }: Slot,
  metric: UploadedMetric,
): string | undefined {
  const { name, feature, subclass, aggregation, value } = metric;
  const names = project.column<string>(
    'SELECT DISTINCT name FROM item_metrics WHERE item_id = ? AND layer_id = ?',
    itemId,
    layerId,
  );
  if (names.length >= MOST_METRIC_NAMES && !names.includes(name))
    return `An item has at most ${MOST_METRIC_NAMES} metric names, and this one has them.`;
  const query =
    'SELECT value FROM item_metrics WHERE layer_id = ? AND name = ? AND (item_id, feature, subclass) <> (?, ?, ?) LIMIT 1';
  const [other] = project.column<string>(query, layerId, name, itemId, feature, subclass);
  if (other && isConfusion(JSON.parse(other) as MetricValue) !== isConfusion(value))
    return `"${name}" holds ${isConfusion(value) ? 'scalars' : 'confusion counts'} elsewhere in this run. Give this one another name.`;
  project.run(
    `INSERT INTO item_metrics (item_id, layer_id, name, feature, subclass, aggregation, value) VALUES (?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET aggregation = excluded.aggregation, value = excluded.value`,
    ...[itemId, layerId, name, feature, subclass, aggregation, JSON.stringify(value)],
  );
  return undefined;
}

/** Rolled up within each item, and then over the items that pass. */
export function uploadedMetrics(
  project: Project,
  runId: number,
  filter: ItemFilter,
  layerId: number,
): UploadedMetric[] {
  const passing = sql`SELECT id FROM items WHERE ${itemsWhere(project, filter, layerId)}`;
  const rows = project.all<MetricRow>(
    sql`SELECT * FROM item_metrics WHERE layer_id = ${runId} AND item_id IN (${passing}) ORDER BY id`,
  );
  return overItems(
    [...Map.groupBy(rows, (row) => row.item_id).values()].map((own) => rolledUp(own.map(readMetricRow))),
  );
}
