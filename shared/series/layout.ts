// Which column of a table is its time, in what form, and which are its channels.
import { z } from 'zod';
import { UserError } from '../errors.ts';
import type { JsonObject } from '../model/json.ts';
import { listSome } from '../text.ts';
import { isGap, numberIn, rowsFrom } from './table.ts';
import type { Row } from './table.ts';
import { timeFormatsOf, timeParser } from './time-format.ts';

/** The key in an item's metadata for what its source said about the table. The rest is worked out. */
export const SERIES_SETTINGS = 'time_series';

const settingsSchema = z
  .object({
    /** A name or a position. If it is empty, time is the row's number from 0. */
    timeColumn: z.string(),
    timeFormat: z.string(),
    separator: z.string().length(1),
    channels: z.array(z.string()),
    /** Its task held the values themselves. */
    inline: z.boolean(),
  })
  .partial();
export type SeriesSettings = z.infer<typeof settingsSchema>;

export const settingsIn = (metadata: JsonObject | undefined): SeriesSettings | undefined =>
  settingsSchema.safeParse(metadata?.[SERIES_SETTINGS]).data;

export interface Layout {
  separator: string;
  /** Without a heading, the columns' positions. */
  names: string[];
  /** Where the first row of values starts in the text. */
  firstRow: number;
  /** -1 where rows are counted instead. */
  time: number;
  timeFormat?: string;
  channels: number[];
  /** It could hardly be anything but a time series. */
  isClear: boolean;
  notes: string[];
}

const TIME_NAME =
  /^(t|ts|(date|unix|epoch|elapsed)?[ _]?time[ _]?(stamp)?|date|epoch|elapsed|sec(ond)?s?|ms|millis(econds)?)([ _([].*)?$/i;
const [MOST_COLUMNS, SAMPLED_PLACES] = [2000, 40];

function separatorOf(text: string): string {
  const width = (separator: string): number => {
    const widths = rowsFrom(text.slice(0, 1 << 18), 0, separator, 20).map(({ cells }) => cells.length);
    return widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
  };
  // Commas come late, as they may be decimal.
  return ['\t', ';', '|', ',', ' '].find((separator) => width(separator) > 1) ?? ',';
}

/** The first rows, and some from all the way through, in order. */
function sampleOf(text: string, firstRow: number, separator: string): Row[] {
  const rows = rowsFrom(text, firstRow, separator, 60);
  for (let place = 1; place < SAMPLED_PLACES; place++) {
    const at = text.indexOf('\n', Math.floor((text.length * place) / SAMPLED_PLACES)) + 1;
    if (at >= (rows.at(-1)?.next ?? Infinity)) rows.push(...rowsFrom(text, at, separator, 1));
  }
  return rows;
}

const rises = (values: readonly number[]): boolean =>
  values.every((value, i) => value >= (values[i - 1] ?? value));

/** Those that read the most of the cells and, of these, those that keep them in order. */
function bestFormats(cells: readonly string[]): string[] {
  const longestFirst = cells.toSorted((a, b) => b.length - a.length);
  const formats = new Set([longestFirst[0] ?? '', ...cells.slice(0, 3)].flatMap(timeFormatsOf));
  const scored = [...formats].map((format) => {
    const times = cells.map(timeParser(format)).filter(Number.isFinite);
    return { format, score: times.length + (rises(times) ? 0.25 : 0) };
  });
  const best = Math.max(cells.length / 2 + 0.3, ...scored.map(({ score }) => score));
  return scored.filter(({ score }) => score === best).map(({ format }) => format);
}

export function layoutOf(text: string, settings: SeriesSettings = {}): Layout {
  const [preamble = '', stated] = /^sep=(.)\r?\n/.exec(text) ?? [];
  const separator = stated ?? settings.separator ?? separatorOf(text);
  const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell, separator));
  const top = rowsFrom(text, preamble.length, separator, 20);
  // A title above the table has one value.
  const heading = top.find(({ cells }) => cells.slice(1).some((cell) => cell.trim() !== '')) ?? top[0];
  if (heading && heading.cells.length > MOST_COLUMNS)
    throw new UserError(`it has more than ${MOST_COLUMNS} columns. Keep those that are to be plotted`);
  const hasNames = heading?.cells.some((cell) => !isNumber(cell) && !isGap(cell) && !timeFormatsOf(cell)[0]);
  const firstRow = (hasNames ? heading?.next : heading?.at) ?? 0;
  const sample = sampleOf(text, firstRow, separator);
  if (!heading || sample.length === 0) throw new UserError('it has no rows of values');
  const names = heading.cells.map((cell, index) => (hasNames && cell.trim()) || String(index));
  const columns = names.map((_, i) =>
    sample.map(({ cells }) => cells[i] ?? '').filter((cell) => !isGap(cell)),
  );
  const isNumeric = columns.map((cells) => 2 * cells.filter(isNumber).length > cells.length);
  const positionOf = (name: string): number => {
    const found = names.findIndex((each) => each.toLowerCase() === name.trim().toLowerCase());
    return found < 0 && /^\d+$/.test(name) && Number(name) < names.length ? Number(name) : found;
  };
  const formats = columns.map((cells, i) => (isNumeric[i] ? [] : bestFormats(cells)));
  const isDate = (i: number): boolean => Boolean(formats[i]?.[0]);
  const isRising = (i: number): boolean =>
    Boolean(isNumeric[i]) &&
    rises((columns[i] ?? []).filter(isNumber).map((cell) => numberIn(cell, separator)));
  const isNamed = (i: number): boolean => TIME_NAME.test(names[i] ?? '');
  const all = names.map((_, i) => i);
  const time =
    settings.timeColumn === undefined
      ? (all.find(isDate) ??
        all.find((i) => isNamed(i) && isRising(i)) ??
        all.find((i) => isNumeric[i] && /time/i.test(names[i] ?? '') && isNamed(i)) ??
        (names.length > 1 && isRising(0) ? 0 : -1))
      : positionOf(settings.timeColumn);
  if (settings.timeColumn && time < 0)
    throw new UserError(`it has no time column "${settings.timeColumn}", only ${listSome(names, 8)}`);

  const notes: string[] = [];
  const [guessed, rival] = formats[time] ?? [];
  const timeFormat = time < 0 ? undefined : settings.timeFormat || guessed;
  if (!settings.timeFormat && guessed?.startsWith('%m') && rival?.startsWith('%d'))
    notes.push(
      `Dates such as ${columns[time]?.[0]?.trim()} were read month first. If that is wrong, write them as 2024-12-31.`,
    );
  if (time < 0 && settings.timeColumn === undefined)
    notes.push('No time column was found, so rows are counted from 0.');
  const others = all.filter((i) => i !== time && columns[i]?.length !== 0);
  const wanted = settings.channels?.length ? settings.channels : undefined;
  const channels = [...new Set(wanted?.map(positionOf))].filter((i) => i >= 0);
  if (channels.length === 0) channels.push(...others.filter((i) => isNumeric[i]));
  if (channels.length === 0) throw new UserError('it has no column of numbers to plot');
  const unplotted =
    wanted?.filter((name) => positionOf(name) < 0) ??
    others.flatMap((i) => (isNumeric[i] ? [] : (names[i] ?? '')));
  if (unplotted.length > 0) notes.push(`Not plotted, for lack of numbers: ${listSome(unplotted)}.`);
  const isClear =
    sample.length > 2 && unplotted.length === 0 && (isDate(time) || (isNamed(time) && isRising(time)));
  return { separator, names, firstRow, time, timeFormat, channels, isClear, notes };
}
