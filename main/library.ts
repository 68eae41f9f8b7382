// The package's exports, for scripts. The window and the command line call the same operations.
import { USUAL_CONSENSUS } from '../shared/consensus/merge-item.ts';
import type { ConsensusSettings } from '../shared/consensus/merge-item.ts';
import type { MergeReport } from '../shared/consensus/report.ts';
import { metricFrom } from '../shared/metrics/catalogue.ts';
import type { MetricSpec } from '../shared/metrics/catalogue.ts';
import { statNames } from '../shared/metrics/detection/evaluation.ts';
import type { IouType } from '../shared/metrics/detection/objects.ts';
import type { Metric } from '../shared/metrics/metric.ts';
import type { Finding } from '../shared/model/audit.ts';
import type { Dataset, Item } from '../shared/model/dataset.ts';
import type { MetricResult } from '../shared/model/evaluation.ts';
import type { BulkResult } from '../shared/model/explore.ts';
import type { JsonObject } from '../shared/model/json.ts';
import type { Snapshot } from '../shared/model/operations.ts';
import type {
  ExportPlan,
  ExportSettings,
  ImportReport,
  ImportSettings,
  Notice,
} from '../shared/model/reports.ts';
import { withPairing } from './evaluation/pairing.ts';
import { Task } from './jobs/task.ts';
import { auditDataset } from './operations/audit-dataset.ts';
import { diffDatasets } from './operations/diff.ts';
import type { Diff } from './operations/diff.ts';
import { byLabel, computeMetrics, evaluateDetections } from './operations/evaluate.ts';
import { exportDataset } from './operations/export-dataset.ts';
import { importInto, prepareProject } from './operations/import-into.ts';
import { consensusMerge } from './operations/merge-datasets.ts';
import { filterFor, requireNoDoubt } from './operations/narrow.ts';
import { openInput } from './operations/open-input.ts';
import type { InputOptions, OpenInput } from './operations/open-input.ts';
import { transformProject } from './operations/transform-project.ts';
import { withProject } from './operations/with-project.ts';
import { loadPlugins } from './plugins/load.ts';
import { layerNamed } from './project/records/layers.ts';
import { projectRoot } from './project/location.ts';
import { reading } from './project/project.ts';
import { checkout, commit, listSnapshots } from './project/history/snapshots.ts';
import { applySteps } from './transforms/index.ts';

export { UserError } from '../shared/errors.ts';
export type { Annotation, Dataset, Item, Label } from '../shared/model/dataset.ts';
export type { Metric, Sample } from '../shared/metrics/metric.ts';
export type { Shape } from '../shared/shapes/index.ts';
export type { Plugin } from './plugins/plugin.ts';

export interface ReadOptions {
  /** A format, instead of detecting it. */
  from?: string;
  /** A query. */
  where?: string;
  slice?: string;
  layer?: string;
  snapshot?: string;
  /** Gives each item of a project's truth its other layers too. */
  withLayers?: boolean;
}

async function opened<T>(
  input: string,
  options: ReadOptions & Pick<InputOptions, 'keepsMedia'>,
  use: (input: OpenInput, task: Task) => Promise<T>,
): Promise<T> {
  await loadPlugins(projectRoot(input));
  const task = new Task();
  return openInput(input, { ...options, followsDisk: true }, task, (each) => use(each, task));
}

/** A project, a dataset folder, an annotation file or a zip, all of it in memory. */
export const readDataset = (
  input: string,
  options: ReadOptions = {},
): Promise<Dataset & { notices: Notice[] }> =>
  opened(input, { ...options, keepsMedia: true }, async ({ dataset: own, withLayers, notices }) => {
    const dataset = (options.withLayers && withLayers?.()) || own;
    const items = [...dataset.items()];
    return { ...dataset, items: () => items, notices: notices.listed };
  });

export interface WriteOptions extends Omit<ExportSettings, 'saveMedia'> {
  /** Without it, nothing is written and the result only says what would be lost. */
  out?: string;
  saveMedia?: boolean;
  overwrite?: boolean;
}

export async function writeDataset(
  dataset: Dataset,
  { out, overwrite, saveMedia = true, ...settings }: WriteOptions,
): Promise<ExportPlan> {
  const destination = out === undefined ? undefined : { out, overwrite };
  const input = { dataset, folders: [], files: [] };
  return (await exportDataset(input, { ...settings, saveMedia, destination }, new Task())).plan;
}

