import type { Piece, Sound } from './sound.ts';

/** Over all channels. It is what bounds the memory of a long file, at 16 MB. */
const MOST_BUCKETS = 2 ** 21;
const SMALLEST_BUCKET = 128;
const COARSENING = 32;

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

/** Takes the finer extremes between two frames into the coarser ones. Returns the loudest that it met. */
function merge(fine: Extremes, from: number, to: number, coarse: Extremes): number {
  const { size } = coarse;
  let loudest = 0;
  coarse.lows.forEach((lows, channel) => {
    const highs = coarse.highs[channel] ?? lows;
    const end = Math.min(lows.length, Math.ceil(to / size));
    for (let bucket = Math.max(0, Math.floor(from / size)); bucket < end; bucket++) {
      const [low, high] = rangeOf(fine, channel, bucket * size, (bucket + 1) * size);
      lows[bucket] = Math.min(low, lows[bucket] ?? low);
      highs[bucket] = Math.max(high, highs[bucket] ?? high);
      loudest = Math.max(loudest, high, -low);
    }
  });
  return loudest;
}

/** The outline of a whole sound, filled as its pieces come. */
export class Peaks {
  readonly fine: Extremes;
  readonly #coarse: Extremes;
  /** The frame that has been reached. */
  end = 0;
  loudest = 0;

  constructor({ frames, channels }: Pick<Sound, 'frames' | 'channels'>) {
    const level = (size: number): Extremes => {
      const filled = (value: number): Float32Array[] =>
        Array.from({ length: channels }, () => new Float32Array(Math.ceil(frames / size)).fill(value));
      return { at: 0, size, lows: filled(Infinity), highs: filled(-Infinity) };
    };
    this.fine = level(Math.max(SMALLEST_BUCKET, Math.ceil((frames * channels) / MOST_BUCKETS)));
    this.#coarse = level(this.fine.size * COARSENING);
  }

  add(piece: Piece): void {
    const end = piece.at + (piece.samples[0]?.length ?? 0);
    merge(extremesOf(piece), piece.at, end, this.fine);
    this.loudest = Math.max(this.loudest, merge(this.fine, piece.at, end, this.#coarse));
    this.end = Math.max(this.end, end);
  }

  /** The cheapest that is sharp in columns of so many frames. */
  levelFor(frames: number): Extremes {
    return frames >= 2 * this.#coarse.size ? this.#coarse : this.fine;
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
    const least = lows[i] as number;
    const most = highs[i] as number;
    if (least < low) low = least;
    if (most > high) high = most;
  }
  return [low, high];
}
