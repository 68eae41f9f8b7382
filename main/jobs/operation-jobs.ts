import { USUAL_CONSENSUS } from '../../shared/consensus/merge-item.ts';
import { CATALOGUE } from '../../shared/metrics/catalogue.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import type { DiffSide } from '../../shared/model/operations.ts';
import type { Described } from '../../shared/model/options.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { exportFormats } from '../formats/registry.ts';
import { LAUNCHERS } from '../models/launcher.ts';
import { diffDatasets } from '../operations/diff.ts';
import type { Diff } from '../operations/diff.ts';
import { openInput } from '../operations/open-input.ts';
import { pageOfDiff } from '../operations/show-diff.ts';
import { transformed, transformProject } from '../operations/transform-project.ts';
import { loadPlugins } from '../plugins/load.ts';
import { agreementOf, mergeLayers } from '../project/editing/consensus.ts';
import { lastLoggedRow } from '../project/history/history.ts';
import { layerById } from '../project/records/layers.ts';
import type { Project } from '../project/project.ts';
import { removeSource } from '../project/importing/remove-source.ts';
import { saveScenario } from '../project/documents/scenario-tests.ts';
import { checkout, rollBackItem, statusOf } from '../project/history/snapshots.ts';
import { TRANSFORMS } from '../transforms/index.ts';
import { reads, writes } from './project-job.ts';
import type { Task } from './task.ts';

/** Turning its pages, or picking a cell, does not work it out again. */
let lastDiff: { of: string; diff: Diff } | undefined;

async function diffOf(
  project: Project,
  about: unknown,
  make: () => Promise<Diff>,
  afresh = false,
): Promise<Diff> {
  const of = JSON.stringify([project.root, lastLoggedRow(project), about]);
  if (afresh || lastDiff?.of !== of) lastDiff = { of, diff: await make() };
  return lastDiff.diff;
}

const withSide = <T>(
  project: Project,
  { path, snapshot, layerId = TRUTH_LAYER_ID }: DiffSide,
  task: Task,
  use: (dataset: Dataset) => Promise<T>,
): Promise<T> =>
  openInput(
    path ?? project.root,
    path === undefined ? { snapshot, layer: layerById(project, layerId)?.name } : {},
    task,
    ({ dataset }) => use(dataset),
  );

const described = ({ id, title, help, options }: Described): Described => ({ id, title, help, options });

export const operationJobs = {
  extensions: reads<'plugins.list'>(async ({ root }) => ({
    ...(await loadPlugins(root)),
    transforms: TRANSFORMS.map((each) => ({ ...described(each), isForExport: each.isForExport })),
    formats: exportFormats(),
    launchers: LAUNCHERS.map(described),
    metrics: [...CATALOGUE].flatMap(([name, { options }]) => (options ? { name, options } : [])),
  })),
  previewTransform: reads<'transforms.preview'>(async (project, { layerId, filter, step, ...page }, task) => {
    const make = (): Promise<Diff> =>
      transformed(project, { layerId, filter, step }, task).then(({ before, after }) =>
        diffDatasets(before, after, task),
      );
    return pageOfDiff(project, await diffOf(project, [layerId, filter, step], make), page);
  }),
  transform: writes<'transforms.apply'>(transformProject),
  diff: reads<'diff.get'>(async (project, { before, after, ...page }, task) => {
    const make = (): Promise<Diff> =>
      withSide(project, before, task, (a) =>
        withSide(project, after, task, async (b) => diffDatasets(a, b, task)),
      );
    // Nothing tells when another dataset's files change, so they are read again at the start of the list.
    const afresh = (before.path ?? after.path) !== undefined && page.offset === 0 && !page.pick;
    return pageOfDiff(project, await diffOf(project, [before, after], make, afresh), page);
  }),
  agreement: reads<'consensus.agreement'>((project, { layerIds, settings }, task) =>
    agreementOf(project, layerIds, { ...USUAL_CONSENSUS, ...settings }, task),
  ),
  merge: writes<'consensus.merge'>((project, { layerIds, into, settings }, task) => {
    const { title, items } = mergeLayers(project, layerIds, into, { ...USUAL_CONSENSUS, ...settings }, task);
    return { title, changed: items, left: [] };
  }),
  status: reads<'snapshots.status'>(statusOf),
  checkout: writes<'snapshots.checkout'>((project, { name }) => checkout(project, name)),
  rollBack: writes<'snapshots.rollBack'>((project, { name, key }) => rollBackItem(project, name, key)),
  removeSource: writes<'sources.remove'>((project, { id }) => removeSource(project, id)),
  saveScenario: writes<'scenarios.save'>((project, { test, replaces }) =>
    saveScenario(project, test, replaces),
  ),
};
