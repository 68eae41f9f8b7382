import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { fold } from '../../../shared/text.ts';
import { baseName, extensionOf, folderOf, joinPath, nameInSubset } from '../../formats/files/paths.ts';
import { subsetOnPath, under, withoutExtension } from '../../formats/files/paths.ts';
import { isImageName } from '../../media/encoding.ts';
import type { FileFacts } from '../../media/file-facts.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import {
  insertItem,
  itemsNamedLike,
  itemsOfMedia,
  keyColumns,
  keyForPath,
  nameColumns,
} from '../records/items.ts';
import { SELECT_ITEMS, setItemSize } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import { insertMedia, mediaAt } from '../records/media.ts';
import type { MediaRow } from '../records/media.ts';
import type { Project, SqlValue } from '../project.ts';

/** A file as it is now. It has no size if it cannot be read as an image. */
export interface SeenFile extends FileFacts {
  path: string;
  size?: Size;
  isReadable: boolean;
}

export interface FileChanges {
  /** Known files at their present path, which may be a new one. */
  followed: { from: MediaRow; to: SeenFile }[];
  gone: MediaRow[];
  added: SeenFile[];
}

const mediaColumns = ({ size, isReadable, ...facts }: SeenFile): Omit<MediaRow, 'id'> => ({
  ...facts,
  state: isReadable ? 'present' : 'unreadable',
});

/** Whether the key is still the one that the path gave it, perhaps with a number to make it unique. */
const hasDefaultKey = (item: ItemRow, path: string): boolean =>
  [item.key, item.key.replace(/~\d+$/, '')].includes(keyForPath(path));

function movedColumns(item: ItemRow, from: string, to: string): Record<string, SqlValue> {
  const subset = subsetOnPath(from) === subsetOnPath(to) ? item.subset : (subsetOnPath(to) ?? item.subset);
  const name =
    folderOf(from) === folderOf(to)
      ? joinPath(folderOf(item.name), withoutExtension(baseName(to)))
      : nameInSubset(to, subset);
  return { subset, ...nameColumns(name, extensionOf(to)) };
}

function follow(project: Project, followed: FileChanges['followed']): void {
  const rekeyed: { id: number; path: string }[] = [];
  for (const { from, to } of followed) {
    project.update('media', from.id, { ...mediaColumns(to) });
    for (const item of itemsOfMedia(project, from.id)) {
      if (to.size) setItemSize(project, item, to.size);
      if (from.path === to.path) continue;
      project.update('items', item.id, movedColumns(item, from.path, to.path));
      if (hasDefaultKey(item, from.path)) rekeyed.push({ id: item.id, path: to.path });
    }
  }
  // Files may have swapped names, so all the old keys are freed first. No real key starts with a space.
  for (const { id } of rekeyed) project.update('items', id, { key_fold: ` ${id}` });
  for (const { id, path } of rekeyed) project.update('items', id, keyColumns(project, path, id));
}

/** An item that a label file described before its image arrived. */
function waitingItems(project: Project, path: string): ItemRow[] {
  const namesakes = itemsNamedLike(project, withoutExtension(path)).filter(
    ({ media_id }) => media_id === null,
  );
  const exact = namesakes.filter(({ key }) => fold(withoutExtension(key)) === fold(withoutExtension(path)));
  if (exact.length > 0) return exact;
  const subset = subsetOnPath(path);
  const fitting = namesakes.filter((item) => !subset || [subset, DEFAULT_SUBSET].includes(item.subset));
  return fitting.length === 1 ? fitting : [];
}

/** A new image joins the subset of its folder's other images, where they all have the same. */
function placeAmongSiblings(
  project: Project,
  folderId: number,
  path: string,
): { subset: string; name: string } {
  const folder = folderOf(path);
  const prefix = folder === '' ? '' : `${folder}/`;
  const sql = `${SELECT_ITEMS} WHERE folder_id = ? AND path > ? AND path < ? AND NOT instr(substr(path, length(?) + 1), '/')`;
  const sibling = (extra: string, ...values: SqlValue[]): ItemRow | undefined =>
    project.get(`${sql} ${extra} LIMIT 1`, folderId, prefix, `${prefix}\u{10ffff}`, prefix, ...values);
  const first = sibling('');
  const agreed = first && !sibling('AND subset <> ?', first.subset) ? first.subset : undefined;
  const subset = agreed ?? subsetOnPath(path) ?? DEFAULT_SUBSET;
  const name = first && joinPath(folderOf(first.name), withoutExtension(under(folder, path) ?? path));
  return { subset, name: name ?? nameInSubset(path, subset) };
}

function add(project: Project, folderId: number, files: readonly SeenFile[]): void {
  const places = new Map<string, { subset: string; name: string }>();
  // A new image in a folder of frames is one more frame.
  const framed = new Set(
    project
      .all<ItemRow>(`${SELECT_ITEMS} WHERE kind = 'video' AND folder_id = ?`, folderId)
      .flatMap(({ path }) => (path && isImageName(path) ? folderOf(path) : [])),
  );
  for (const file of files) {
    const { path, size } = file;
    if ((mediaAt(project, folderId, path)?.state ?? 'missing') !== 'missing') continue;
    const mediaId = insertMedia(project, folderId, mediaColumns(file));
    if (isImageName(path) && framed.has(folderOf(path))) continue;
    const waiting = waitingItems(project, path);
    for (const item of waiting) {
      project.update('items', item.id, {
        media_id: mediaId,
        extension: extensionOf(path),
        ...keyColumns(project, path, item.id),
      });
      if (size) setItemSize(project, item, size);
    }
    if (waiting.length > 0) continue;
    const place = places.get(folderOf(path)) ?? placeAmongSiblings(project, folderId, path);
    places.set(folderOf(path), place);
    const name = joinPath(folderOf(place.name), withoutExtension(baseName(path)));
    insertItem(
      project,
      {
        key: path,
        name,
        extension: extensionOf(path),
        subset: place.subset,
        kind: mediaKindOf(path) ?? 'image',
        size,
      },
      mediaId,
    );
  }
}

/** Brings the project in line with a folder. No annotation is ever removed. */
export function applyFileChanges(
  project: Project,
  folderId: number,
  { followed, gone, added }: FileChanges,
): void {
  for (const { id } of gone) project.update('media', id, { state: 'missing' });
  follow(project, followed);
  add(project, folderId, added);
}