export const transform = (dataset: Dataset, name: string, options?: JsonObject): Promise<Dataset> =>
  applySteps(dataset, [{ transform: name, options }], new Task());

export const merge = (
  datasets: readonly Dataset[],
  settings: Partial<ConsensusSettings> = {},
): { dataset: Dataset; report: MergeReport } =>
  consensusMerge(
    datasets,
    datasets.map((_, index) => `source ${index + 1}`),
    { ...USUAL_CONSENSUS, ...settings },
    new Task(),
  );

export const diff = (before: Dataset, after: Dataset): Diff => diffDatasets(before, after, new Task());

/** `predictions`, here and below, is a path or the name of a project's run. */
export const audit = (
  input: string,
  { predictions, ...options }: ReadOptions & { predictions?: string } = {},
): Promise<Finding[]> =>
  opened(input, options, async (truth, task) => {
    const report =
      predictions === undefined
        ? auditDataset(truth, task)
        : withPairing(truth, predictions, undefined, task, (run) => auditDataset(truth, task, run));
    return (await report).findings;
  });

export interface Scores {
  /** COCO's, by names such as `AP` and `AR100`. */
  stats: Record<string, number>;
  perClassAP: Record<string, number | null>;
  metrics: MetricResult[];
  notices: Notice[];
}

export const evaluate = (
  truth: string,
  predictions: string,
  {
    iouType = 'bbox',
    metrics = [],
    ...options
  }: ReadOptions & { iouType?: IouType; metrics?: (MetricSpec | Metric)[] } = {},
): Promise<Scores> =>
  opened(truth, options, async (input, task) => {
    const { evaluation, notices } = await evaluateDetections(
      input,
      { predictions, type: iouType, byVoc: false },
      task,
    );
    const { stats, perClass } = evaluation.coco();
    const made = metrics.map((each) => ('evaluate' in each ? each : metricFrom(each)));
    return {
      stats: Object.fromEntries(statNames(iouType).map((name, i) => [name, stats[i] ?? -1])),
      perClassAP: Object.fromEntries(byLabel(input.dataset.labels, perClass)),
      metrics:
        made.length === 0
          ? []
          : await withPairing(input, predictions, undefined, task, (run) =>
              computeMetrics(run.samples(), made, task),
            ),
      notices,
    };
  });

/** It holds nothing open, so a window or another script can use the project at the same time. */
export interface ProjectHandle {
  root: string;
  query(where: string, options?: ReadOptions): Promise<Item[]>;
  import(
    input: string,
    options?: ImportSettings & { as?: 'truth' | 'prelabels' | 'predictions'; layer?: string; from?: string },
  ): Promise<ImportReport>;
  /** Changes the project, as one step of undo. */
  transform(
    name: string,
    options?: JsonObject,
    scope?: Pick<ReadOptions, 'where' | 'slice' | 'layer'>,
  ): Promise<BulkResult>;
  commit(name: string): Promise<void>;
  checkout(name: string): Promise<{ savedAs?: string }>;
  log(): Promise<Snapshot[]>;
}

/** Makes the project if the folder has none, as opening it in the window does. */
export async function openProject(path: string): Promise<ProjectHandle> {
  await loadPlugins(projectRoot(path));
  const root = await prepareProject(path, new Task());
  return {
    root,
    query: async (where, options) => [...(await readDataset(root, { ...options, where })).items()],
    import: (input, { as = 'truth', ...options } = {}) =>
      loadPlugins(root).then(() => importInto({ ...options, root, input, as }, new Task())),
    transform: (name, options, { layer, ...narrowing } = {}) =>
      withProject(root, async (project) => {
        await loadPlugins(root);
        const layerId = layerNamed(project, layer).id;
        const { filter, warnings } = filterFor(project, layerId, narrowing);
        requireNoDoubt(warnings);
        return transformProject(
          project,
          {
            layerId,
            filter,
            step: { transform: name, options },
          },
          new Task(),
        );
      }),
    commit: (name) => withProject(root, async (project) => commit(project, name)),
    checkout: (name) => withProject(root, async (project) => checkout(project, name)),
    log: () => reading(root, listSnapshots),
  };
}
