// The tables are read a line at a time, since `readRecords` would hold millions of rows as objects.
import { listSome } from '../../../shared/text.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Line } from '../files/decode-text.ts';
import { baseName, subsetOnPath } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { COLUMNS, headingIn, kindOfTable } from './columns.ts';
import type { TableKind } from './columns.ts';
import type { RowStore } from './row-store.ts';

const MOST_LINES_OF_A_ROW = 20;

export interface Table {
  file: string;
  kind: TableKind;
  subset?: string;
  delimiter: string;
  width: number;
  /** The place of each column that we know. */
  columns: Map<string, number>;
}

export const delimiterOf = (row: string): string =>
  [',', ';', '\t'].find((each) => row.replace(/"[^"]*"/g, '').includes(each)) ?? ',';

export function cellsOf(row: string, delimiter: string): string[] {
  if (!row.includes('"')) return row.split(delimiter).map((cell) => cell.trim());
  const cell = new RegExp(` *"([^"]*(?:""[^"]*)*)" *${delimiter}|([^${delimiter}]*)${delimiter}`, 'gy');
  return Array.from(
    (row + delimiter).matchAll(cell),
    ([, inQuotes, bare = '']) => inQuotes?.replaceAll('""', '"') ?? bare.trim(),
  );
}

/** A photograph's title may run over several lines. A quote that is never closed spoils only its own row. */
function* rowsOf(files: DatasetFiles, file: string): Generator<Line> {
  let open: Line[] = [];
  for (const row of files.lines(file)) {
    const isOdd = row.text.includes('"') && row.text.split('"').length % 2 === 0;
    if (open[0] && isOdd) {
      yield { line: open[0].line, text: [...open, row].map(({ text }) => text).join(' ') };
      open = [];
    } else if (open.length === 0 && !(isOdd && /(^|[,;\t])"([^"]|"")*$/.test(row.text))) yield row;
    else if (open.push(row) > MOST_LINES_OF_A_ROW) yield* open.splice(0);
  }
  yield* open;
}

const subsetOf = (file: string): string | undefined =>
  /^(?:oidv\d+-|challenge-\d+-)?(.+?)-(?:annotations|images|detection|segmentation)[-.]/i.exec(
    baseName(file),
  )?.[1] ?? subsetOnPath(file);

function tableOf({ report }: ReadContext, file: string, kind: TableKind, { text, line }: Line): Table {
  const delimiter = delimiterOf(text);
  const names = cellsOf(text, delimiter);
  const known = names.map((name) => COLUMNS[kind].find((each) => each.toLowerCase() === name.toLowerCase()));
  const others = names.filter((name, i) => name !== '' && !known[i]);
  if (others.length > 0)
    report.warn('other-columns', { file, line }, `The columns ${listSome(others)} are not read.`);
  const columns = new Map(known.flatMap((name, i) => (name ? [[name, i] as const] : [])));
  return { file, kind, subset: subsetOf(file), delimiter, columns, width: names.findLastIndex(Boolean) + 1 };
}

/** Puts the rows of every table into the store. */
export function readTables(context: ReadContext, store: RowStore): Table[] {
  const { files, report } = context;
  const tables: Table[] = [];
  for (const file of files.candidates(/\.csv$/i)) {
    const kind = kindOfTable(headingIn(files.glimpse(file)) ?? '');
    if (kind === 'relationships' || kind === 'points') {
      files.used.add(file);
      report.skip('other-table', { file }, `Open Images' ${kind} are not read. Labels, boxes and masks are.`);
    } else if (kind) {
      let table: Table | undefined;
      for (const row of rowsOf(files, file)) {
        if (!table) {
          if (kindOfTable(row.text)) tables.push((table = tableOf(context, file, kind, row)));
          continue;
        }
        const cells = cellsOf(row.text, table.delimiter);
        const id = cells[table.columns.get('ImageID') ?? -1];
        // Files that were joined repeat their heading.
        if (id === 'ImageID' || !cells.some(Boolean)) continue;
        if (id) store.add(id, { table: tables.length - 1, line: row.line, text: row.text });
        else report.skip('bad-row', { file, line: row.line }, 'It has no ImageID. Give it one.');
      }
    }
  }
  return tables;
}
