// Items with just enough of their annotations to draw them small.
import { thinPath } from '../../../shared/geometry/path.ts';
import { round } from '../../../shared/geometry/point.ts';
import { kindOf, SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { AnnotationRecord, ItemRecord, Tile } from '../../../shared/model/records.ts';
import type { Work } from '../../../shared/model/workflow.ts';
import { objectTests } from '../../../shared/query/syntax.ts';
import type { Outline } from '../../../shared/shapes/definition.ts';
import { outlineOf } from '../../../shared/shapes/index.ts';
import { annotationsIn, annotationsWithIds } from '../records/annotations.ts';
import { OBJECTS, objectsWhere, queryOf } from '../query/filters.ts';
import { itemById, sizeFrom } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import { fromJson } from '../project.ts';
import type { Project } from '../project.ts';
import { sql } from '../sql.ts';
import { prelabelsFor, workOn } from '../records/work.ts';

const MARKS_PER_TILE = 400;
/** Vertices closer than this share of the picture cannot be told apart on a thumbnail. */
const TILE_DETAIL = 1 / 200;

export function recordOf(row: ItemRow, { status }: Work): ItemRecord {
  // Another kind's editor asks its file what is wrong with it.
  const shown = row.state === 'present' || (row.state === 'unreadable' && row.kind !== 'image');
  return {
    id: row.id,
    key: row.key,
    externalId: row.external_id ?? undefined,
    subset: row.subset,
    kind: row.kind,
    size: sizeFrom(row.width, row.height),
    normalized: row.normalized === 1,
    status,
    isBenchmark: row.is_benchmark === 1,
    mediaState: row.state ?? (row.is_inline ? 'present' : 'missing'),
    mediaRef: shown
      ? `${row.media_id}-${row.fingerprint}${Math.round(row.modified ?? 0).toString(36)}`
      : undefined,
  };
}

export function itemRecord(project: Project, id: number, layerId: number): ItemRecord {
  return recordOf(itemById(project, id), workOn(project, { itemId: id, layerId }));
}

/** `side` is the longer side of what the picture shows. */
export function smallOutline({ shape }: Pick<AnnotationRecord, 'shape'>, side: number): Outline {
  const step = side * TILE_DETAIL;
  const { rings, lines, dots } = shape ? outlineOf(shape) : ({} as Outline);
  const thin = (path: readonly number[]): number[] =>
    thinPath(path, step).map((value) => round(value, step < 1 ? 4 : 1));
  return { rings: rings?.map(thin), lines, dots };
}

/** A text that has no file has no thumbnail either. */
function excerptOf({ kind, metadata }: ItemRow): string | undefined {
  if (kind !== 'text') return undefined;
  const { text, html, [SOURCE_URL]: _, ...columns } = fromJson<JsonObject>(metadata) ?? {};
  const shown =
    text ??
    (typeof html === 'string'
      ? html.slice(0, 5000).replace(/<[^>]*>?/g, ' ')
      : Object.values(columns).join(' · '));
  return String(shown).trim().slice(0, 240);
}

/** With `singledOut`, those objects are drawn whatever their layer, and the others are muted. */
export function tileOf(project: Project, id: number, layerId: number, singledOut?: number[]): Tile {
  const row = itemById(project, id);
  const slot = { itemId: id, layerId };
  const side = Math.max(row.width ?? 1, row.height ?? 1);
  const own = annotationsIn(project, slot, MARKS_PER_TILE);
  const work = workOn(project, slot);
  const awaitsLabels = own.length === 0 && work.status === 'todo' && !singledOut?.length;
  const chosen = new Set(singledOut);
  const records = [
    ...(awaitsLabels
      ? prelabelsFor(project, slot).slice(0, MARKS_PER_TILE)
      : own.filter((each) => !chosen.has(each.id))),
    ...(singledOut ? annotationsWithIds(project, singledOut.slice(0, MARKS_PER_TILE)) : []),
  ];
  return {
    ...recordOf(row, work),
    annotationCount: project.count(
      'SELECT count(*) FROM annotations WHERE item_id = ? AND layer_id = ?',
      id,
      layerId,
    ),
    excerpt: excerptOf(row),
    marks: records.map((record) => ({
      labelId: record.labelId,
      kind: kindOf(record),
      outline: smallOutline(record.frame || record.shape?.kind === 'cuboid-3d' ? {} : record, side),
      isPrelabel: record.isPrelabel,
      isMuted: (chosen.size > 0 && !chosen.has(record.id)) || undefined,
    })),
  };
}

/** With the objects that the filter is about singled out. */
export function tilesOf(
  project: Project,
  ids: readonly number[],
  filter: ItemFilter,
  layerId: number,
): Tile[] {
  const about = objectTests(queryOf(project, filter)).length > 0 && objectsWhere(project, filter, layerId);
  const matching = (id: number): number[] | undefined =>
    about ? project.column(sql`SELECT o.id FROM ${OBJECTS} WHERE o.item_id = ${id} AND ${about}`) : undefined;
  return ids.map((id) => tileOf(project, id, layerId, matching(id)));
}
