// The TimeSeries tag: a table by its URL, or its columns in the task.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { isJsonObject, listOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { layoutOf, settingsIn } from '../../../shared/series/layout.ts';
import type { SeriesSettings } from '../../../shared/series/layout.ts';
import { rowAt, withPlainLineEnds } from '../../../shared/series/table.ts';
import { decodeText } from '../files/decode-text.ts';
import { csvLine } from '../files/rows.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';

// prettier-ignore
const SEPARATORS = new Map([['tab', '\t'], ['\\t', '\t'], ['space', ' '], ['comma', ','], ['dot', '.']]);
const MOST_CELLS = 20_000_000;

const channelsIn = ({ children }: XmlElement): string[] =>
  children.flatMap((child) =>
    /^channel$/i.test(child.name) ? (child.attributes.column ?? []) : channelsIn(child),
  );

/** `attributes` have their names in lower case. */
export function settingsOfTag(element: XmlElement, attributes: XmlElement['attributes']): SeriesSettings {
  const { timecolumn: timeColumn = '', timeformat: timeFormat, sep = 'auto' } = attributes;
  const separator = sep === 'auto' ? undefined : (SEPARATORS.get(sep) ?? sep[0]);
  return {
    timeColumn,
    ...(timeFormat && { timeFormat }),
    ...(separator && { separator }),
    channels: channelsIn(element),
  };
}

export const isColumns = (value: Json | undefined): value is JsonObject =>
  isJsonObject(value) &&
  Object.values(value).some(Array.isArray) &&
  Object.values(value).every(Array.isArray);

/** Columns become a file, so that a long series does not weigh on its item's metadata. */
export function tableOf(columns: JsonObject): Pick<ReadItem, 'name' | 'extension' | 'bytes'> | undefined {
  const lists = Object.values(columns).map(listOf);
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  if (length * lists.length > MOST_CELLS) return undefined;
  // A row of nothing but gaps still counts.
  const rows = Array.from({ length }, (_, row) => csvLine(lists.map((list) => textOf(list[row]) ?? 'null')));
  const bytes = Buffer.from(csvLine(Object.keys(columns)) + rows.join(''));
  return {
    name: `series-${createHash('sha1').update(bytes).digest('hex').slice(0, 12)}`,
    extension: '.csv',
    bytes,
  };
}

export function readRange(value: JsonObject): Annotation {
  const momentAt = (name: string): number | string => {
    const moment = value[name];
    if (typeof moment === 'number' || (typeof moment === 'string' && moment !== '')) return moment;
    throw new BadRow(`"${name}" is ${quoted(moment)}, but must be a value of the time column.`);
  };
  return { span: { unit: 'series', start: momentAt('start'), end: momentAt('end') } };
}

const textIn = (file: string): string => withPlainLineEnds(decodeText(fs.readFileSync(file)).text);

/** All that the tag has to say. Without a readable file, only what the item's source said is known. */
export function settingsFor({ file, metadata }: Item): SeriesSettings {
  const { inline, ...stated } = settingsIn(metadata) ?? {};
  try {
    const { names, time, timeFormat, separator, channels } = layoutOf(textIn(file ?? ''), stated);
    const found = {
      timeColumn: names[time] ?? '',
      timeFormat,
      channels: channels.map((i) => names[i] ?? ''),
    };
    return inline ? { ...found, inline } : { ...found, separator };
  } catch {
    return stated;
  }
}

/** The reverse of `tableOf`. */
export function columnsIn(file: string): JsonObject {
  const text = textIn(file);
  const heading = rowAt(text, 0, ',');
  const lists = heading.cells.map((): Json[] => []);
  for (let at = heading.next; at < text.length;) {
    const { cells, next } = rowAt(text, at, ',');
    lists.forEach((list, i) => {
      const cell = cells[i] ?? 'null';
      list.push(
        cell === 'null'
          ? null
          : String(Number(cell)) === cell && Number.isFinite(+cell)
            ? Number(cell)
            : cell,
      );
    });
    at = next;
  }
  return Object.fromEntries(heading.cells.map((name, i) => [name, lists[i] ?? []]));
}

export const tagAttributes = ({
  inline,
  timeColumn,
  timeFormat,
  separator,
}: SeriesSettings): Record<string, string | undefined> => ({
  valueType: inline ? 'json' : 'url',
  timeColumn: timeColumn || undefined,
  timeFormat,
  timeDisplayFormat: timeFormat,
  sep: separator === '\t' ? 'tab' : separator === ' ' ? 'space' : separator,
});
