import { UserError } from '../errors.ts';
import { counted } from '../text.ts';
import { layoutOf } from './layout.ts';
import type { SeriesSettings } from './layout.ts';
import { isBlank, isGap, lineOf, numberIn, rowAt, withPlainLineEnds } from './table.ts';
import { timeParser } from './time-format.ts';

export interface Channel {
  name: string;
  /** NaN is a gap. */
  values: Float64Array;
}

export interface Series {
  /** In order. Dates are milliseconds since 1970. */
  times: Float64Array;
  timeName: string;
  isDate: boolean;
  channels: Channel[];
  /** What was guessed or left out. */
  notes: string[];
  /** A row's time as a span holds it: a number, or a date as the file spells it. */
  momentAt(row: number): number | string;
  /** NaN if it is not in the time column's form. */
  timeOf(moment: number | string): number;
}

const MOST_VALUES = 60_000_000;
const ROWS_AT_A_TIME = 20_000;

/** Pauses now and then, with the share that is done. An error's message completes "It cannot be read: ". */
export function* readingSeries(source: string, settings?: SeriesSettings): Generator<number, Series> {
  const text = withPlainLineEnds(source);
  const { separator, names, firstRow, time, timeFormat, channels, notes } = layoutOf(text, settings);
  const most = lineOf(text, text.length);
  if (most * (channels.length + 2) > MOST_VALUES)
    throw new UserError(`it has more than ${counted(MOST_VALUES, 'value')}. Split it into several files`);
  const parseTime = timeFormat ? timeParser(timeFormat) : (cell: string): number => numberIn(cell, separator);
  const [times, starts] = [new Float64Array(most), new Float64Array(most)];
  const lanes = channels.map((column) => ({ column, values: new Float64Array(most) }));
  const faults = { row: { count: 0, at: 0 }, value: { count: 0, at: 0 }, order: { count: 0, at: 0 } };
  const note = (fault: { count: number; at: number }, at: number): unknown =>
    fault.count++ || (fault.at = at);
  let count = 0;
  for (let at = firstRow, seen = 1; at < text.length; seen++) {
    if (seen % ROWS_AT_A_TIME === 0) yield at / text.length;
    const row = rowAt(text, at, separator);
    const { cells } = row;
    at = row.next;
    if (isBlank(row)) continue;
    const moment = time < 0 ? count : parseTime(cells[time] ?? '');
    if (Number.isNaN(moment) || (cells.length > names.length && cells.slice(names.length).join('').trim())) {
      note(faults.row, row.at);
      continue;
    }
    if (moment < (times[count - 1] ?? moment)) note(faults.order, row.at);
    times[count] = moment;
    starts[count] = row.at;
    for (const { column, values } of lanes) {
      const cell = cells[column] ?? '';
      if (Number.isNaN((values[count] = numberIn(cell, separator))) && !isGap(cell))
        note(faults.value, row.at);
    }
    count++;
  }
  const line = ({ at }: { at: number }): string => `line ${lineOf(text, at)}`;
  if (count === 0)
    throw new UserError(
      `its times, from ${line(faults.row)} on, are not ${timeFormat ?? 'numbers or dates such as 2024-12-31 23:59:00'}`,
    );
  if (faults.row.count > 0)
    notes.push(
      `Left out for an unreadable time or too many values: ${counted(faults.row.count, 'row')}, the first on ${line(faults.row)}.`,
    );
  if (faults.value.count > 0)
    notes.push(
      `Shown as gaps: ${counted(faults.value.count, 'value')} that cannot be read as a number, the first on ${line(faults.value)}.`,
    );
  if (faults.order.count > 0)
    notes.push(`Time goes back on ${line(faults.order)}, so the rows are shown sorted.`);
  const order =
    faults.order.count > 0 &&
    Float64Array.from({ length: count }, (_, i) => i).sort((a, b) => (times[a] ?? 0) - (times[b] ?? 0));
  const sorted = (values: Float64Array): Float64Array =>
    order ? order.map((row) => values[row] ?? NaN) : values.subarray(0, count);
  const [ownTimes, ownStarts] = [sorted(times), sorted(starts)];
  return {
    times: ownTimes,
    timeName: names[time] ?? 'row',
    isDate: timeFormat !== undefined,
    channels: lanes.map(({ column, values }) => ({ name: names[column] ?? '', values: sorted(values) })),
    notes,
    momentAt: (row) =>
      timeFormat
        ? (rowAt(text, ownStarts[row] ?? 0, separator).cells[time] ?? '').trim()
        : (ownTimes[row] ?? 0),
    timeOf: (moment) => (typeof moment === 'number' ? moment : parseTime(moment)),
  };
}

export function readSeries(text: string, settings?: SeriesSettings): Series {
  const reading = readingSeries(text, settings);
  for (;;) {
    const step = reading.next();
    if (step.done) return step.value;
  }
}
