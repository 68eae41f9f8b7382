// A file of rows with named columns: CSV, TSV, a JSON list or map, or one JSON object a line.
import { parse } from 'csv-parse/sync';
import type { CsvError, Info } from 'csv-parse/sync';
import { messageOf, UserError } from '../../../shared/errors.ts';
import { isJsonObject } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Place, Reporter } from '../reading/reporter.ts';
import type { DatasetFiles } from './dataset-files.ts';
import { JsonFile, jsonLines, withLongNumbersAsText } from './json.ts';

export interface FileRecord {
  place(): Place;
  values: JsonObject;
}

export interface Records {
  columns: string[];
  rows: FileRecord[];
  /** Of CSV, in which every value is text. */
  delimiter?: string;
}

/** Excel may name its delimiter on a line of its own. */
const PREAMBLE = /^sep=(.)\n/;

/** The one that its heading has most of, outside quotes. */
function delimiterOf(text: string): string {
  const stated = PREAMBLE.exec(text)?.[1];
  if (stated) return stated;
  const heading =
    /^.*/.exec(
      text
        .slice(0, 1 << 16)
        .replace(/"[^"]*"/g, '""')
        .trimStart(),
    )?.[0] ?? '';
  return [',', '\t', ';', '|'].reduce((a, b) => (heading.split(b).length > heading.split(a).length ? b : a));
}

function parseCsv(text: string, where: string): { record: string[]; line: number }[] {
  try {
    const rows = parse(text, {
      delimiter: delimiterOf(text),
      from_line: PREAMBLE.test(text) ? 2 : 1,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
    }) as unknown as { record: string[]; info: Info }[];
    return rows.map(({ record, info }) => ({
      record,
      line: info.lines - record.join('').split('\n').length + 1,
    }));
  } catch (error) {
    const cause = messageOf(error).split(':')[0]?.toLowerCase();
    throw new UserError(
      `${where}:${String((error as CsvError).lines ?? 1)}: This is not valid CSV: ${cause}. Fix it there.`,
    );
  }
}

/** A spreadsheet saves a title above its table as rows of one value and empty cells. */
function titleRows(first: string[][]): number {
  const isTitle = (row: string[]): boolean => row.length > 1 && row.slice(1).join('').trim() === '';
  const count = first.findIndex((row) => !isTitle(row));
  return first[count]?.every((cell) => /\p{L}/u.test(cell)) ? count : 0;
}

function csvRecords(files: DatasetFiles, file: string, report: Reporter): Records {
  const text = files.text(file).replace(/\r*\n|\r/g, '\n');
  const all = parseCsv(text, files.absolute(file));
  const titles = titleRows(all.slice(0, 6).map(({ record }) => record));
  if (titles > 0) {
    const message = 'This line was taken for the names of the columns, and what stands above it for a title.';
    report.warn('title-row', { file, line: all[titles]?.line }, message);
  }
  const [heading, ...rows] = all.slice(titles);
  const columns = heading?.record.map((name, index) => name.trim() || `column ${index + 1}`) ?? [];
  const repeated = columns.find((name, index) => columns.indexOf(name) < index);
  if (repeated)
    throw new UserError(
      `${files.absolute(file)}:${heading?.line}: Two columns are named "${repeated}". Rename one.`,
    );
  const sound = rows.filter(({ record, line }) => {
    const fits =
      record.length >= columns.length && record.slice(columns.length).every((cell) => cell.trim() === '');
    const message = `This row has ${record.length} values for ${columns.length} columns. Put quotes around a value that holds the separator.`;
    if (!fits) report.skip('bad-row', { file, line }, message);
    return fits;
  });
  const valuesOf = (record: string[]): JsonObject =>
    Object.fromEntries(columns.map((name, index) => [name, record[index] ?? '']));
  return {
    columns,
    delimiter: delimiterOf(text),
    rows: sound.map(({ record, line }) => ({ place: () => ({ file, line }), values: valuesOf(record) })),
  };
}

/** pandas writes each column as an object of row numbers. */
function rowsOfColumns(columns: JsonObject): JsonObject[] | undefined {
  const entries = Object.entries(columns);
  const numbers = entries.map(([, cells]) => (isJsonObject(cells) ? Object.keys(cells).join() : ''));
  if (!/^\d[\d,]*$/.test(numbers[0] ?? '') || numbers.some((each) => each !== numbers[0])) return undefined;
  return numbers[0]
    ?.split(',')
    .map((row) =>
      Object.fromEntries(entries.map(([name, cells]) => [name, (cells as JsonObject)[row] ?? null])),
    );
}

function jsonEntries(files: DatasetFiles, file: string): { place(): Place; value?: Json }[] {
  const text = withLongNumbersAsText(files.text(file));
  if (/\.(ndjson|jsonl)$/i.test(file) || /^\s*\{.*\}[ \t\r]*\n\s*\{/.test(text)) return jsonLines(text, file);
  const json = new JsonFile(files, file, text);
  const [only, another] = isJsonObject(json.value) ? Object.entries(json.value) : [];
  const [name, list] = only && !another && Array.isArray(only[1]) ? only : ['', json.value];
  const turned = isJsonObject(list) && rowsOfColumns(list);
  if (turned)
    return turned.map((value, index) => ({ place: () => ({ file, entry: `row ${index}` }), value }));
  if (Array.isArray(list))
    return list.map((value, index) => ({ place: () => json.placeOf(name, index), value }));
  return Object.entries(isJsonObject(list) ? list : {}).map(([key, value]) => ({
    place: () => ({ file, entry: key }),
    value: isJsonObject(value)
      ? { key, ...value, ...('key' in value && { 'key (given)': value.key, key }) }
      : value,
  }));
}

export function readRecords(files: DatasetFiles, file: string, report: Reporter): Records {
  if (!/\.(json|ndjson|jsonl)$/i.test(file) && !/^\s*(\{\s*"|\[\s*\{)/.test(files.glimpse(file)))
    return csvRecords(files, file, report);
  const rows = jsonEntries(files, file).flatMap(({ place, value }) => {
    if (isJsonObject(value)) return { place, values: value };
    report.skip('bad-row', place(), 'This is not a JSON object of names and values.');
    return [];
  });
  const columns = new Set<string>();
  for (const { values } of rows) for (const name of Object.keys(values)) columns.add(name);
  return { columns: [...columns], rows };
}
