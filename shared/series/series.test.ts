import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError } from '../errors.ts';
import { ticksOf } from './axis.ts';
import { layoutOf } from './layout.ts';
import { traceOf, wholePeriod } from './plot.ts';
import { readSeries } from './series.ts';

test.each([
  ['2024-03-01T10:00:00.250+01:00', '2024-03-01T09:00:00.250Z'],
  ['2024-03-01 10:00:00.500000', '2024-03-01T10:00:00.500Z'],
  ['01.03.2024 10:00', '2024-03-01T10:00Z'],
  ['13/03/2024', '2024-03-13T00:00Z'],
  ['3/13/24 12:05 AM', '2024-03-13T00:05Z'],
  ['1-Mar-2024', '2024-03-01T00:00Z'],
  ['Mar 1, 2024', '2024-03-01T00:00Z'],
  ['10:00:05', '1900-01-01T10:00:05Z'],
])('%s is a date, and keeps its spelling', (cell, iso) => {
  const series = readSeries(`when,v\n"${cell}",1\n`);
  expect([series.times[0], series.momentAt(0), series.notes]).toEqual([Date.parse(iso), cell, []]);
});

test('what is guessed or left out is said', () => {
  const { times, channels, notes } = readSeries(
    'Pump;;\r\ndate;flow;site\r\n01/02/2024;1,5;a\r\n01/04/2024;;a\r\n01/03/2024;2;a\r\nsoon;1;a\r\n01/05/2024;high;a\r\n',
  );
  expect([times.length, ...channels[0]!.values]).toEqual([4, 1.5, 2, NaN, NaN]);
  expect(notes.join('\n')).toMatch(/month first[^]*site[^]*line 6[^]*line 7[^]*back on line 5/);
});

test('only a table of times and numbers is clearly a series', () => {
  const isClear = (heading: string, row = (i: number) => `${i},7`) =>
    layoutOf([heading, ...[1, 2, 3].map(row)].join('\n')).isClear;
  expect([isClear('Time (s),x'), isClear('id,x'), isClear('time,x,text', (i) => `${i},7,hi`)]).toEqual([
    true,
    false,
    false,
  ]);
  expect([...readSeries('5,7\n6,8', { timeColumn: '', channels: ['1'] }).times]).toEqual([0, 1]);
});

test('a damaged table is read or refused, and can always be drawn', () => {
  const sound = 'time,a,"b"\n2024-01-01,1,2\n2024-01-02,3,\n2024-01-03,5,6\n';
  const damage = fc.array(
    fc.tuple(
      fc.nat(sound.length),
      fc.nat(9),
      fc.constantFrom('', '"', ',', '\n', '1e308', '%', '\0', ';', '-'),
    ),
  );
  fc.assert(
    fc.property(damage, (edits) => {
      const text = edits.reduce(
        (left, [at, cut, put]) => left.slice(0, at) + put + left.slice(at + cut),
        sound,
      );
      try {
        const { times, channels, isDate } = readSeries(text);
        expect([...times]).toEqual([...times].filter(Number.isFinite).sort((a, b) => a - b));
        expect(ticksOf(wholePeriod(times), 8, isDate).length).toBeLessThan(12);
        traceOf(times, channels[0]!.values, wholePeriod(times), 100, 10);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    }),
    { seed: 8, numRuns: 400 },
  );
});

test('one spike among many rows is drawn', () => {
  const times = Float64Array.from({ length: 100_000 }, (_, i) => i);
  const { path, high } = traceOf(
    times,
    times.map((i) => (i === 54_321 ? 9 : 0)),
    wholePeriod(times),
    100,
    10,
  );
  expect([high, path.match(/[\d.]+,0\b/g), path.length < 2000]).toEqual([9, ['54,0'], true]);
});
