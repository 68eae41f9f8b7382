// Dates as strftime patterns describe them, which is how Label Studio names a time column's form.

const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
const SHORT = ' ?(\\d\\d?)';
// prettier-ignore
const FIELDS: Record<string, string> = {
  Y: '(\\d{4})', y: '(\\d\\d)', m: SHORT, d: SHORT, e: SHORT, H: SHORT, I: SHORT, M: SHORT, S: SHORT, j: '(\\d{1,3})',
  L: '(\\d{1,9})', f: '(\\d{1,9})', p: '([ap])m', b: '([a-z]{3})', B: '([a-z]{3})[a-z]{0,6}', a: '([a-z]{3})',
  A: '([a-z]{6,9})', Z: '(z|[+-]\\d\\d(?::?\\d\\d)?)', s: '(\\d{1,16})', Q: '(\\d{1,16})',
};
const MOST_FIELDS = 12;

const zoneMinutes = (zone: string): number =>
  zone.length < 3
    ? 0
    : (zone[0] === '-' ? -1 : 1) * (60 * Number(zone.slice(1, 3)) + Number(zone.slice(3).replace(':', '')));

function momentOf(fields: readonly string[], found: readonly (string | undefined)[]): number {
  let [year, month, day, hour, minute, second, ms, yearDay] = [1900, 1, 1, 0, 0, 0, 0, 1];
  let half: string | undefined;
  for (let i = 0; i < fields.length; i++) {
    const [field, text] = [fields[i], found[i + 1]];
    if (text === undefined) continue;
    if (field === 'Y') year = +text;
    else if (field === 'm') month = +text;
    else if (field === 'd' || field === 'e') day = +text;
    else if (field === 'H' || field === 'I') hour = +text;
    else if (field === 'M') minute = +text;
    else if (field === 'S') second = +text;
    else if (field === 'L' || field === 'f') ms += (1000 * +text) / 10 ** text.length;
    else if (field === 'Z') ms -= 60_000 * zoneMinutes(text);
    else if (field === 'y') year = +text + (+text > 68 ? 1900 : 2000);
    else if (field === 'b' || field === 'B') month = MONTHS.indexOf(text.toLowerCase()) / 3 + 1;
    else if (field === 'j') yearDay = +text;
    else if (field === 'p') half = text.toLowerCase();
    else if (field === 's' || field === 'Q') return field === 's' ? 1000 * +text : +text;
  }
  if (half) hour = (hour % 12) + (half === 'p' ? 12 : 0);
  if (!Number.isInteger(month) || month < 1 || month > 12 || hour > 24 || minute > 59 || second > 60)
    return NaN;
  if (day < 1 || (day > 28 && Date.UTC(year, month - 1, day) >= Date.UTC(year, month))) return NaN;
  return Date.UTC(year, month - 1, day + yearDay - 1, hour, minute, second) + ms;
}

/** Gives milliseconds since 1970, in UTC unless the text names a zone, and NaN for text that does not fit. */
export function timeParser(format: string): (text: string) => number {
  const fields: string[] = [];
  const source = format.replace(/(\.?)%[-_0]?(.)|[^\w]/g, (whole, dot?: string, field?: string) => {
    const own = FIELDS[field ?? ''];
    if (field === undefined || own === undefined) return field ? '%' : `\\${whole}`;
    fields.push(field);
    // Python leaves out a fraction that is zero.
    return dot ? `(?:\\.${own})${/[Lf]/.test(field) ? '?' : ''}` : own;
  });
  if (fields.length > MOST_FIELDS) return () => NaN;
  const pattern = new RegExp(`^${source}$`, 'i');
  return (text) => {
    const found = pattern.exec(text.trim());
    return found ? momentOf(fields, found) : NaN;
  };
}

const CLOCK = /(^|[T ])\d\d?:\d\d(:\d\d)?([.,]\d+)?( ?[ap]m)?( ?(?:Z|[+-]\d\d(?::?\d\d)?)| UTC)?$/i;

function dateFormats(date: string): string[] {
  const [, first = '', mark, , last] = /^(\d+|[a-z]+)([-/. ])(\d+|[a-z]+)(?:\2(\d+))?$/i.exec(date) ?? [];
  if (!mark) return date === '' ? [''] : ['%b %d, %Y', '%B %d, %Y'];
  const year = last?.length === 2 ? 'y' : 'Y';
  const orders = /^\d{4}$/.test(first)
    ? ['Ymd', 'Ym']
    : [...(mark === '.' ? ['dm'] : ['md', 'dm']), 'db', 'dB', 'bd'].map((order) => order + year);
  return orders.map((order) => [...order].map((field) => `%${field}`).join(mark));
}

/** The patterns that a date or a time of day may follow. Day and month can leave two. */
export function timeFormatsOf(sample: string): string[] {
  const text = sample.trim();
  if (text.length > 60) return [];
  const clock = CLOCK.exec(text);
  const [, lead = '', seconds, fraction, half, zone] = clock ?? [];
  const time = [
    `${lead}%${half ? 'I' : 'H'}:%M`,
    seconds && ':%S',
    fraction && `${fraction[0]}%${fraction.length === 4 ? 'L' : 'f'}`,
    half?.replace(/[ap]m/i, '%p'),
    zone?.replace(/[Z+-].*/i, '%Z'),
  ].join('');
  return dateFormats(text.slice(0, clock?.index))
    .map((date) => date + (clock ? time : ''))
    .filter((format) => format !== '' && !Number.isNaN(timeParser(format)(text)));
}
