import { UserError } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { Notices } from '../../shared/model/reports.ts';
import { folderOf } from '../formats/files/paths.ts';
import { withInput } from '../formats/reading/input.ts';
import { readDataset } from '../formats/reading/read-dataset.ts';
import type { ReadOptions } from '../formats/reading/read-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { existingProjectFolder, projectRoot } from '../project/location.ts';
import type { Project } from '../project/project.ts';
import { folderUntilExit } from '../system/disk.ts';
import { splitSnapshot } from './snapshot-path.ts';

export interface Narrowing {
  /** A query. */
  where?: string;
  slice?: string;
  filter?: ItemFilter;
}

export interface InputOptions extends Narrowing {
  /** Reads the files in this format, even where there is a project. */
  from?: string;
  layer?: string;
  /** A project as it was then. `PROJECT@NAME` says the same. */
  snapshot?: string;
  /** Takes in a project's renamed, added and removed images first, without storing that. */
  followsDisk?: boolean;
  /** Only some of a project's label files are checked for changes. */
  isGlance?: boolean;
  /** Absent images are nothing to remark on. */
  labelsOnly?: boolean;
  /** Pictures that had to be unpacked stay until the process ends. */
  keepsMedia?: boolean;
  runOn?: ReadOptions['runOn'];
  knownVideos?: ReadOptions['knownVideos'];
}

export interface OpenInput {
  dataset: Dataset;
  /** `plumbline` for a project. */
  format: string;
  notices: Notices;
  /** The dataset's folders. */
  folders: string[];
  /** Of a project: those among them that hold its media. */
  mediaFolders?: string[];
  /** Its label files or its database. */
  files: string[];
  /** Of a project's truth: the same, with the other layers on its items. */
  withLayers?(): Dataset;
  /** Where its items can be queried: the project, or a temporary copy of files that were narrowed. */
  stored?: { project: Project; layerId: number; filter?: ItemFilter; isCopy: boolean };
}

function oneInEachFolder(files: Iterable<string>): string[] {
  const byFolder = new Map<string, string>();
  for (const file of files) byFolder.set(folderOf(file), file);
  return [...byFolder.values()];
}

/** Reads a project, a dataset folder, an annotation file or a zip, and writes nothing into it. */
export async function openInput<T>(
  given: string,
  {
    from,
    layer,
    snapshot: named,
    followsDisk,
    isGlance,
    labelsOnly,
    keepsMedia,
    runOn,
    knownVideos,
    where,
    slice,
    filter,
  }: InputOptions,
  task: Task,
  use: (input: OpenInput) => Promise<T>,
): Promise<T> {
  // A mistyped query should not have to wait for a long read.
  if (where !== undefined) (await import('../../shared/query/parse.ts')).parseQuery(where);
  const { path, snapshot = named } = splitSnapshot(given);
  const root = projectRoot(path);
  if (from === undefined && existingProjectFolder(root)) {
    // Loaded only here, so that converting files never pays for SQLite.
    const { withProjectInput } = await import('./project-input.ts');
    const used = await withProjectInput(
      root,
      { layer, snapshot, where, slice, filter, isGlance, task: followsDisk ? task : undefined },
      use,
    );
    if (used) return used.value;
  }
  if (layer !== undefined) throw new UserError(`${given}: Only a project has layers. Leave out --layer.`);
  if (named !== undefined)
    throw new UserError(`${given}: Only a project has snapshots. Leave out --snapshot.`);
  if (slice !== undefined) throw new UserError(`${given}: Only a project has slices. Use --where instead.`);
  const lasting = keepsMedia ? folderUntilExit() : undefined;
  return withInput(given, task, lasting, async (input) => {
    const { dataset, format, notices, files, dispose } = await readDataset(input, task, {
      from,
      labelsOnly,
      runOn,
      knownVideos,
      mediaFolder: lasting,
    });
    try {
      const opened = {
        dataset,
        format: format.id,
        notices,
        folders: [input.root],
        // One in each folder says as much about where they are as all would.
        files: [given, ...oneInEachFolder(files.used).map((file) => files.absolute(file))],
      };
      if (where === undefined && !filter) return await use(opened);
      return await (await import('./narrow.ts')).withNarrowedFiles(opened, { where, filter }, task, use);
    } finally {
      dispose();
    }
  });
}
