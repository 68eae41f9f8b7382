import path from 'node:path';
import type { MediaKind } from '../../shared/model/dataset.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { counted } from '../../shared/text.ts';
import { TextTable } from '../../shared/text-table.ts';
import type { DatasetFiles } from '../formats/files/dataset-files.ts';
import { images } from '../formats/media-folder.ts';
import { isNarrow } from '../formats/reading/input.ts';
import { listInput } from '../formats/reading/read-dataset.ts';
import { detectFormat, formats } from '../formats/registry.ts';
import type { Task } from '../jobs/task.ts';
import { fullFacts, statFacts } from '../media/file-facts.ts';
import { looseMedia, mediaKindOf } from '../media/kinds.ts';
import { pairFiles } from '../media/pair-files.ts';
import { probeMedia } from '../media/probe.ts';
import { applyFileChanges } from '../project/importing/follow-files.ts';
import type { FileChanges, SeenFile } from '../project/importing/follow-files.ts';
import { change } from '../project/history/history.ts';
import { mediaInFolder } from '../project/records/media.ts';
import type { MediaRow } from '../project/records/media.ts';
import type { Project } from '../project/project.ts';
import {
  labelFileAt,
  labelFilesOf,
  listSources,
  PROJECT_FORMAT,
  saveLabelFiles,
} from '../project/records/sources.ts';
import type { Source } from '../project/records/sources.ts';
import { statOf } from '../system/disk.ts';
import { freshLabelFiles, goneLabelFiles, labelFilePaths } from './label-files.ts';

async function look(root: string, file: string): Promise<SeenFile | undefined> {
  const facts = fullFacts(path.join(root, file));
  const kind = mediaKindOf(file);
  if (!facts || !kind) return facts && { ...facts, path: file, isReadable: true };
  const probe = await probeMedia(path.join(root, file), kind);
  return {
    ...facts,
    path: file,
    ...('problem' in probe ? { isReadable: false } : { isReadable: true, size: probe.size }),
  };
}

async function findFileChanges(
  files: DatasetFiles,
  known: Iterable<MediaRow>,
  { takesNew, takesAnyKind }: { takesNew: boolean; takesAnyKind: boolean },
  task: Task,
): Promise<FileChanges> {
  const [kinds, unchanged] = [new Set<MediaKind | undefined>(), new TextTable()];
  const departed: MediaRow[] = [];
  task.begin('Checking files', files.images.length || undefined);
  for (const row of known) {
    const now = statFacts(files.absolute(row.path));
    const isSame = now?.bytes === row.bytes && now.modified === row.modified && now.inode === row.inode;
    kinds.add(mediaKindOf(row.path));
    if (isSame && row.state !== 'missing') unchanged.add(row.path);
    else departed.push(row);
    if (task.advance()) await task.breathe();
  }
  // A manual or a demo that lies in a dataset of pictures is no part of it.
  const others = looseMedia(files.paths).filter((file) => takesAnyKind || kinds.has(mediaKindOf(file)));
  const toLookAt = new Set(
    [files.images, others, departed.map((row) => row.path)].flatMap((paths) =>
      paths.filter((file) => !unchanged.has(file)),
    ),
  );
  const arrived: SeenFile[] = [];
  task.begin('Reading new and changed files', toLookAt.size);
  for (const file of toLookAt) {
    const seen = await look(files.root, file);
    if (seen) arrived.push(seen);
    if (task.advance()) await task.breathe();
  }
  const pairs = pairFiles(departed, arrived);
  const followed = new Set(pairs.values());
  return {
    followed: [...pairs].map(([to, from]) => ({ from, to })),
    gone: departed.filter((row) => !followed.has(row) && row.state !== 'missing'),
    added: takesNew ? arrived.filter((seen) => !pairs.has(seen)) : [],
  };
}

function titleOf({ followed, gone, added }: FileChanges): string {
  const renamed = followed.filter(({ from, to }) => from.path !== to.path).length;
  const counts = { new: added.length, renamed, changed: followed.length - renamed, missing: gone.length };
  const parts = Object.entries(counts).flatMap(([what, count]) =>
    count > 0 ? [counted(count, `${what} file`)] : [],
  );
  return `Found ${parts.join(', ')}`;
}

function checkLabelFiles(project: Project, source: Source, files: DatasetFiles): void {
  const own = formats.find(({ id }) => id === source.format);
  // A folder of images is watched for labels in any format, but a stray text file is no reason to ask.
  const format = own === images ? detectFormat(files) : own;
  if (!format || format === images) return;
  const paths = isNarrow(source) ? [source.focus ?? ''] : labelFilePaths(files, format);
  const fresh = [
    ...freshLabelFiles(source.root, paths, (file) => labelFileAt(project, source.id, file)?.stamp),
  ];
  const gone = goneLabelFiles(
    labelFilesOf(project, source.id),
    paths.filter((file) => !isNarrow(source) || statOf(files.absolute(file))),
  );
  if (fresh.length + gone.length > 0)
    project.transaction(() => saveLabelFiles(project, source.id, fresh, gone));
}

async function* scanFolders(
  project: Project,
  task: Task,
): AsyncGenerator<{ folderId: number; sources: Source[]; files: DatasetFiles; changes?: FileChanges }> {
  for (const [folderId, sources] of Map.groupBy(listSources(project), (source) => source.folderId)) {
    const widest = sources.find((source) => !isNarrow(source)) ?? sources[0];
    if (!widest) continue;
    const files = listInput(widest, task);
    const takesNew = sources.some(
      ({ layerId, format }) => layerId === TRUTH_LAYER_ID && format !== PROJECT_FORMAT,
    );
    const changes = await findFileChanges(
      files,
      mediaInFolder(project, folderId),
      { takesNew, takesAnyKind: sources.some(({ format }) => format === images.id) },
      task,
    );
    const isAny = changes.followed.length + changes.gone.length + changes.added.length > 0;
    yield { folderId, sources, files, changes: isAny ? changes : undefined };
  }
}

export async function hasFileChanges(project: Project, task: Task): Promise<boolean> {
  for await (const { changes } of scanFolders(project, task)) if (changes) return true;
  return false;
}

/** Finds what was added, changed, renamed or removed on disk. Changed label files are only noted. */
export async function catchUp(project: Project, task: Task): Promise<void> {
  for await (const { folderId, sources, files, changes } of scanFolders(project, task)) {
    if (changes)
      change(project, { title: titleOf(changes), fixed: true }, () =>
        applyFileChanges(project, folderId, changes),
      );
    for (const source of sources) checkLabelFiles(project, source, files);
  }
}
