import { roundStep } from '../numbers.ts';

export interface Stretch {
  start: number;
  end: number;
}

/** "1:05.250", with hours where there are any. */
export function showTime(seconds: number, digits = 3): string {
  const [whole = '', fraction] = Math.abs(seconds).toFixed(digits).split('.');
  const [hours, minutes] = [Math.floor(Number(whole) / 3600), Math.floor(Number(whole) / 60) % 60];
  const two = (value: number): string => String(value).padStart(2, '0');
  const clock = `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(Number(whole) % 60)}`;
  return `${seconds < 0 ? '-' : ''}${clock}${fraction ? `.${fraction}` : ''}`;
}

/** Seconds, or minutes and seconds, or hours too. */
export function parseTime(text: string): number | undefined {
  const typed = text.trim().replace(',', '.');
  if (!/^(\d+:){0,2}(\d+(\.\d*)?|\.\d+)$/.test(typed)) return undefined;
  return Number(
    typed
      .split(':')
      .reduce((sum, part) => sum * 60 + Number(part), 0)
      .toFixed(9),
  );
}

const LONG_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];

/** Round moments that lie at least `least` seconds apart. */
export function ticksOf({ start, end }: Stretch, least: number): { time: number; text: string }[] {
  const step =
    (least < 1 ? roundStep(least) : LONG_STEPS.find((each) => each >= least)) ??
    Math.ceil(least / 3600) * 3600;
  const [first, digits] = [Math.floor(start / step), Math.max(0, Math.ceil(-Math.log10(step) - 1e-9))];
  return Array.from({ length: Math.floor(end / step) - first + 1 }, (_, index) => {
    const time = (first + index) * step;
    return { time, text: showTime(time, digits) };
  });
}

/** For stretches in the order of their starts: a row for each, shared by overlapping ones only when all are taken. */
export function rowsOf(stretches: readonly Stretch[], most: number): number[] {
  const ends: number[] = [];
  return stretches.map(({ start, end }) => {
    let row = ends.findIndex((each) => each <= start);
    if (row < 0) row = ends.length < most ? ends.length : ends.indexOf(Math.min(...ends));
    ends[row] = Math.max(end, ends[row] ?? end);
    return row;
  });
}
