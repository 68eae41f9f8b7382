// Where each field of the query language is kept. The item is `items`, and the object is `o`.
import type { CuboidMeasure } from '../../../shared/metrics/filters.ts';
import type { Field, FieldName } from '../../../shared/query/fields.ts';
import { scoreColumn } from './item-scores.ts';
import type { Project } from '../project.ts';
import { raw, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { cuboidColumn } from './cuboids.ts';
import { SIZE_OF_OBJECT } from './sizes.ts';

/** A field with any number of values: `value`, in the rows of `from` that pass `where`. */
export interface Rows {
  from: Sql;
  where: Sql;
  value: Sql;
  /** The column that names the item, where the rows are not tied to it already. An index can then lead. */
  itemId?: Sql;
}

/** As `item_fields` holds them: true and false as words, and a number that was stored as text as that number. */
const COMPARABLE = raw(`CASE WHEN j.type IN ('true', 'false') THEN j.type
  WHEN j.type = 'text' AND length(j.value) < 16 AND CAST(CAST(j.value AS NUMERIC) AS TEXT) = j.value THEN CAST(j.value AS NUMERIC)
  ELSE j.value END`);

const inJson = (json: Sql, key = ''): Rows => ({
  from: sql`json_each(${json}, ${`$.${JSON.stringify(key)}`}) AS j`,
  where: raw("j.type <> 'null'"),
  value: COMPARABLE,
});

const ofWork = (column: string, layerId: number): Sql =>
  sql`(SELECT ${raw(column)} FROM work WHERE item_id = items.id AND layer_id = ${layerId})`;

const labelsOn = (layerId: number, test: string): Rows => ({
  from: raw('annotations AS a JOIN labels ON labels.id = a.label_id'),
  where: sql`a.layer_id = ${layerId} AND ${raw(test)}`,
  value: raw('labels.name'),
  itemId: raw('a.item_id'),
});

const countOf = (test: Sql): Sql =>
  sql`(SELECT count(*) FROM annotations WHERE item_id = items.id AND ${test})`;

type Column = string | ((layerId: number, key?: string) => Sql | Rows);

const COLUMNS: Record<Exclude<FieldName, 'slice' | 'flag' | 'metric' | CuboidMeasure>, Column> = {
  key: 'items.key',
  name: 'items.name',
  subset: 'items.subset',
  width: 'items.width',
  height: 'items.height',
  external_id: 'items.external_id',
  source_id: "CAST(items.stated_id ->> '$' AS TEXT)",
  media: "coalesce((SELECT state FROM media WHERE id = items.media_id), 'missing')",
  batch: '(SELECT name FROM batches WHERE id = items.batch_id)',
  status: (layerId) => sql`coalesce(${ofWork('status', layerId)}, 'todo')`,
  labelled_by: (layerId) => ofWork('labelled_by', layerId),
  labelled_at: (layerId) => ofWork("strftime('%FT%TZ', labelled_at / 1000, 'unixepoch')", layerId),
  objects: (layerId) => countOf(sql`layer_id = ${layerId} AND x NOT NULL`),
  annotations: (layerId) => countOf(sql`layer_id = ${layerId}`),
  predictions: () => countOf(raw("layer_id IN (SELECT id FROM layers WHERE kind = 'predictions')")),
  tag: (layerId) => labelsOn(layerId, "a.kind = 'tag'"),
  labels: (layerId) => labelsOn(layerId, 'true'),
  meta: (_, key = '') => ({
    from: raw('item_fields AS f'),
    where: sql`f.name = ${key}`,
    value: raw('f.value'),
    itemId: raw('f.item_id'),
  }),
  // Imported answers are among the metadata until someone gives their own.
  answer: (layerId, key) =>
    inJson(
      sql`json_patch(coalesce(items.metadata, '{}'), coalesce(${ofWork('answers', layerId)}, '{}'))`,
      key,
    ),

  label: '(SELECT name FROM labels WHERE id = o.label_id)',
  layer: '(SELECT name FROM layers WHERE id = o.layer_id)',
  type: 'o.kind',
  confidence: 'o.score',
  area: 'o.area',
  size: SIZE_OF_OBJECT,
  x: 'o.x',
  y: 'o.y',
  w: 'o.w',
  h: 'o.h',
  aspect: '(o.w / o.h)',
  cx: '((o.x + o.w / 2) / (SELECT iif(normalized, 1, width) FROM items WHERE id = o.item_id))',
  cy: '((o.y + o.h / 2) / (SELECT iif(normalized, 1, height) FROM items WHERE id = o.item_id))',
  text: 'o.text',
  attr: (_, key) => inJson(raw('o.attributes'), key),
};

/** Undefined for the fields that are tests and hold no value. */
export function columnOf(project: Project, { name, key }: Field, layerId: number): Sql | Rows | undefined {
  if (name === 'slice' || name === 'flag') return undefined;
  if (name === 'metric') return scoreColumn(project, layerId, key ?? '');
  if (name === 'points' || name === 'distance') return cuboidColumn(project, name);
  const column = COLUMNS[name];
  return typeof column === 'string' ? raw(column) : column(layerId, key);
}

export const isRows = (column: Sql | Rows): column is Rows => 'from' in column;

/** `FROM … WHERE …` for the rows of the item or object in hand. */
export const ownRows = ({ from, where, itemId }: Rows): Sql =>
  sql`FROM ${from} WHERE ${where} ${itemId ? sql`AND ${itemId} = items.id` : raw('')}`;
