import type { Dataset } from '../../shared/model/dataset.ts';
import { raise } from '../../shared/numbers.ts';

export interface DatasetInfo {
  items: number;
  annotations: number;
  /** In class order, unused labels too. */
  labels: Map<string, number>;
  subsets: Map<string, number>;
}

export function describeDataset(dataset: Dataset): DatasetInfo {
  const labels = new Map(dataset.labels.filter(({ isGap }) => !isGap).map(({ name }) => [name, 0]));
  const info: DatasetInfo = { items: 0, annotations: 0, labels, subsets: new Map() };
  for (const { subset, annotations } of dataset.items()) {
    info.items++;
    info.annotations += annotations.length;
    raise(info.subsets, subset);
    for (const { label } of annotations) if (label !== undefined) raise(labels, label);
  }
  return info;
}
