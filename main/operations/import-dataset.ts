import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { isRun } from '../../shared/model/evaluation.ts';
import type { LayerKind } from '../../shared/model/records.ts';
import type { ImportReport, ImportSettings, Notice, Notices } from '../../shared/model/reports.ts';
import { counted, listSome } from '../../shared/text.ts';
import { unmatchedLabels, warning } from '../evaluation/run-files.ts';
import { bareItem } from '../formats/media-folder.ts';
import type { Input } from '../formats/reading/input.ts';
import { readDataset } from '../formats/reading/read-dataset.ts';
import type { ReadOptions, Reading } from '../formats/reading/read-dataset.ts';
import { Spool } from '../formats/reading/spool.ts';
import type { Task } from '../jobs/task.ts';
import { fullFacts, statFacts } from '../media/file-facts.ts';
import { probeImage } from '../media/probe.ts';
import { rankByScores } from '../project/batches.ts';
import { loadingInBulk } from '../project/bulk-load.ts';
import { change } from '../project/history.ts';
import { adoptQuestions } from '../project/import-extras.ts';
import { adoptLabels, labelsByIndex } from '../project/labels.ts';
import { ensureLayer } from '../project/layers.ts';
import { ensureFolder, findFolder, mediaAt } from '../project/media.ts';
import { DatasetMerger } from '../project/merge-dataset.ts';
import type { Outcome } from '../project/merge-dataset.ts';
import { followClassRenames } from '../project/ontology.ts';
import type { Project } from '../project/project.ts';
import { dropSuperseded, glanceAt } from '../project/runs.ts';
import { ScannedFiles } from '../project/scanned-files.ts';
import { findSource, labelFilesOf, PROJECT_FORMAT, saveLabelFiles, saveReport } from '../project/sources.ts';
import { saveSource, settleLabelFiles } from '../project/sources.ts';
import type { LabelFile } from '../project/sources.ts';
import { settleTallies } from '../project/tallies/settle.ts';
import { absorbFrames, knownVideos } from '../project/videos.ts';
import { remapLabels, requireLabels } from '../transforms/remap-labels.ts';
import { freshLabelFiles, goneLabelFiles, labelFilePaths } from './label-files.ts';
import { withNarrowedFiles } from './narrow.ts';

export interface ImportOptions extends ImportSettings {
  /** What to call the source. */
  name: string;
  layer: { name: string; kind: LayerKind };
  replaceEdits?: boolean;
  /** It is what opening the folder found, so it is not an undo step. */
  isOpening?: boolean;
  /** A query that the incoming items must pass. */
  where?: string;
}

const MOST_LINE_ERRORS = 100_000;

/** Everything that was read and measured before the write lock is taken. */
interface Incoming {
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
  otherFiles: string[];
  labelFiles?: { paths: string[]; hashed: Spool<LabelFile> };
}

function outcomeNotices(keys: Map<Outcome, string[]>): Notice[] {
  const notice = (outcome: Outcome, level: Notice['level'], say: (images: string) => string): Notice[] => {
    const affected = keys.get(outcome) ?? [];
    const images = `${counted(affected.length, 'image')} (${listSome(affected)})`;
    return affected.length > 0 ? [{ level, message: say(images) }] : [];
  };
  return [
    ...notice(
      'unmatched',
      'skipped',
      (images) => `Nothing in the project matches ${images}. Import those images first.`,
    ),
    ...notice(
      'no-size',
      'skipped',
      (images) => `The size of ${images} is unknown, so the shapes cannot be placed. Add the images.`,
    ),
    ...notice(
      'kept-edits',
      'warning',
      (images) => `Your edits were kept on ${images}, where the label files differ.`,
    ),
    ...notice('removed', 'warning', (images) => `You removed ${images} from the project, so they stay out.`),
  ];
}

