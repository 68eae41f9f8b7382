// The half of an import that reads and measures, before the write lock is taken.
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { Item } from '../../shared/model/dataset.ts';
import { isRun } from '../../shared/model/evaluation.ts';
import type { ImportReport } from '../../shared/model/reports.ts';
import { bareItem } from '../formats/media-folder.ts';
import type { Input } from '../formats/reading/input.ts';
import { readDataset } from '../formats/reading/read-dataset.ts';
import type { ReadOptions, Reading } from '../formats/reading/read-dataset.ts';
import { Spool } from '../formats/reading/spool.ts';
import type { Task } from '../jobs/task.ts';
import { fullFacts, statFacts } from '../media/file-facts.ts';
import { probeImage } from '../media/probe.ts';
import { labelsByIndex } from '../project/ontology/labels.ts';
import { findFolder, mediaAt } from '../project/records/media.ts';
import type { Project } from '../project/project.ts';
import { ScannedFiles } from '../project/importing/scanned-files.ts';
import type { LabelFile } from '../project/records/sources.ts';
import { knownVideos } from '../project/importing/videos.ts';
import { freshLabelFiles, labelFilePaths } from './label-files.ts';
import { withNarrowedFiles } from './narrow.ts';
import { saveImport } from './save-import.ts';
import type { ImportOptions, Incoming } from './save-import.ts';

export const PROJECT_TITLE = 'Plumbline project';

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
  const sorted = { extraItems: [] as Item[], otherFiles: [] as string[] };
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
    if (options.where === undefined) return saveImport(project, incoming, options, task);
    // The images that stay out are noted as seen, or catching up would take them for new ones.
    const otherFiles = (function* (): Generator<string> {
      yield* others.otherFiles;
      for (const items of [dataset.items(), others.extraItems])
        for (const { file } of items) if (file !== undefined) yield file;
    })();
    const opened = { dataset, notices, format: format.id, folders: [input.root], files: [] };
    return await withNarrowedFiles(opened, options, task, async (part) =>
      saveImport(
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
    formatTitle: PROJECT_TITLE,
    notices,
    isProject: true,
    scanned,
    extraItems: [],
    otherFiles: [],
  };
  return saveImport(project, incoming, options, task);
}
