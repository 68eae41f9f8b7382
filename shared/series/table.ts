// Rows of delimited text, read in place: a million of them must not become a million arrays.

export interface Row {
  cells: string[];
  /** Where it starts in the text, and where the next one does. */
  at: number;
  next: number;
}

const LONGEST_QUOTE = 10_000;
const QUOTED = new RegExp(` {0,9}"((?:[^"]|""){0,${LONGEST_QUOTE}})"`, 'y');

export const withPlainLineEnds = (text: string): string =>
  text.includes('\n') ? text : text.replaceAll('\r', '\n');

export function rowAt(text: string, at: number, separator: string): Row {
  const lineEnd = (from: number): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
  let end = lineEnd(at);
  const line = text.slice(at, end);
  if (!line.includes('"'))
    return { cells: separator === ' ' ? line.trim().split(/\s+/) : line.split(separator), at, next: end + 1 };
  const cells: string[] = [];
  for (let from = at; from <= end;) {
    QUOTED.lastIndex = from;
    const quoted = QUOTED.exec(text)?.[1];
    let to = quoted === undefined ? from : QUOTED.lastIndex;
    if (to > end) end = lineEnd(to);
    while (to < end && text[to] !== separator) to++;
    cells.push(quoted?.replaceAll('""', '"') ?? text.slice(from, to));
    from = to + 1;
  }
  return { cells, at, next: end + 1 };
}

export const isBlank = ({ cells }: Row): boolean =>
  cells.every((cell) => cell.trim() === '' || cell === '\x1a') || cells[0]?.[0] === '#';

export function rowsFrom(text: string, from: number, separator: string, most: number): Row[] {
  const rows: Row[] = [];
  for (let at = from; at < text.length && rows.length < most;) {
    const row = rowAt(text, at, separator);
    if (!isBlank(row)) rows.push(row);
    at = row.next;
  }
  return rows;
}

/** NaN unless it is a finite number. Between commas, a comma in a number could mean either, so it is not read. */
export function numberIn(cell: string, separator: string): number {
  let value = Number(cell);
  if (Number.isNaN(value))
    value = Number((separator === ',' ? cell : cell.replace(',', '.')).replace('\u2212', '-'));
  return Number.isFinite(value) && (value !== 0 || cell.trim() !== '') ? value : NaN;
}

export const isGap = (cell: string): boolean =>
  /^\s*(nan?|#?n\/a|null|none|[-?]|[+-]?inf(inity)?)?\s*$/i.test(cell);

export function lineOf(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export const isSeriesName = (name: string): boolean => /\.(csv|tsv)$/i.test(name);
