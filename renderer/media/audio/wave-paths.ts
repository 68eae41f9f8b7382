// SVG paths of a channel, in a box whose y runs from -100 to 100.
import { rangeOf } from '../../../shared/audio/peaks.ts';
import type { Extremes } from '../../../shared/audio/peaks.ts';
import type { Piece } from '../../../shared/audio/sound.ts';
import { clamp } from '../../../shared/geometry/point.ts';

/** The frames that fill a width. */
export interface Sight {
  from: number;
  to: number;
  width: number;
  gain: number;
}

const heightOf = (value: number, gain: number): number => Math.round(clamp(-value * gain, -1, 1) * 920) / 10;

/** The area between the lowest and the highest sample of each column. */
export function envelopePath(extremes: Extremes, channel: number, { from, to, width, gain }: Sight): string {
  const step = (to - from) / width;
  // Columns keep to a grid in the sound, so that the outline does not shimmer as it pans.
  const first = Math.floor(from / step);
  const [upper, lower]: [string[], string[]] = [[], []];
  for (let column = first; column <= first + width; column++) {
    const [low, high] = rangeOf(extremes, channel, column * step, (column + 1) * step);
    if (low > high) continue;
    const x = (column + 0.5 - from / step).toFixed(1);
    upper.push(`${x} ${heightOf(high, gain)}`);
    lower.push(`${x} ${heightOf(low, gain)}`);
  }
  return upper.length > 0 ? `M${upper.join(' ')} ${lower.reverse().join(' ')}Z` : '';
}

/** "x y" of each sample. */
export function samplePoints(
  { at, samples }: Piece,
  channel: number,
  { from, to, width, gain }: Sight,
): string[] {
  const first = Math.max(0, Math.floor(from - at));
  return Array.from(
    samples[channel]?.subarray(first, Math.max(0, Math.ceil(to - at) + 1)) ?? [],
    (value, i) => `${(((at + first + i - from) * width) / (to - from)).toFixed(1)} ${heightOf(value, gain)}`,
  );
}
