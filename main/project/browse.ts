// What the grid and the editor read.
import { UserError } from '../../shared/errors.ts';
import { thinPath } from '../../shared/geometry/path.ts';
import { round } from '../../shared/geometry/point.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type {
  AnnotationRecord,
  ItemDetail,
  ItemRecord,
  Neighbourhood,
  Tile,
} from '../../shared/model/records.ts';
import type { Outline } from '../../shared/shapes/definition.ts';
import { outlineOf } from '../../shared/shapes/index.ts';
import { fold } from '../../shared/text.ts';
import { annotationsIn } from './annotations.ts';
import { itemByKey, SELECT_ITEMS, sizeFrom } from './items.ts';
import type { ItemRow } from './items.ts';
import { fromJson } from './project.ts';
import type { Project, SqlValue } from './project.ts';

const MARKS_PER_TILE = 400;
/** Vertices closer than this share of the image cannot be told apart on a thumbnail. */
const TILE_DETAIL = 1 / 200;

const FLAGS = {
  unlabelled: `NOT EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id = ${TRUTH_LAYER_ID})`,
  missing: "(media_id IS NULL OR media_id IN (SELECT id FROM media WHERE state <> 'present'))",
  edited: `items.id IN (SELECT item_id FROM work WHERE layer_id = ${TRUTH_LAYER_ID} AND edited_at NOT NULL)`,
};

function whereClause({ subset, labelId, flag, search }: ItemFilter): { sql: string; values: SqlValue[] } {
  const tests: [string, ...SqlValue[]][] = [['true']];
  if (subset !== undefined) tests.push(['subset = ?', subset]);
  if (labelId !== undefined) {
    const sql = 'items.id IN (SELECT item_id FROM annotations WHERE label_id = ? AND layer_id = ?)';
    tests.push([sql, labelId, TRUTH_LAYER_ID]);
  }
  if (flag) tests.push([FLAGS[flag]]);
  if (search) tests.push(['instr(key_fold, ?)', fold(search)]);
  return { sql: tests.map(([sql]) => sql).join(' AND '), values: tests.flatMap(([, ...values]) => values) };
}

export function countItems(project: Project, filter: ItemFilter): number {
  const { sql, values } = whereClause(filter);
  return project.count(`SELECT count(*) FROM items WHERE ${sql}`, ...values);
}

export const countSubsets = (project: Project): { name: string; count: number }[] =>
  project.all(
    'SELECT subset AS name, count(*) AS count FROM items GROUP BY subset ORDER BY count DESC, name',
  );

function recordOf(row: ItemRow): ItemRecord {
  const shown = row.state === 'present' && row.kind === 'image';
  return {
    id: row.id,
    key: row.key,
    subset: row.subset,
    kind: row.kind,
    size: sizeFrom(row.width, row.height),
    normalized: row.normalized === 1,
    mediaState: row.state ?? 'missing',
    mediaRef: shown
      ? `${row.media_id}-${row.fingerprint}${Math.round(row.modified ?? 0).toString(36)}`
      : undefined,
  };
}

function tileOutline({ shape }: AnnotationRecord, step: number): Outline {
  const { rings, lines, dots } = shape ? outlineOf(shape) : ({} as Outline);
  const thin = (path: readonly number[]): number[] =>
    thinPath(path, step).map((value) => round(value, step < 1 ? 4 : 1));
  return { rings: rings?.map(thin), lines, dots };
}

function tileOf(project: Project, row: ItemRow): Tile {
  const slot = { itemId: row.id, layerId: TRUTH_LAYER_ID };
  const step = Math.max(row.width ?? 1, row.height ?? 1) * TILE_DETAIL;
  const sql = 'SELECT count(*) FROM annotations WHERE item_id = ? AND layer_id = ?';
  return {
    ...recordOf(row),
    annotationCount: project.count(sql, row.id, TRUTH_LAYER_ID),
    marks: annotationsIn(project, slot, MARKS_PER_TILE).map((record) => ({
      labelId: record.labelId,
      kind: kindOf(record),
      outline: tileOutline(record, step),
    })),
  };
}

export function pageOfTiles(project: Project, filter: ItemFilter, offset: number, limit: number): Tile[] {
  const { sql, values } = whereClause(filter);
  const ids = `SELECT id FROM items WHERE ${sql} ORDER BY id LIMIT ? OFFSET ?`;
  return project
    .all<ItemRow>(`${SELECT_ITEMS} WHERE items.id IN (${ids}) ORDER BY items.id`, ...values, limit, offset)
    .map((row) => tileOf(project, row));
}

function requireItem(project: Project, key: string): ItemRow {
  const row = itemByKey(project, key);
  if (row) return row;
  throw new UserError(`This project has no image "${key}". It may have been renamed.`, 'not-found');
}

export function itemDetail(project: Project, key: string, layerId: number): ItemDetail {
  const row = requireItem(project, key);
  const annotations = annotationsIn(project, { itemId: row.id, layerId }).sort(
    (a, b) => (a.z ?? 0) - (b.z ?? 0),
  );
  return { ...recordOf(row), metadata: fromJson(row.metadata), annotations };
}

/** An item's place among those that pass a filter. It need not pass itself: an edit may have just ended that. */
export function neighbourhood(
  project: Project,
  id: number,
  filter: ItemFilter,
  reach: number,
): Neighbourhood {
  const row = project.get<ItemRow>(`${SELECT_ITEMS} WHERE items.id = ?`, id);
  if (!row) throw new UserError('That image is no longer in the project.', 'not-found');
  const { sql, values } = whereClause(filter);
  const side = (test: string, order: string): Tile[] =>
    project
      .all<ItemRow>(
        `${SELECT_ITEMS} WHERE ${sql} AND items.id ${test} ? ORDER BY items.id ${order} LIMIT ?`,
        ...values,
        id,
        reach,
      )
      .map((each) => tileOf(project, each));
  const count = (test: string): number =>
    project.count(`SELECT count(*) FROM items WHERE ${sql} AND id ${test} ?`, ...values, id);
  const index = count('<');
  return {
    index,
    total: index + 1 + count('>'),
    before: side('<', 'DESC').reverse(),
    current: tileOf(project, row),
    after: side('>', 'ASC'),
  };
}
