import path from 'node:path';
import type { MediaKind } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { MediaState } from '../../../shared/model/records.ts';
import type { FileFacts } from '../../media/file-facts.ts';
import { isWithin, relativePath, statOf } from '../../system/disk.ts';
import type { Project } from '../project.ts';

export interface MediaRow extends FileFacts {
  id: number;
  path: string;
  state: MediaState;
}

interface FolderRow {
  id: number;
  path: string;
  absolute_path: string;
}

function resolveFolder(project: Project, row: FolderRow): string {
  const beside = path.resolve(project.root, row.path);
  // A folder inside the project always moves with it; the original of a copied project is not its data.
  return isWithin(project.root, beside) || statOf(beside) ? beside : row.absolute_path;
}

/** The absolute path of each folder that media is read from. */
export function folderPaths(project: Project): Map<number, string> {
  return new Map(
    project.all<FolderRow>('SELECT * FROM folders').map((row) => [row.id, resolveFolder(project, row)]),
  );
}

export const findFolder = (project: Project, root: string): number | undefined =>
  [...folderPaths(project)].find(([, folder]) => folder === root)?.[0];

export const ensureFolder = (project: Project, root: string): number =>
  findFolder(project, root) ??
  project.insert('folders', { path: relativePath(project.root, root), absolute_path: root });

export const mediaInFolder = (project: Project, folderId: number): Generator<MediaRow> =>
  project.paged<MediaRow>('SELECT * FROM media WHERE +folder_id = ?', [folderId], 'id', 0);

export const holdsMedia = (project: Project, folderId: number): boolean =>
  project.get('SELECT 1 FROM media WHERE folder_id = ?', folderId) !== undefined;

/** At least as many as there are. */
export const mostMedia = (project: Project): number => project.count('SELECT max(id) FROM media');

export const mediaAt = (project: Project, folderId: number, file: string): MediaRow | undefined =>
  project.get(
    "SELECT * FROM media WHERE folder_id = ? AND path = ? ORDER BY state = 'missing'",
    folderId,
    file,
  );

export function insertMedia(project: Project, folderId: number, row: Omit<MediaRow, 'id'>): number {
  return project.insert('media', { folder_id: folderId, ...row });
}

/** Changes when any file does, which the log does not show. */
export const mediaStamp = (project: Project): string =>
  JSON.stringify(
    project.get(
      'SELECT count(*), total(bytes), total(modified % 1000000), total(id * unicode(state)) FROM media',
    ),
  );

/** The file behind a media id, if an item uses it. Nothing else is ever served. */
export function mediaFile(project: Project, id: number): { file: string; kind: MediaKind } | undefined {
  const sql = 'SELECT folder_id, path, kind FROM media JOIN items ON media_id = media.id WHERE media.id = ?';
  const row = project.get<{ folder_id: number; path: string; kind: MediaKind }>(sql, id);
  const folder = row && folderPaths(project).get(row.folder_id);
  return row && folder !== undefined ? { file: path.join(folder, row.path), kind: row.kind } : undefined;
}

/** Of the item that shows a file. */
export function metadataOfMedia(project: Project, mediaId: number): JsonObject {
  const [text] = project.column<string | null>('SELECT metadata FROM items WHERE media_id = ?', mediaId);
  return JSON.parse(text ?? '{}') as JsonObject;
}
