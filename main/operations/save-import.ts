// The half of an import that holds the write lock.
import { UserError } from '../../shared/errors.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { isRun } from '../../shared/model/evaluation.ts';
import type { LayerKind } from '../../shared/model/records.ts';
import type { ImportReport, Notices } from '../../shared/model/reports.ts';
import { warning } from '../../shared/model/reports.ts';
import { parseQuery } from '../../shared/query/parse.ts';
import { formatQuery } from '../../shared/query/syntax.ts';
import { unmatchedLabels } from '../evaluation/run-files.ts';
import type { Input } from '../formats/reading/input.ts';
import type { Spool } from '../formats/reading/spool.ts';
import type { Task } from '../jobs/task.ts';
import { rankByScores } from '../project/editing/batches.ts';
import { loadingInBulk } from '../project/importing/bulk-load.ts';
import { change } from '../project/history/history.ts';
import { adoptQuestions } from '../project/importing/import-extras.ts';
import { adoptLabels } from '../project/ontology/labels.ts';
import { ensureLayer, listLayers } from '../project/records/layers.ts';
import { ensureFolder } from '../project/records/media.ts';
import { DatasetMerger } from '../project/importing/merge-dataset.ts';
import { followClassRenames } from '../project/ontology/ontology.ts';
import type { Project } from '../project/project.ts';
import { dropSuperseded, glanceAt } from '../project/records/runs.ts';
import type { ScannedFiles } from '../project/importing/scanned-files.ts';
import {
  findSource,
  labelFilesOf,
  PROJECT_FORMAT,
  saveLabelFiles,
  saveReport,
  saveSource,
  settleLabelFiles,
} from '../project/records/sources.ts';
import type { LabelFile, Source, SourceSettings } from '../project/records/sources.ts';
import { settleTallies } from '../project/tallies/settle.ts';
import { absorbFrames } from '../project/importing/videos.ts';
import { remapLabels, requireLabels } from '../transforms/remap-labels.ts';
import { joinNotices, REMARKS, troubleNotices } from './import-notices.ts';
import type { Troubled } from './import-notices.ts';
import { goneLabelFiles } from './label-files.ts';

export interface ImportOptions extends SourceSettings {
  /** What to call the source. */
  name: string;
  layer: { name: string; kind: LayerKind };
  replaceEdits?: boolean;
  /** It is what opening the folder found, so it is not an undo step. */
  isOpening?: boolean;
  /** The settings are the source's own, and were not just given. */
  isRefresh?: boolean;
}

/** Everything that was read and measured before the write lock is taken. */
export interface Incoming {
  input: Input;
  dataset: Dataset;
  formatTitle: string;
  notices: Notices;
  scanned: ScannedFiles;
  itemCount?: number;
  /** Which says of every item what it has, even if that is nothing. */
  isProject?: boolean;
  lineErrors?: ImportReport['lineErrors'];
  /** Images that no label file lists: those that join the project, and the paths of those that do not. */
  extraItems: Item[];
  otherFiles: Iterable<string>;
  labelFiles?: { paths: string[]; hashed: Spool<LabelFile> };
}

const MOST_LINE_ERRORS = 100_000;

interface Merged {
  counts: Pick<ImportReport, 'items' | 'annotations' | 'addedItems' | 'updatedItems'>;
  troubled: Troubled;
  /** Annotations with a confidence. */
  scored: number;
  /** Those of `newLabels` that an annotation has. */
  usedLabels: Set<string>;
}

function mergeItems(
  merger: DatasetMerger,
  { dataset, extraItems, isProject, itemCount }: Incoming,
  newLabels: ReadonlySet<string>,
  task: Task,
): Merged {
  const counts = { items: 0, annotations: 0, addedItems: 0, updatedItems: 0 };
  const troubled: Troubled = { unmatched: [], 'no-size': [], 'kept-edits': [], removed: [] };
  const usedLabels = new Set<string>();
  let scored = 0;
  task.begin('Saving', itemCount);
  for (const items of [merger.inTurn(dataset), extraItems]) {
    for (const item of items) {
      const { outcome, key } = merger.merge(
        item,
        isProject || item.labelFile !== undefined || item.annotations.length > 0,
      );
      task.advance();
      if (outcome === 'added') counts.addedItems++;
      else if (outcome === 'updated') counts.updatedItems++;
      else if (outcome !== 'unchanged') troubled[outcome].push(key);
      if (outcome === 'unmatched' || outcome === 'no-size' || outcome === 'removed') continue;
      for (const { label = '', score = 1 } of item.annotations) {
        if (newLabels.has(label)) usedLabels.add(label);
        // Some formats give people's labels a score of 1.
        if (score !== 1) scored++;
      }
      counts.items++;
      counts.annotations += item.annotations.length;
    }
  }
  return { counts, troubled, scored, usedLabels };
}

