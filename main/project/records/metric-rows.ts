// Uploaded metrics as `item_metrics` holds them.
import type { MetricValue, UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { Slot } from './annotations.ts';
import type { Project } from '../project.ts';

export type MetricRow = Omit<UploadedMetric, 'value'> & { item_id: number; value: string };

export const readMetricRow = ({
  name,
  feature,
  subclass,
  aggregation,
  value,
}: MetricRow): UploadedMetric => ({
  name,
  feature,
  subclass,
  aggregation,
  value: JSON.parse(value) as MetricValue,
});

export const metricsIn = (project: Project, { itemId, layerId }: Slot): UploadedMetric[] =>
  project
    .all<MetricRow>(
      'SELECT * FROM item_metrics WHERE item_id = ? AND layer_id = ? ORDER BY id',
      itemId,
      layerId,
    )
    .map(readMetricRow);
