// Finds hashes that differ in few bits without trying them all. Each table files every hash under another
// handful of its bits, and two close hashes almost surely agree on one such handful.
import { MIRROR_MASKS, WINDOWS } from '../../media/looks/hashes.ts';

const TABLES = 20;
const MOST_DIFFERING = 14;
/** A bucket fuller than this holds look-alikes, of which a few are enough. */
const MOST_TRIED = 64;

export interface Candidate {
  /** The place, among those indexed, of the picture that may be a window of the one asked about. */
  index: number;
  mirror: number;
  window: number;
  distance: number;
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

interface Table {
  low: number;
  high: number;
  /** Where each bucket begins in `entries`. */
  starts: Int32Array;
  /** Two words and a number for each hash, so that a bucket is read in one sweep. */
  entries: Int32Array;
}

export class HashIndex {
  readonly #tables: Table[];
  readonly #shift: number;

  /** Takes each picture's window hashes, and files its whole picture in all four mirrorings. */
  constructor(pictures: readonly Int32Array[]) {
    const count = pictures.length * MIRROR_MASKS.length;
    const bits = Math.min(20, Math.max(11, Math.round(Math.log2(count + 1))));
    this.#shift = 32 - bits - 1;
    let seed = 1;
    const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
    this.#tables = Array.from({ length: TABLES }, () => {
      const chosen = new Set<number>();
      // Coarse waves, which come first, survive more.
      while (chosen.size < bits) chosen.add(Math.floor(64 * random() ** 1.3));
      const word = (first: number): number =>
        [...chosen].reduce((mask, bit) => (bit >> 5 === first >> 5 ? mask | (1 << bit) : mask), 0);
      return this.#fill(
        {
          low: word(0),
          high: word(32),
          starts: new Int32Array(2 ** (bits + 1) + 1),
          entries: new Int32Array(3 * count),
        },
        pictures,
      );
    });
  }

  /** The closest few pictures that may be a window of this one, each with its best window. */
  candidates(hashes: Int32Array, isWanted: (index: number) => boolean, most: number): Candidate[] {
    const best = new Map<number, Candidate>();
    for (const table of this.#tables) {
      const { starts, entries } = table;
      for (let window = 0; window < WINDOWS.length; window++) {
        const low = hashes[2 * window] as number;
        const high = hashes[2 * window + 1] as number;
        const bucket = this.#bucket(table, low, high);
        const [start, size] = [
          starts[bucket] as number,
          (starts[bucket + 1] as number) - (starts[bucket] as number),
        ];
        // Each picture tries another part of a crowded bucket, so that together they cover it.
        const first = size > MOST_TRIED ? start + (((low ^ high) >>> 1) % (size - MOST_TRIED + 1)) : start;
        for (let at = 3 * first, end = at + 3 * Math.min(size, MOST_TRIED); at < end; at += 3) {
          const distance =
            bitCount(low ^ (entries[at] as number)) + bitCount(high ^ (entries[at + 1] as number));
          if (distance > MOST_DIFFERING) continue;
          const entry = entries[at + 2] as number;
          if (distance < (best.get(entry)?.distance ?? Infinity) && isWanted(entry >> 2))
            best.set(entry, { index: entry >> 2, mirror: entry & 3, window, distance });
        }
      }
    }
    return [...best.values()].sort((a, b) => a.distance - b.distance || a.index - b.index).slice(0, most);
  }

  #bucket(table: Table, low: number, high: number): number {
    const mixed = Math.imul(low & table.low, 0x9e3779b1) ^ Math.imul(high & table.high, 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> this.#shift;
  }

  #fill(table: Table, pictures: readonly Int32Array[]): Table {
    const { starts, entries } = table;
    const forEach = (visit: (bucket: number, low: number, high: number, entry: number) => void): void =>
      pictures.forEach((hashes, index) =>
        MIRROR_MASKS.forEach((masks, mirror) => {
          const [low, high] = [(hashes[0] as number) ^ masks[0], (hashes[1] as number) ^ masks[1]];
          visit(this.#bucket(table, low, high), low, high, 4 * index + mirror);
        }),
      );
    forEach((bucket) => (starts[bucket] as number)++);
    for (let bucket = 1; bucket < starts.length; bucket++)
      (starts[bucket] as number) += starts[bucket - 1] as number;
    forEach((bucket, low, high, entry) => {
      const at = 3 * --(starts[bucket] as number);
      entries[at] = low;
      entries[at + 1] = high;
      entries[at + 2] = entry;
    });
    return table;
  }
}
