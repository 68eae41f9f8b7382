// What the grid and the editor read.
import { UserError } from '../../shared/errors.ts';
import { thinPath } from '../../shared/geometry/path.ts';
import { round } from '../../shared/geometry/point.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type {
  AnnotationRecord,
  ItemDetail,
  ItemRecord,
  Neighbourhood,
  Tile,
} from '../../shared/model/records.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import { itemQuestions, asked } from '../../shared/model/questions.ts';
import type { Work } from '../../shared/model/workflow.ts';
import type { Outline } from '../../shared/shapes/definition.ts';
import { outlineOf } from '../../shared/shapes/index.ts';
import { annotationsIn } from './annotations.ts';
import { selectionOf } from './filters.ts';
import { itemByKey, SELECT_ITEMS, sizeFrom } from './items.ts';
import type { ItemRow } from './items.ts';
import { fromJson } from './project.ts';
import type { Project } from './project.ts';
import { listQuestions } from './questions.ts';
import { prelabelsFor, reviewOn, workOn } from './work.ts';

const MARKS_PER_TILE = 400;
/** Vertices closer than this share of the image cannot be told apart on a thumbnail. */
const TILE_DETAIL = 1 / 200;

export const countSubsets = (project: Project): { name: string; count: number }[] =>
  project.all(
    'SELECT subset AS name, count(*) AS count FROM items GROUP BY subset ORDER BY count DESC, name',
  );

function recordOf(row: ItemRow, { status }: Work): ItemRecord {
  const shown = row.state === 'present' && row.kind === 'image';
  return {
    id: row.id,
    key: row.key,
    subset: row.subset,
    kind: row.kind,
    size: sizeFrom(row.width, row.height),
    normalized: row.normalized === 1,
    status,
    isBenchmark: row.is_benchmark === 1,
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

function tileOf(project: Project, row: ItemRow, layerId: number): Tile {
  const slot = { itemId: row.id, layerId };
  const step = Math.max(row.width ?? 1, row.height ?? 1) * TILE_DETAIL;
  const own = annotationsIn(project, slot, MARKS_PER_TILE);
  const work = workOn(project, slot);
  const awaitsLabels = own.length === 0 && work.status === 'todo';
  return {
    ...recordOf(row, work),
    annotationCount: project.count(
      'SELECT count(*) FROM annotations WHERE item_id = ? AND layer_id = ?',
      row.id,
      layerId,
    ),
    marks: (awaitsLabels ? prelabelsFor(project, slot).slice(0, MARKS_PER_TILE) : own).map((record) => ({
      labelId: record.labelId,
      kind: kindOf(record),
      outline: tileOutline(record, step),
      isPrelabel: record.isPrelabel,
    })),
  };
}

export function pageOfTiles(
  project: Project,
  filter: ItemFilter,
  layerId: number,
  offset: number,
  limit: number,
): Tile[] {
  const { where, values, order } = selectionOf(filter, layerId);
  const ids = `SELECT id FROM items WHERE ${where} ORDER BY ${order.join()} LIMIT ? OFFSET ?`;
  return project
    .all<ItemRow>(
      `${SELECT_ITEMS} WHERE items.id IN (${ids}) ORDER BY ${order.join()}`,
      ...values,
      limit,
      offset,
    )
    .map((row) => tileOf(project, row, layerId));
}

function requireItem(project: Project, key: string): ItemRow {
  const row = itemByKey(project, key);
  if (row) return row;
  throw new UserError(`This project has no image "${key}". It may have been renamed.`, 'not-found');
}

export function itemDetail(project: Project, key: string, layerId: number): ItemDetail {
  const row = requireItem(project, key);
  const slot = { itemId: row.id, layerId };
  const metadata = fromJson<JsonObject>(row.metadata);
  const work = workOn(project, slot);
  // An export writes an item's answers among its metadata, so that is where imported ones are.
  const keys = new Set([...asked(itemQuestions(listQuestions(project)))].map((each) => each.key));
  const imported = Object.fromEntries(Object.entries(metadata ?? {}).filter(([name]) => keys.has(name)));
  return {
    ...recordOf(row, work),
    metadata,
    annotations: annotationsIn(project, slot).sort((a, b) => (a.z ?? 0) - (b.z ?? 0)),
    work: { ...work, answers: { ...imported, ...work.answers } },
    prelabels: prelabelsFor(project, slot),
    review: reviewOn(project, slot),
  };
}

/** An item's place among those that pass a filter. It need not pass itself: an edit may have just ended that. */
export function neighbourhood(
  project: Project,
  id: number,
  filter: ItemFilter,
  layerId: number,
  reach: number,
): Neighbourhood {
  const row = project.get<ItemRow>(`${SELECT_ITEMS} WHERE items.id = ?`, id);
  if (!row) throw new UserError('That image is no longer in the project.', 'not-found');
  const { where, values, order } = selectionOf(filter, layerId);
  const beyond = (test: string): string =>
    `${where} AND (${order.join()}) ${test} (SELECT ${order.join()} FROM items WHERE id = ?)`;
  const side = (test: string, direction: string): Tile[] => {
    const sql = `${SELECT_ITEMS} WHERE ${beyond(test)} ORDER BY ${order.map((term) => `${term} ${direction}`).join()} LIMIT ?`;
    return project.all<ItemRow>(sql, ...values, id, reach).map((each) => tileOf(project, each, layerId));
  };
  const count = (test: string): number =>
    project.count(`SELECT count(*) FROM items WHERE ${beyond(test)}`, ...values, id);
  const index = count('<');
  return {
    index,
    total: index + 1 + count('>'),
    before: side('<', 'DESC').reverse(),
    current: tileOf(project, row, layerId),
    after: side('>', 'ASC'),
  };
}
