import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { fold } from '../../shared/text.ts';
import { baseName, extensionOf, withoutExtension } from '../formats/files/paths.ts';
import { listInput } from '../formats/reading/read-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { fullFacts } from '../media/file-facts.ts';
import type { FileFacts } from '../media/file-facts.ts';
import { itemKindOf } from '../media/kinds.ts';
import { probeMedia } from '../media/probe.ts';
import { sharedSteps } from '../project/importing/find-items.ts';
import { itemById, itemsOfMedia, setItemSize } from '../project/records/items.ts';
import type { ItemRow } from '../project/records/items.ts';
import { ensureFolder, folderPaths, insertMedia, mediaAt } from '../project/records/media.ts';
import type { Project } from '../project/project.ts';
import { isWithin, realPath, relativePath, statOf } from '../system/disk.ts';

export interface Replacement {
  file: string;
  size?: Size;
  facts: FileFacts;
}

function holderOf(project: Project, file: string): [id: number, folder: string] | undefined {
  return [...folderPaths(project)].find(([, folder]) => isWithin(folder, file));
}

function isInUse(project: Project, file: string): boolean {
  const [folderId, folder] = holderOf(project, file) ?? [];
  const media =
    folderId === undefined ? undefined : mediaAt(project, folderId, relativePath(folder ?? '', file));
  return media !== undefined && itemsOfMedia(project, media.id).length > 0;
}

async function measured(file: string): Promise<Replacement | string> {
  const [probe, facts] = [await probeMedia(file, itemKindOf(file) ?? 'image'), fullFacts(file)];
  return 'problem' in probe || !facts
    ? 'whose new file cannot be read either'
    : { file, size: probe.size, facts };
}

/** A file for each item, or why there is none. A folder is searched by name; one file is taken for one item. */
export async function findReplacements(
  project: Project,
  itemIds: number[],
  given: string,
  task: Task,
): Promise<(Replacement | string)[]> {
  const [place, stats] = [realPath(given), statOf(given)];
  if (!stats) throw new UserError(`${given}: There is no such file or folder. Check the path.`, 'not-found');
  if (stats.isFile() && itemIds.length === 1) return [await measured(place)];
  const files = listInput({ root: stats.isFile() ? path.dirname(place) : place }, task);
  const search = async (row: ItemRow): Promise<Replacement | string> => {
    const stems = new Set([baseName(row.name), withoutExtension(baseName(row.path ?? row.key))].map(fold));
    const named = [...stems]
      .flatMap((stem) => files.imagesNamed(stem))
      .filter((file) => !isInUse(project, files.absolute(file)));
    const score = (file: string): number =>
      sharedSteps(file, row.path ?? row.key) + Number(file.split('/').includes(row.subset)) / 2;
    const [best, second] = named.sort((a, b) => score(b) - score(a));
    if (best === undefined) return 'with no file of that name there';
    return second !== undefined && score(second) === score(best)
      ? 'with several files of that name there'
      : measured(files.absolute(best));
  };
  const found: (Replacement | string)[] = [];
  task.begin('Looking for images', itemIds.length);
  for (const id of itemIds) {
    found.push(await search(itemById(project, id)));
    if (task.advance()) await task.breathe();
  }
  return found;
}

/** Inside a change. If the new file has another size, the audit says so next. */
export function relink(project: Project, itemId: number, { file, size, facts }: Replacement): void {
  const [folderId, folder] = holderOf(project, file) ?? [
    ensureFolder(project, path.dirname(file)),
    path.dirname(file),
  ];
  const row = { path: relativePath(folder, file), state: 'present', ...facts } as const;
  const mediaId = mediaAt(project, folderId, row.path)?.id ?? insertMedia(project, folderId, row);
  project.update('media', mediaId, row);
  project.update('items', itemId, { media_id: mediaId, extension: extensionOf(row.path) });
  if (size) setItemSize(project, itemById(project, itemId), size);
}
