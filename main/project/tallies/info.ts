import type { ItemFilter } from '../../../shared/model/filter.ts';
import type { DatasetInfo } from '../../operations/describe-dataset.ts';
import { listLabels } from '../ontology/labels.ts';
import type { Project } from '../project.ts';
import { tally, total } from './read.ts';

/** What `describeDataset` would say of a whole layer, without going through it. */
export function infoOf(stored: {
  project: Project;
  layerId: number;
  filter?: ItemFilter;
}): DatasetInfo | undefined {
  const { project, layerId, filter } = stored;
  if (filter) return undefined;
  const firstIn = (subset: string): number =>
    project.count('SELECT min(id) FROM items WHERE subset = ?', subset);
  const subsets = Array.from(tally(project, 'subset'), ([name, count]) => ({
    name,
    count,
    first: firstIn(name),
  }));
  return {
    items: total(tally(project, 'status')),
    annotations: total(tally(project, 'objects', layerId)),
    labels: new Map(listLabels(project, layerId).map(({ name, count }) => [name, count])),
    subsets: new Map(subsets.sort((a, b) => a.first - b.first).map(({ name, count }) => [name, count])),
  };
}
