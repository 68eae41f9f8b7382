import { roundStep } from '../numbers.ts';
import type { Period } from './plot.ts';

export interface Tick {
  time: number;
  text: string;
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const MONTH = 30.44 * DAY;
const LAST_DATE = 2.5e14;
const CLOCK_STEPS = [
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12, 24, 48, 168, 336].map((count) => count * HOUR),
];

function multiples(from: number, to: number, step: number, most: number): number[] {
  const first = Math.ceil(from / step);
  const all = Array.from({ length: most + 1 }, (_, i) => (first + i) * step);
  return [...new Set(all)].filter((value) => value <= to);
}

/** Without the noise of binary fractions. */
export const formatValue = (value: number, digits = 6): string =>
  Number.isFinite(value) ? String(Number.isInteger(value) ? value : Number(value.toPrecision(digits))) : '–';

/** At most about `most` round times. Dates are in UTC. */
export function ticksOf([from, to]: Period, most: number, isDate: boolean): Tick[] {
  const least = (to - from) / most;
  if (!isDate || Math.max(-from, to) > LAST_DATE)
    return multiples(from, to, roundStep(least), most).map((time) => ({ time, text: formatValue(time, 15) }));
  const iso = (time: number): string => new Date(time).toISOString();
  const step = least < SECOND / 2 ? roundStep(Math.max(1, least)) : CLOCK_STEPS.find((each) => each >= least);
  if (step !== undefined)
    return multiples(from, to, step, most).map((time) => ({
      time,
      // A time of day with no date falls in 1900.
      text:
        time % DAY === 0 && !iso(time).startsWith('1900-01-01')
          ? iso(time).slice(0, 10)
          : iso(time).slice(11, step < SECOND ? 23 : step < MINUTE ? 19 : 16),
    }));
  const months =
    [1, 2, 3, 6].find((each) => each * MONTH >= least) ?? 12 * Math.ceil(roundStep(least / MONTH / 12));
  return multiples(from / MONTH - 1, to / MONTH + 1, months, most + 2)
    .map((month) => Date.UTC(1970, month))
    .filter((time) => time >= from && time <= to)
    .map((time) => ({ time, text: iso(time).slice(0, months < 12 ? 7 : 4) }));
}
