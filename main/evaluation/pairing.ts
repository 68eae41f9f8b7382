// The two sides of an evaluation, whether each is files or a layer of a project.
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { CloudSample } from '../../shared/metrics/filters.ts';
import type { Annotation, Item, SourceId } from '../../shared/model/dataset.ts';
import type { Notice } from '../../shared/model/reports.ts';
import { warning } from '../../shared/model/reports.ts';
import { counted, listSome } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { measureCuboid } from '../media/cloud-measures.ts';
import { openInput } from '../operations/open-input.ts';
import type { OpenInput } from '../operations/open-input.ts';
import { existingProjectFolder, projectRoot } from '../project/location.ts';
import { statOf } from '../system/disk.ts';
import { RunFiles } from './run-files.ts';

export interface OrderedSample extends CloudSample {
  sourceId?: SourceId;
}

export interface Pairing {
  samples(): Iterable<OrderedSample>;
  predictionsOn(item: Item): Annotation[];
  notices: Notice[];
}

export const sampleOf = (
  { key, externalId, sourceId, size, annotations, kind, file }: Item,
  predictions: Annotation[],
): OrderedSample => ({
  key,
  referenceId: externalId ?? key,
  sourceId,
  size,
  truth: annotations,
  predictions,
  ...(kind === 'point-cloud' && { measure: (what, cuboid) => measureCuboid(file, what, cuboid) }),
});

/** COCO breaks ties between scores by rising image id. Without ids, the dataset's order stands. */
export function inTieOrder<T extends { sourceId?: SourceId }>(entries: T[]): T[] {
  if (entries.some(({ sourceId }) => sourceId === undefined)) return entries;
  return entries.toSorted(({ sourceId: a = 0 }, { sourceId: b = 0 }) => Number(a > b) - Number(a < b));
}

/** A run on the validation set is not charged with missing everything in the training set. */
export const coverageNotices = (covered: readonly string[], all: Iterable<string>): Notice[] => {
  const left = [...all].filter((subset) => !covered.includes(subset));
  return left.length > 0
    ? [warning(`The run has predictions only in ${listSome(covered)}, so ${listSome(left)} went unscored.`)]
    : [];
};

function pairWithFiles(truth: OpenInput, run: OpenInput, given: string): Pairing {
  const files = new RunFiles(run.dataset, truth.dataset);
  const subsets = new Map<string, boolean>();
  const silent: string[] = [];
  let spoken = 0;
  for (const item of truth.dataset.items()) {
    subsets.set(item.subset, subsets.get(item.subset) || files.covers(item));
    if (files.covers(item)) spoken++;
    else if (item.annotations.length > 0) silent.push(item.subset);
  }
  const covered = [...subsets].flatMap(([subset, isCovered]) => (isCovered ? subset : []));
  const unpredicted = silent.filter((subset) => subsets.get(subset)).length;
  const isNarrowed = truth.stored?.filter !== undefined;
  // Nucleus payloads list no items, so one with only predictions is an item with no objects.
  const takesStrays = truth.format === 'nucleus' && !isNarrowed;
  if (covered.length === 0 && files.strays.length > 0 && !takesStrays && !isNarrowed)
    throw new UserError(
      `${given}: None of its items (${listSome(files.strays.map(({ key }) => key))}) is in the truth. Check that the two belong together.`,
    );
  return {
    predictionsOn: (item) => files.predictionsOn(item),
    notices: [
      ...run.notices.listed,
      ...files.remarks(!takesStrays && !isNarrowed),
      ...(unpredicted > spoken
        ? [
            warning(
              `The run says nothing of ${counted(unpredicted, 'labelled item')}, whose objects all count as missed. To leave them out, use --where.`,
            ),
          ]
        : []),
      ...(covered.length > 0 ? coverageNotices(covered, subsets.keys()) : []),
    ],
    *samples() {
      for (const item of truth.dataset.items())
        if (covered.length === 0 || subsets.get(item.subset)) yield sampleOf(item, files.predictionsOn(item));
      for (const item of takesStrays ? files.strays : [])
        yield sampleOf({ ...item, annotations: [] }, files.inTruthLabels(item.annotations));
    },
  };
}

/** Whether PREDICTIONS means a layer of the truth's own project: by its name, as that project, or by being left out. */
export function namesLayer({ stored }: OpenInput, given: string | undefined): boolean {
  if (!stored || stored.isCopy) return false;
  return given === undefined || !statOf(given) || projectRoot(given) === stored.project.root;
}

export async function withPairing<T>(
  truth: OpenInput,
  given: string | undefined,
  layer: string | undefined,
  task: Task,
  use: (pairing: Pairing) => Promise<T>,
): Promise<T> {
  if (truth.stored && namesLayer(truth, given)) {
    const { pairWithLayer } = await import('./stored-run.ts');
    return use(pairWithLayer(truth.stored, given !== undefined && !statOf(given) ? given : layer));
  }
  if (given === undefined)
    throw new UserError(
      `${truth.files[0]}: This is no project, so it has no model run. Name the predictions too.`,
    );
  const isProject = existingProjectFolder(projectRoot(given)) !== undefined;
  return openInput(
    given,
    { labelsOnly: true, runOn: truth.dataset.labels, layer: isProject ? layer : undefined },
    task,
    (run) => use(pairWithFiles(truth, run, path.normalize(given))),
  );
}
