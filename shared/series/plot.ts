// A channel as an SVG path, which costs much the same for any number of rows.
import { round } from '../geometry/point.ts';
import { remembered } from '../remembered.ts';
import { firstAtLeast, firstWhere } from '../search.ts';

/** A stretch of time. */
export type Period = readonly [from: number, to: number];

const BLOCK = 64;

export function nearestRow(times: Float64Array, time: number): number {
  const after = Math.min(firstAtLeast(times, time), times.length - 1);
  return time - (times[after - 1] ?? -Infinity) < (times[after] ?? 0) - time ? after - 1 : after;
}

/** Never empty. */
export function wholePeriod(times: Float64Array): Period {
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  return last > first ? [first, last] : [first - 1, first + 1];
}

function extremes(values: Float64Array, from: number, to: number, blocks?: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let row = from; row < to;) {
    const isWhole = blocks !== undefined && row % BLOCK === 0 && row + BLOCK <= to;
    const least = (isWhole ? blocks[(2 * row) / BLOCK] : values[row]) ?? NaN;
    const most = (isWhole ? blocks[(2 * row) / BLOCK + 1] : least) ?? NaN;
    if (least < low) low = least;
    if (most > high) high = most;
    row += isWhole ? BLOCK : 1;
  }
  return [low, high];
}

/** The lowest and the highest of each block of rows, in turn. */
const summaryOf = remembered((values: Float64Array): Float64Array => {
  const blocks = new Float64Array(2 * Math.floor(values.length / BLOCK));
  for (let i = 0; i < blocks.length; i += 2)
    blocks.set(extremes(values, (i / 2) * BLOCK, (i / 2 + 1) * BLOCK), i);
  return blocks;
});

export interface Trace {
  /** To be filled and stroked: the band between each pixel's lowest and highest value, so no spike is lost. */
  path: string;
  /** The values at the bottom and the top. Infinite if there are none. */
  low: number;
  high: number;
}

export function traceOf(
  times: Float64Array,
  values: Float64Array,
  [from, to]: Period,
  width: number,
  height: number,
): Trace {
  const [blocks, perPixel] = [summaryOf(values), (to - from) / width];
  // One row beyond each edge, so that the line leaves the view.
  const first = Math.max(0, firstAtLeast(times, from) - 1);
  const end = Math.min(times.length, firstAtLeast(times, to) + 1);
  const [low, high] = extremes(values, first, end, blocks);
  const y = (value: number): number =>
    round(high > low ? (height * (high - value)) / (high - low) : height / 2, 1);
  let [path, tops, bottoms] = ['', [] as string[], [] as string[]];
  const close = (): void => {
    if (tops.length > 0) path += `M${tops.join(' ')} ${bottoms.reverse().join(' ')}Z`;
    [tops, bottoms] = [[], []];
  };
  for (let row = first; row < end && perPixel > 0;) {
    const x = ((times[row] ?? 0) - from) / perPixel;
    const edge = from + (Math.floor(x) + 1) * perPixel;
    const next = Math.min(
      end,
      Math.max(
        row + 1,
        firstWhere(times.length, (i) => (times[i] ?? 0) > edge),
      ),
    );
    const [least, most] = extremes(values, row, next, blocks);
    if (least > most) close();
    else {
      tops.push(`${round(x, 1)},${y(most)}`);
      bottoms.push(`${round(x, 1)},${y(least)}`);
    }
    row = next;
  }
  close();
  return { path, low, high };
}
