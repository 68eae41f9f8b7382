import { createHash } from 'node:crypto';
import { UserError } from '../../../shared/errors.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { hasKeys, merged } from '../../../shared/model/json.ts';
import type { Item, MediaKind, Size } from '../../../shared/model/dataset.ts';
import type { MediaState } from '../../../shared/model/records.ts';
import { firstFree, fold } from '../../../shared/text.ts';
import { baseName } from '../../formats/files/paths.ts';
import { denormalize } from '../../formats/reading/denormalize.ts';
import { annotationsIn, shapeColumns } from './annotations.ts';
import { fromJson, toJson } from '../project.ts';
import type { Project, SqlValue } from '../project.ts';
import { IS_INLINE } from '../query/flags.ts';

/** An item's row, with its media's. */
export interface ItemRow {
  id: number;
  key: string;
  external_id: string | null;
  is_moved: number;
  frame_number: number | null;
  stated_id: string | null;
  name: string;
  extension: string;
  subset: string;
  kind: MediaKind;
  width: number | null;
  height: number | null;
  stated_width: number | null;
  stated_height: number | null;
  normalized: number;
  is_benchmark: number;
  metadata: string | null;
  media_id: number | null;
  folder_id: number | null;
  path: string | null;
  state: MediaState | null;
  fingerprint: string | null;
  modified: number | null;
  is_inline: number;
}

export const SELECT_ITEMS = `SELECT items.*, folder_id, path, state, fingerprint, modified, ${IS_INLINE} AS is_inline
  FROM items LEFT JOIN media ON media.id = media_id`;

export const sizeFrom = (width: number | null, height: number | null): Size | undefined =>
  width && height ? { width, height } : undefined;

export const itemByKey = (project: Project, key: string): ItemRow | undefined =>
  project.get(`${SELECT_ITEMS} WHERE key_fold = ?`, fold(key));

export const findItem = (project: Project, id: number): ItemRow | undefined =>
  project.get(`${SELECT_ITEMS} WHERE items.id = ?`, id);

export function itemById(project: Project, id: number): ItemRow {
  const row = findItem(project, id);
  if (!row) throw new UserError('That item is no longer in the project.', 'not-found');
  return row;
}

export const itemsOfMedia = (project: Project, mediaId: number): ItemRow[] =>
  project.all(`${SELECT_ITEMS} WHERE media_id = ?`, mediaId);

/** Items whose name ends in the same step, whatever its case. */
export const itemsNamedLike = (project: Project, name: string): ItemRow[] =>
  project.all(`${SELECT_ITEMS} WHERE stem_fold = ?`, fold(baseName(name)));

/** At least as many as there are items and annotations. */
export const mostRows = (project: Project): number =>
  project.count('SELECT coalesce((SELECT max(id) FROM items), 0) + coalesce(max(id), 0) FROM annotations');

export const MAX_KEY_LENGTH = 200;
const ROOM_FOR_SUFFIX = 8;

/** A path as a key: trimmed and, if too long, its end behind a hash of the whole. */
export function keyForPath(path: string): string {
  const key = path.trim() || 'item';
  if (key.length <= MAX_KEY_LENGTH - ROOM_FOR_SUFFIX) return key;
  const hash = createHash('sha1').update(key).digest('hex').slice(0, 8);
  return `${hash}…${key.slice(-(MAX_KEY_LENGTH - ROOM_FOR_SUFFIX - 9))}`.toWellFormed();
}

export function keyColumns(project: Project, path: string, ownId?: number): Record<string, SqlValue> {
  const isTaken = (key: string): boolean =>
    (project.get<{ id: number }>('SELECT id FROM items WHERE key_fold = ?', fold(key))?.id ?? ownId) !==
    ownId;
  const key = firstFree(keyForPath(path), isTaken);
  return { key, key_fold: fold(key) };
}

export const nameColumns = (name: string, extension: string): Record<string, SqlValue> => ({
  name,
  stem_fold: fold(baseName(name)),
  extension,
});

export function insertItem(
  project: Project,
  item: Omit<Item, 'annotations'>,
  mediaId: number | null,
): number {
  return project.insert('items', {
    ...keyColumns(project, item.key),
    ...nameColumns(item.name, item.extension),
    stated_id: toJson(item.sourceId),
    external_id: item.externalId ?? null,
    subset: item.subset,
    kind: item.kind,
    frame_number: Number.isSafeInteger(item.frame) ? (item.frame ?? null) : null,
    media_id: mediaId,
    width: item.size?.width ?? null,
    height: item.size?.height ?? null,
    stated_width: item.statedSize?.width ?? null,
    stated_height: item.statedSize?.height ?? null,
    normalized: Number(item.normalized ?? false),
    metadata: toJson(item.metadata),
  });
}

/** By the user's choice, which a later import leaves alone. Says whether it was elsewhere. */
export function moveToSubset(project: Project, id: number, subset: string): boolean {
  return (
    project.run('UPDATE items SET subset = ?, is_moved = 1 WHERE id = ? AND subset <> ?', subset, id, subset)
      .changes > 0
  );
}

export function mergeMetadata(project: Project, item: ItemRow, metadata: JsonObject | undefined): void {
  if (hasKeys(metadata))
    project.update('items', item.id, {
      metadata: toJson(merged(fromJson<JsonObject>(item.metadata) ?? {}, metadata ?? {})),
    });
}

/** Records the measured size. Shapes that were waiting for it become pixels. */
export function setItemSize(project: Project, item: ItemRow, size: Size): void {
  if (item.width === size.width && item.height === size.height) return;
  const stated = {
    stated_width: item.stated_width ?? item.width,
    stated_height: item.stated_height ?? item.height,
  };
  project.update('items', item.id, { ...size, ...stated, normalized: 0 });
  if (!item.normalized) return;
  for (const layerId of project.column('SELECT id FROM layers')) {
    for (const record of annotationsIn(project, { itemId: item.id, layerId })) {
      project.update('annotations', record.id, shapeColumns(denormalize(record, size)));
    }
  }
}