function commit(project: Project, incoming: Incoming, options: ImportOptions, task: Task): ImportReport {
  const { input, scanned } = incoming;
  const { mode, match, labelMap = {} } = options;
  const dataset = remapLabels(incoming.dataset, labelMap);
  const folderId = ensureFolder(project, input.root);
  const layer = ensureLayer(project, options.layer.name, options.layer.kind);
  const place = { name: options.name, folderId, focus: input.focus, layerId: layer.id };
  const isNew = !findSource(project, place);
  if (isNew) requireLabels(incoming.dataset, labelMap);
  const wasFilled = project.get('SELECT 1 FROM annotations WHERE layer_id = ?', layer.id) !== undefined;
  const renames = followClassRenames(
    project,
    findSource(project, place)?.classes ?? [],
    incoming.dataset.labels,
  );
  const sourceId = saveSource(project, place, incoming.dataset, { match, labelMap });
  const {
    ids: labelIds,
    added,
    remarks,
  } = adoptLabels(project, dataset.labels, layer.kind === 'truth' ? undefined : glanceAt(project, dataset));
  adoptQuestions(project, dataset, labelIds);
  if (dataset.origin?.format === 'frames') remarks.push(...absorbFrames(project, dataset));
  let scored = 0;
  const strangers = new Set<string>();
  const replaceEdits = options.replaceEdits ?? false;
  const merger = new DatasetMerger(project, {
    sourceId,
    folderId,
    root: input.root,
    layer,
    labelIds,
    scanned,
    replaceEdits,
    mode,
    match,
  });

  const counts = { items: 0, annotations: 0, addedItems: 0, updatedItems: 0 };
  const troubled = new Map<Outcome, string[]>([
    ['unmatched', []],
    ['no-size', []],
    ['kept-edits', []],
    ['removed', []],
  ]);
  task.begin('Saving', incoming.itemCount);
  for (const items of [merger.inTurn(dataset), incoming.extraItems]) {
    for (const item of items) {
      const { outcome, key } = merger.merge(
        item,
        incoming.isProject || item.labelFile !== undefined || item.annotations.length > 0,
      );
      troubled.get(outcome)?.push(key);
      task.advance();
      if (outcome === 'unmatched' || outcome === 'no-size' || outcome === 'removed') continue;
      for (const { label = '' } of item.annotations)
        if (added.has(label) && isRun(layer)) strangers.add(label);
      // Some formats give people's labels a score of 1.
      scored += item.annotations.filter(({ score = 1 }) => score !== 1).length;
      counts.items++;
      counts.annotations += item.annotations.length;
      counts.addedItems += Number(outcome === 'added');
      counts.updatedItems += Number(outcome === 'updated');
    }
  }
  const cleared =
    layer.kind === 'predictions' && options.where === undefined
      ? dropSuperseded(project, layer.id, sourceId, merger.described)
      : 0;
  if (cleared > 0)
    remarks.push(
      `This replaces the run "${layer.name}", whose predictions on ${counted(cleared, 'other image')} were removed.`,
    );
  if (layer.kind === 'truth' && scored > 0 && scored === counts.annotations && counts.updatedItems > 0)
    remarks.push(
      'Every annotation here has a confidence, and they are now part of the truth. If they are a model’s, undo this and import them as predictions.',
    );
  if (layer.kind === 'annotator' && isNew && wasFilled && mode === undefined && counts.updatedItems > 0)
    remarks.push(
      `These were added to what "${layer.name}" had. If they are a newer version of it, undo this and import them in its place (--mode replace).`,
    );
  if (merger.namesakes.length > 0)
    remarks.push(
      `${counted(merger.namesakes.length, 'image')} (${listSome(merger.namesakes)}) came in as new, beside others of the same name with another subset or content. If they are the same pictures, undo this and match by name (--match name).`,
    );
  if (isRun(layer)) rankByScores(project);
  for (const file of incoming.otherFiles) merger.noteFile(file);
  const gone = goneLabelFiles(labelFilesOf(project, sourceId), incoming.labelFiles?.paths ?? []);
  saveLabelFiles(project, sourceId, incoming.labelFiles?.hashed.items() ?? [], gone);
  settleLabelFiles(project, sourceId);

  const own = [
    ...outcomeNotices(troubled),
    ...unmatchedLabels([...strangers]),
    ...[...remarks, ...merger.refusals.slice(0, 10)].map(warning),
  ];
  const removed = layer.kind === 'truth' ? troubled.get('removed') : [];
  const keptEdits = (troubled.get('kept-edits')?.length ?? 0) + (removed?.length ?? 0);
  const report: ImportReport = {
    source: options.name,
    format: dataset.origin?.format ?? PROJECT_FORMAT,
    formatTitle: incoming.formatTitle,
    layer: layer.name,
    ...counts,
    keptEdits,
    lineErrors: incoming.lineErrors?.slice(0, MOST_LINE_ERRORS),
    notices: {
      listed: [
        ...own,
        ...renames.map((message) => ({ level: 'warning' as const, message })),
        ...incoming.notices.listed,
      ],
      skipped: incoming.notices.skipped + own.filter(({ level }) => level === 'skipped').length,
      warnings:
        incoming.notices.warnings + own.filter(({ level }) => level === 'warning').length + renames.length,
    },
  };
  if (counts.items === 0 && own[0]?.level === 'skipped')
    throw new UserError(`${options.name}: ${own[0].message}`);
  saveReport(project, sourceId, { ...report, lineErrors: undefined });
  return report;
}

const commitAsChange = (
  project: Project,
  incoming: Incoming,
  options: ImportOptions,
  task: Task,
): ImportReport =>
  change(project, { title: `Import ${options.name}`, fixed: options.isOpening }, () => {
    const report = loadingInBulk(project, incoming.itemCount ?? 0, options.isOpening ?? false, () => {
      const saved = commit(project, incoming, options, task);
      task.begin('Indexing');
      return saved;
    });
    task.begin('Counting', report.addedItems + report.updatedItems);
    settleTallies(project, task);
    return report;
  });

function scanItem(scanned: ScannedFiles, { file }: Item): void {
  const facts = file === undefined ? undefined : fullFacts(file);
  if (file !== undefined && facts) scanned.add(file, facts);
}

