import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { KeyAssignment, MetadataReport } from '../../shared/model/explore.ts';
import type { Json, JsonObject } from '../../shared/model/json.ts';
import { textOf } from '../../shared/model/json.ts';
import { listSome } from '../../shared/text.ts';
import type { FileRecord, Records } from '../formats/files/records.ts';
import { Reporter } from '../formats/reading/reporter.ts';
import type { Task } from '../jobs/task.ts';
import { itemsMeant } from '../project/importing/find-items.ts';
import type { Reference } from '../project/importing/find-items.ts';
import { change } from '../project/history/history.ts';
import { mergeMetadata } from '../project/records/items.ts';
import { assignKeys, keyStatus } from '../project/records/keys.ts';
import type { Project } from '../project/project.ts';
import { plainName, readTable } from './read-table.ts';

/** Columns that say which item a row is about, the likeliest first. */
// prettier-ignore
const KEY_COLUMNS = [
  'key', 'item', 'filename', 'file', 'path', 'filepath', 'imagepath', 'imagename', 'image', 'globalkey', 'externalid',
  'name', 'imageid', 'id', 'sourceid',
];

function waysOf(column: string): Reference[] {
  const name = plainName(column);
  if (name === 'externalid') return ['externalId'];
  return /^(image|source)?id$/.test(name)
    ? ['key', 'sourceId', 'externalId', 'fileName']
    : ['key', 'fileName', 'externalId', 'sourceId'];
}

const ROWS_TRIED = 50;

function findKeyColumn(project: Project, { columns, rows }: Records, file: string, wanted?: string): string {
  const tried = rows.filter((_, index) => index % Math.ceil(rows.length / ROWS_TRIED) === 0);
  const found = (column: string, mustBeName: boolean): number =>
    tried.filter(({ values }) => {
      const text = textOf(values[column])?.trim() ?? '';
      return !(mustBeName && /^\d*$/.test(text)) && itemsMeant(project, text, waysOf(column)).rows.length > 0;
    }).length;
  const likely = KEY_COLUMNS.flatMap((name) => columns.filter((column) => plainName(column) === name));
  // A column of numbers may only count the rows, and still hit the images' ids, so any with names comes first.
  const column =
    wanted ??
    likely.find((each) => found(each, true) > 0) ??
    columns.find((each) => found(each, true) > tried.length / 2) ??
    likely.find((each) => found(each, false) > 0) ??
    likely[0];
  if (column !== undefined && columns.includes(column)) return column;
  const cause = wanted === undefined ? 'No column names the items' : `There is no column "${wanted}"`;
  throw new UserError(`${file}: ${cause}. Choose the key column among: ${listSome(columns, 12)}.`);
}

const NO_VALUE = /^(na|n\/a|nan|null|none|#n\/a|-)$/i;

/**
 * A column of text is given a type only if every value has it and keeps apart from the others in it. So 007
 * keeps its zeros, and versions 1.1 and 1.10 stay two. Undefined stands for no value.
 */
function converterFor(all: string[], hasDecimalCommas: boolean): (text: string) => Json | undefined {
  const cells = [...new Set(all)].filter((text) => text !== '' && !NO_VALUE.test(text));
  const dotted = (text: string): string => (hasDecimalCommas ? text.replace(',', '.') : text);
  const isNumber = (text: string): boolean =>
    /^-?(0|[1-9]\d{0,14})([.]\d+)?(e[+-]?\d{1,2})?$/i.test(dotted(text));
  const fractions = cells.filter((text) => /[.,]\d*[1-9]/.test(text));
  const areNumbers =
    cells.every(isNumber) && new Set(fractions.map((text) => Number(dotted(text)))).size === fractions.length;
  const areBooleans = cells.every((text) => /^(true|false)$/i.test(text));
  if (cells.length === 0 || !(areNumbers || areBooleans)) return (text) => text || undefined;
  return (text) =>
    text === '' || NO_VALUE.test(text) ? undefined : areNumbers ? Number(dotted(text)) : /^true$/i.test(text);
}

function metadataReader({ rows, delimiter }: Records, columns: string[]): (row: FileRecord) => JsonObject {
  const cellOf = ({ values }: FileRecord, column: string): string => textOf(values[column])?.trim() ?? '';
  if (delimiter === undefined)
    return ({ values }) =>
      Object.fromEntries(Object.entries(values).filter(([name]) => columns.includes(name)));
  const converters = columns.map(
    (column) =>
      [
        column,
        converterFor(
          rows.map((row) => cellOf(row, column)),
          delimiter === ';',
        ),
      ] as const,
  );
  return (row) =>
    Object.fromEntries(
      converters.flatMap(([column, convert]) => {
        const value = convert(cellOf(row, column));
        return value === undefined ? [] : [[column, value]];
      }),
    );
}

/** Adds a file's columns to the metadata of the items that its rows name. Rows that name none are reported. */
export function importMetadata(
  project: Project,
  file: string,
  wantedColumn: string | undefined,
  task: Task,
): MetadataReport {
  const report = new Reporter();
  const records = readTable(file, report);
  const keyColumn = findKeyColumn(project, records, file, wantedColumn);
  const others = records.columns.filter((column) => column !== keyColumn);
  const [globalKeys, externalIds] = ['globalkey', 'externalid'].map((name) =>
    others.find((column) => plainName(column) === name),
  );
  const metadataOf = metadataReader(
    records,
    others.filter((column) => column !== globalKeys && column !== externalIds),
  );
  const total = records.rows.length + report.notices.skipped;

  const matched = change(project, { title: `Import metadata from ${path.basename(file)}` }, () => {
    const rowsByKey = new Map<string, FileRecord>();
    const assignments: KeyAssignment[] = [];
    let count = 0;
    task.begin('Matching rows', records.rows.length);
    for (const row of records.rows) {
      task.advance();
      const name = textOf(row.values[keyColumn])?.trim() ?? '';
      const { rows, isAmbiguous } = itemsMeant(project, name, waysOf(keyColumn));
      const earlier = rows
        .map(({ key }) => rowsByKey.get(key))
        .find(Boolean)
        ?.place();
      const fault =
        rows.length === 0
          ? `No item is known as "${name}". Check the column "${keyColumn}".`
          : isAmbiguous
            ? `"${name}" could be ${listSome(rows.map(({ key }) => key))}. Give its whole key.`
            : earlier &&
              `"${name}" was already given ${earlier.line ? `on line ${earlier.line}` : 'above'}. Keep one row for it.`;
      if (fault) {
        report.skip('unmatched', row.place(), fault);
        continue;
      }
      count++;
      const [globalKey, externalId] = [globalKeys, externalIds].map(
        (column) => (column && textOf(row.values[column])) || undefined,
      );
      for (const item of rows) {
        rowsByKey.set(item.key, row);
        mergeMetadata(project, item, metadataOf(row));
        if (globalKey ?? externalId) assignments.push({ item: item.key, globalKey, externalId });
      }
    }
    for (const { item, error } of assignKeys(project, assignments).errors)
      report.skip('key', rowsByKey.get(item)?.place() ?? {}, `${error} The row's other columns were read.`);
    return count;
  });
  const { notices } = report;
  return {
    rows: total,
    keyColumn,
    matched,
    columns: others,
    status: keyStatus(matched, notices.skipped),
    notices,
  };
}
