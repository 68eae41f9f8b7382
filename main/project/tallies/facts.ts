// All that the tallies know of one item, and the SQL that gathers it.
import type { MediaKind } from '../../../shared/model/dataset.ts';
import { SIZE_OF_OBJECT } from '../query/sizes.ts';
import { IS_INLINE } from '../query/flags.ts';

export const CONFIDENCE_EDGES = [0.25, 0.5, 0.75, 0.9];

/** Annotations that are alike in all that is counted. */
export type ObjectGroup = [
  layerId: number,
  labelId: number | null,
  isTag: number,
  size: string | null,
  confidence: number | null,
  count: number,
  isImported: number,
];

type WorkFacts = [layerId: number, status: string, isEdited: number, isInReview: number];

export type ItemFacts = [
  subset: string,
  isBenchmark: number,
  isMissing: number,
  batchId: number | null,
  hasPrelabels: number,
  objects: ObjectGroup[],
  work: WorkFacts[],
  /** These two hold a type, a space and a key. */
  metadata: string[],
  attributes: string[],
  /** Absent from facts that were stored before kinds were tallied. */
  kind?: MediaKind,
];

const typeOf = (value: string, isBoolean: string, isList: string): string => `CASE
  WHEN ${isList} THEN 'list'
  WHEN ${isBoolean} THEN 'boolean'
  WHEN typeof(${value}) <> 'text' THEN 'number'
  WHEN ${value} GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]*' THEN 'datetime'
  ELSE 'text' END`;

const listOf = (entry: string, rows: string): string =>
  `json((SELECT json_group_array(${entry}) FROM ${rows}))`;

const OBJECTS = listOf(
  'json_array(layer_id, label_id, is_tag, size, confidence, count, is_imported)',
  `(SELECT layer_id, label_id, kind = 'tag' AS is_tag, ${SIZE_OF_OBJECT} AS size,
      ${CONFIDENCE_EDGES.map((edge) => `(score >= ${edge})`).join(' + ')} AS confidence,
      count(*) AS count, max(source_id NOT NULL) AS is_imported
    FROM annotations AS o WHERE item_id = items.id GROUP BY 1, 2, 3, 4, 5)`,
);

const WORK = listOf(
  'json_array(layer_id, status, edited_at NOT NULL, review NOT NULL)',
  'work WHERE item_id = items.id',
);

const METADATA = listOf(
  'entry',
  `(SELECT ${typeOf('value', "value IN ('true', 'false')", 'count(*) > 1')} || ' ' || name AS entry FROM item_fields
    WHERE item_id = items.id AND name NOT IN ('html', 'time_series') AND name NOT GLOB 'time_series.*' GROUP BY name)`,
);

const ATTRIBUTES = listOf(
  `DISTINCT ${typeOf('j.value', "j.type IN ('true', 'false')", "j.type = 'array'")} || ' ' || j.key`,
  "annotations, json_each(attributes) AS j WHERE item_id = items.id AND attributes NOT NULL AND j.type <> 'null'",
);

/** `ItemFacts` as JSON, for a row of `items`. */
export const FACTS_OF_ITEM = `json_array(subset, is_benchmark,
  iif(media_id IS NULL, NOT ${IS_INLINE}, (SELECT state <> 'present' FROM media WHERE id = media_id)), batch_id,
  EXISTS (SELECT 1 FROM layers CROSS JOIN annotations ON item_id = items.id AND layer_id = layers.id WHERE layers.kind = 'prelabels'),
  ${OBJECTS}, ${WORK}, ${METADATA}, ${ATTRIBUTES}, items.kind)`;