/** Unlisted images join the truth, unlabelled, if they lie among its images. Masks and plots lie elsewhere. */
async function sortOtherImages(
  project: Project,
  { files, otherImages }: Reading,
  subsetsByFolder: Map<string, Set<string>>,
  scanned: ScannedFiles,
): Promise<Pick<Incoming, 'extraItems' | 'otherFiles'>> {
  const sorted: Pick<Incoming, 'extraItems' | 'otherFiles'> = { extraItems: [], otherFiles: [] };
  const folderId = findFolder(project, files.root);
  for (const image of otherImages) {
    if (folderId !== undefined && mediaAt(project, folderId, image)) continue;
    const file = files.absolute(image);
    // A mask beside its picture is labels, and no item.
    const subsets = files.used.has(image) ? undefined : subsetsByFolder.get(path.dirname(file));
    const facts = subsets ? fullFacts(file) : statFacts(file);
    if (facts) scanned.add(file, facts);
    if (!subsets) {
      sorted.otherFiles.push(file);
      continue;
    }
    const probe = await probeImage(file);
    const { name, extension, subset } = bareItem(image, subsets.size === 1 ? [...subsets][0] : undefined);
    const measured = 'problem' in probe ? { unreadable: true } : { size: probe.size };
    sorted.extraItems.push({
      key: image,
      name,
      extension,
      subset,
      kind: 'image',
      file,
      ...measured,
      annotations: [],
    });
  }
  return sorted;
}

/** Reads a dataset from its files and adds it to the project in one transaction. */
export async function importFiles(
  project: Project,
  input: Input,
  options: ImportOptions & ReadOptions,
  task: Task,
): Promise<ImportReport> {
  const scanned = new ScannedFiles(project);
  const subsetsByFolder = new Map<string, Set<string>>();
  const labelFiles = { paths: [] as string[], hashed: new Spool<LabelFile>() };
  const reading = await readDataset(input, task, {
    ...options,
    mediaFolder: path.join(project.folder, 'media', 'embedded'),
    labelsOnly: options.layer.kind !== 'truth',
    runOn: isRun(options.layer) ? labelsByIndex(project) : undefined,
    knownVideos: knownVideos(project),
    onDetected(format, files) {
      options.onDetected?.(format, files);
      // Hashed before they are read, so that a change made meanwhile is offered afterwards.
      labelFiles.paths = labelFilePaths(files, format);
      task.begin('Checking label files', labelFiles.paths.length);
      for (const file of freshLabelFiles(input.root, labelFiles.paths)) {
        labelFiles.hashed.add(file);
        task.advance();
      }
    },
    onItem(item, labels) {
      options.onItem?.(item, labels);
      scanItem(scanned, item);
      if (item.file === undefined || options.layer.kind !== 'truth') return;
      const folder = path.dirname(item.file);
      subsetsByFolder.set(folder, (subsetsByFolder.get(folder) ?? new Set<string>()).add(item.subset));
    },
  }).catch((error: unknown) => {
    labelFiles.hashed.dispose();
    throw error;
  });
  try {
    const { dataset, notices, itemCount, format, lineErrors } = reading;
    if (dataset.origin?.variant === 'results' && options.layer.kind === 'truth') {
      throw new UserError(
        `${options.name}: This is a list of results. Import it as predictions or pre-labels.`,
      );
    }
    const others = await sortOtherImages(project, reading, subsetsByFolder, scanned);
    const incoming = {
      input,
      dataset,
      formatTitle: format.title,
      notices,
      scanned,
      itemCount,
      lineErrors,
      labelFiles,
      ...others,
    };
    if (options.where === undefined) return commitAsChange(project, incoming, options, task);
    // The images that stay out are noted as seen, or catching up would take them for new ones.
    const otherFiles = [
      ...others.otherFiles,
      ...[...dataset.items(), ...others.extraItems].flatMap(({ file }) => file ?? []),
    ];
    const opened = { dataset, notices, format: format.id, folders: [input.root], files: [] };
    return await withNarrowedFiles(opened, options, task, async (part) =>
      commitAsChange(
        project,
        { ...incoming, dataset: part.dataset, notices: part.notices, extraItems: [], otherFiles },
        options,
        task,
      ),
    );
  } finally {
    reading.dispose();
    labelFiles.hashed.dispose();
  }
}

/** Adds another project's annotations. */
export function importProject(
  project: Project,
  root: string,
  { dataset, notices }: Pick<Incoming, 'dataset' | 'notices'>,
  options: ImportOptions,
  task: Task,
): ImportReport {
  const scanned = new ScannedFiles(project);
  for (const item of dataset.items()) scanItem(scanned, item);
  const incoming: Incoming = {
    input: { root },
    dataset: { ...dataset, origin: undefined },
    formatTitle: 'Plumbline project',
    notices,
    isProject: true,
    scanned,
    extraItems: [],
    otherFiles: [],
  };
  return commitAsChange(project, incoming, options, task);
}
