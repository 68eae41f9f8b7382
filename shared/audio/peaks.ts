import type { Piece, Sound } from './sound.ts';

/** Over all channels. It is what bounds the memory of a long file, at 16 MB. */
const MOST_BUCKETS = 2 ** 21;
const SMALLEST_BUCKET = 128;

/** The lowest and highest sample in each bucket of `size` frames, counted from frame `at`. */
export interface Extremes {
  at: number;
  size: number;
  lows: Float32Array[];
  highs: Float32Array[];
}

export const extremesOf = ({ at, samples }: Piece): Extremes => ({
  at,
  size: 1,
  lows: samples,
  highs: samples,
});

/** The outline of a whole sound, filled as its pieces come. */
export class Peaks implements Extremes {
  readonly at = 0;
  readonly size: number;
  readonly lows: Float32Array[];
  readonly highs: Float32Array[];
  /** The frame that has been reached. */
  end = 0;
  loudest = 0;

  constructor({ frames, channels }: Pick<Sound, 'frames' | 'channels'>) {
    this.size = Math.max(SMALLEST_BUCKET, Math.ceil((frames * channels) / MOST_BUCKETS));
    const filled = (value: number): Float32Array[] =>
      Array.from({ length: channels }, () => new Float32Array(Math.ceil(frames / this.size)).fill(value));
    [this.lows, this.highs] = [filled(Infinity), filled(-Infinity)];
  }

  add({ at, samples }: Piece): void {
    const { size } = this;
    samples.forEach((values, channel) => {
      const [lows, highs] = [this.lows[channel], this.highs[channel]];
      for (let i = Math.max(0, -at); lows && highs && i < values.length;) {
        const bucket = Math.floor((at + i) / size);
        const end = Math.min(values.length, (bucket + 1) * size - at);
        let low = lows[bucket] ?? 0;
        let high = highs[bucket] ?? 0;
        for (; i < end; i++) {
          const value = values[i] ?? 0;
          if (value < low) low = value;
          if (value > high) high = value;
        }
        lows[bucket] = low;
        highs[bucket] = high;
        this.loudest = Math.max(this.loudest, high, -low);
      }
      this.end = Math.max(this.end, at + values.length);
    });
  }
}

/** The lowest and highest of one channel between two frames. The low is the higher where nothing is known. */
export function rangeOf(extremes: Extremes, channel: number, from: number, to: number): [number, number] {
  const { at, size } = extremes;
  const [lows, highs] = [extremes.lows[channel], extremes.highs[channel]];
  let low = Infinity;
  let high = -Infinity;
  if (!lows || !highs) return [low, high];
  const end = Math.min(lows.length, Math.ceil((to - at) / size));
  for (let i = Math.max(0, Math.floor((from - at) / size)); i < end; i++) {
    if ((lows[i] ?? 0) < low) low = lows[i] ?? 0;
    if ((highs[i] ?? 0) > high) high = highs[i] ?? 0;
  }
  return [low, high];
}