/** A query for all the parts of a source that were imported so far. Undefined once the whole of it was. */
function partAfter(earlier: Source | undefined, where: string | undefined): string | undefined {
  const before: SourceSettings = earlier ? (earlier.settings ?? {}) : { where };
  if (!where?.trim() || !before.where) return undefined;
  const parts = [before.where, where]
    .map((each) => parseQuery(each))
    .flatMap((query) => (query.type === 'or' ? query.terms : query));
  return formatQuery({
    type: 'or',
    terms: [...new Map(parts.map((part) => [formatQuery(part), part])).values()],
  });
}

function noteLabelFiles(project: Project, sourceId: number, { labelFiles }: Incoming): void {
  const gone = goneLabelFiles(labelFilesOf(project, sourceId), labelFiles?.paths ?? []);
  saveLabelFiles(project, sourceId, labelFiles?.hashed.items() ?? [], gone);
  settleLabelFiles(project, sourceId);
}

function write(project: Project, incoming: Incoming, options: ImportOptions, task: Task): ImportReport {
  const { input, scanned } = incoming;
  const { mode, match, labelMap = {}, replaceEdits = false } = options;
  const dataset = remapLabels(incoming.dataset, labelMap);
  const folderId = ensureFolder(project, input.root);
  const layer = ensureLayer(project, options.layer.name, options.layer.kind);
  const isTruth = layer.kind === 'truth';
  const place = { name: options.name, folderId, focus: input.focus, layerId: layer.id };
  const earlier = findSource(project, place);
  if (!earlier) requireLabels(incoming.dataset, labelMap);
  const joinsEarlierWork =
    layer.kind === 'annotator' &&
    !earlier &&
    listLayers(project).some(({ id, annotations }) => id === layer.id && annotations > 0);
  const renames = followClassRenames(project, earlier?.classes ?? [], incoming.dataset.labels);
  const settings: SourceSettings = { match, labelMap, where: partAfter(earlier, options.where) };
  const sourceId = saveSource(project, place, incoming.dataset, settings);
  const glance = isTruth ? undefined : glanceAt(project, dataset);
  const { ids: labelIds, added, remarks } = adoptLabels(project, dataset.labels, glance);
  adoptQuestions(project, dataset, labelIds);
  if (dataset.origin?.format === 'frames') remarks.push(...absorbFrames(project, dataset));

  const target = {
    sourceId,
    folderId,
    root: input.root,
    layer,
    labelIds,
    scanned,
    replaceEdits,
    mode,
    match,
  };
  const merger = new DatasetMerger(project, target);
  const { counts, troubled, scored, usedLabels } = mergeItems(merger, { ...incoming, dataset }, added, task);
  const troubles = troubleNotices(troubled);
  if (counts.items === 0 && troubles[0]?.level === 'skipped')
    throw new UserError(`${options.name}: ${troubles[0].message}`);
  const cleared =
    layer.kind === 'predictions' && options.where === undefined
      ? dropSuperseded(project, layer.id, sourceId, merger.described)
      : 0;
  if (isRun(layer)) rankByScores(project);
  for (const file of incoming.otherFiles) merger.noteFile(file);
  noteLabelFiles(project, sourceId, incoming);

  if (options.isRefresh && settings.where) remarks.push(REMARKS.onlyPart(settings.where));
  if (cleared > 0) remarks.push(REMARKS.replacedRun(layer.name, cleared));
  if (isTruth && scored > 0 && scored === counts.annotations && counts.updatedItems > 0)
    remarks.push(REMARKS.scoredTruth);
  if (joinsEarlierWork && mode === undefined && counts.updatedItems > 0)
    remarks.push(REMARKS.addedToLayer(layer.name));
  if (merger.namesakes.length > 0) remarks.push(REMARKS.namesakes(merger.namesakes));
  const own = [
    ...troubles,
    ...unmatchedLabels(isRun(layer) ? [...usedLabels] : []),
    ...[...remarks, ...renames].map(warning),
  ];
  const report: ImportReport = {
    source: options.name,
    format: dataset.origin?.format ?? PROJECT_FORMAT,
    formatTitle: incoming.formatTitle,
    layer: layer.name,
    ...counts,
    keptEdits: troubled['kept-edits'].length + (isTruth ? troubled.removed.length : 0),
    lineErrors: incoming.lineErrors?.slice(0, MOST_LINE_ERRORS),
    notices: joinNotices(own, merger.refusals, incoming.notices),
  };
  saveReport(project, sourceId, { ...report, lineErrors: undefined });
  return report;
}

/** In one transaction. */
export const saveImport = (
  project: Project,
  incoming: Incoming,
  options: ImportOptions,
  task: Task,
): ImportReport =>
  change(project, { title: `Import ${options.name}`, fixed: options.isOpening }, () => {
    const report = loadingInBulk(project, incoming.itemCount ?? 0, options.isOpening ?? false, () => {
      const saved = write(project, incoming, options, task);
      task.begin('Indexing');
      return saved;
    });
    task.begin('Counting', report.addedItems + report.updatedItems);
    settleTallies(project, task);
    return report;
  });
