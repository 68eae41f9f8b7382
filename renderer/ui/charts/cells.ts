import { round } from '../../../shared/geometry/point.ts';
import { formatCount, formatScore } from '../../../shared/text.ts';
import type { ScoreCell } from './ScoreTable.svelte';

export const signed = (change: number, digits = 4): string =>
  `${Math.abs(change) < 0.5 * 10 ** -digits ? '' : change > 0 ? '+' : '−'}${Math.abs(change).toFixed(digits)}`;

/** Below zero, a score means that there was nothing to find. */
export const scoreCell = (value: number | null | undefined, href?: string, hasBar = false): ScoreCell => ({
  value: (value ?? -1) < 0 ? null : (value ?? null),
  text: formatScore(value, 3),
  href,
  hasBar,
});

export const countCell = (value: number, href?: string): ScoreCell => ({
  value,
  text: formatCount(value),
  href: value > 0 ? href : undefined,
});

export const changeCell = (now: number, before: number, href: string): ScoreCell =>
  now < 0 || before < 0
    ? scoreCell(null)
    : { value: round(now - before, 3), text: signed(now - before, 3), href, isChange: true };
