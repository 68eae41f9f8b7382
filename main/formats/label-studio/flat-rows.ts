// JSON-MIN, and the CSV export: a row for each annotation, with its results under their controls' names.
import { isJsonObject, objectOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { parsedOrNothing } from '../files/json.ts';
import { ANSWER_KEYS } from './answers.ts';
import type { Config } from './config.ts';
import { isPlaced, placeKey } from './regions.ts';

const BOOKKEEPING = [
  'id',
  'annotator',
  'annotation_id',
  'created_at',
  'updated_at',
  'lead_time',
  'agreement',
];

export const isFlatRow = (row: JsonObject): boolean => 'annotation_id' in row && 'annotator' in row;

const parsed = (cell: Json): Json =>
  (typeof cell === 'string' && /^(\[[{"]|\{")/.test(cell) && parsedOrNothing(cell)) || cell;

/** Values have lost their types, which their keys or the config give back. */
function resultOf(entry: Json, name: string, { controls }: Config): JsonObject | undefined {
  const tag = controls.get(name)?.tag;
  const key = ANSWER_KEYS.get(tag ?? '');
  if (!isJsonObject(entry))
    return tag && key ? { from_name: name, type: tag, value: { [key]: entry } } : undefined;
  const answering = [...ANSWER_KEYS].find(([type, own]) =>
    type === 'textarea' ? Array.isArray(entry[own]) : own in entry,
  );
  const type = tag ?? Object.keys(entry).find((each) => each.endsWith('labels')) ?? answering?.[0];
  if (!isPlaced(entry))
    return tag || (answering && Object.keys(entry).length === 1)
      ? { from_name: name, type: type ?? '', value: entry }
      : undefined;
  const { original_width = null, original_height = null } = entry;
  if (!type && !original_width) return undefined;
  return {
    id: placeKey(entry),
    from_name: name,
    type: type ?? 'region',
    value: entry,
    original_width,
    original_height,
  };
}

export function taskOfRow(row: JsonObject, config: Config): JsonObject {
  const data = new Map<string, Json>();
  const columns = Object.entries(row).flatMap(([name, cell]) => {
    if (BOOKKEEPING.includes(name) || cell === '') return [];
    const results = [parsed(cell)].flat().map((entry) => resultOf(entry, name, config));
    if (results.length > 0 && results.every((each) => each !== undefined)) return { name, cell, results };
    data.set(name, cell);
    return [];
  });
  const ids = new Map<Json | undefined, string>();
  for (const result of columns.flatMap(({ results }) => results)) {
    if (result.id === undefined) continue;
    if (!ids.has(result.id)) ids.set(result.id, `r${ids.size + 1}`);
    result.id = ids.get(result.id) ?? '';
  }
  const result = columns.flatMap(({ name, cell, results }) => {
    if (!config.controls.get(name)?.perRegion || results.every(({ value }) => isPlaced(objectOf(value))))
      return results;
    // Single answers about regions are bare texts, which only their order ties to the regions.
    if (results.length === ids.size) return results.map((each, index) => ({ id: `r${index + 1}`, ...each }));
    data.set(name, cell);
    return [];
  });
  const annotations = row.annotation_id ? [{ completed_by: row.annotator ?? null, result }] : [];
  return { id: row.id ?? null, data: Object.fromEntries(data), annotations };
}
