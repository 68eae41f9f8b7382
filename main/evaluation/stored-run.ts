// A model run that is a layer of the project.
import type { ItemFilter } from '../../shared/model/filter.ts';
import { warning } from '../../shared/model/reports.ts';
import { allOf, formatQuery, test } from '../../shared/query/syntax.ts';
import { parseQuery } from '../../shared/query/parse.ts';
import type { OpenInput } from '../operations/open-input.ts';
import { annotationsIn, toDatasetAnnotations } from '../project/records/annotations.ts';
import { storedItems } from '../project/browsing/as-dataset.ts';
import { tally } from '../project/tallies/read.ts';
import { itemByKey } from '../project/records/items.ts';
import { datasetLabels } from '../project/ontology/labels.ts';
import type { Project } from '../project/project.ts';
import { coveredSubsets, runNamed } from '../project/records/runs.ts';
import { coverageNotices, sampleOf } from './pairing.ts';
import type { OrderedSample, Pairing } from './pairing.ts';

/** Narrowed to the subsets in which every one of the runs has predictions. */
export function withinRuns(project: Project, runIds: readonly number[], filter: ItemFilter = {}): ItemFilter {
  const all = tally(project, 'subset').size;
  const tests = runIds
    .map((id) => coveredSubsets(project, id))
    .flatMap((subsets) => (subsets.length < all ? test({ name: 'subset' }, 'in', ...subsets) : []));
  return tests.length === 0
    ? filter
    : { ...filter, query: formatQuery(allOf(parseQuery(filter.query), ...tests)) };
}

export function* storedSamples(
  project: Project,
  layerId: number,
  runId: number,
  filter: ItemFilter,
): Generator<OrderedSample & { id: number }> {
  const labels = datasetLabels(project);
  for (const { id, item } of storedItems(project, layerId, filter)) {
    const records = annotationsIn(project, { itemId: id, layerId: runId });
    yield {
      id,
      ...sampleOf(
        item,
        toDatasetAnnotations(records, (labelId) => labels.get(labelId)?.name),
      ),
    };
  }
}

export function pairWithLayer(
  { project, layerId, filter }: NonNullable<OpenInput['stored']>,
  name: string | undefined,
): Pairing {
  const run = runNamed(project, name);
  const labels = datasetLabels(project);
  return {
    samples: () => storedSamples(project, layerId, run.id, withinRuns(project, [run.id], filter)),
    predictionsOn: ({ key }) =>
      toDatasetAnnotations(
        annotationsIn(project, { itemId: itemByKey(project, key)?.id ?? 0, layerId: run.id }),
        (id) => labels.get(id)?.name,
      ),
    notices: [
      ...(name === undefined ? [warning(`The run is "${run.name}", the newest.`)] : []),
      ...coverageNotices(coveredSubsets(project, run.id), [...tally(project, 'subset').keys()]),
    ],
  };
}
