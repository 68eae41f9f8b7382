// A million names in a Set or a Map cost hundreds of megabytes. These keep them in a few flat arrays.

/** Chosen afresh for each run, so that no file can be made to collide. */
const SEED = Math.floor(Math.random() * 2 ** 32);

function hashOf(text: string): number {
  let hash = SEED;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash | 0;
}

function grown(old: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const next = new Int32Array(length);
  next.set(old);
  return next;
}

/** Numbers texts from 0 as they come, and keeps only their hashes: the caller tells true matches from false. */
class HashChains {
  size = 0;
  #hashes = new Int32Array(16);
  /** These two hold a place plus one, so that 0 is none. */
  #earlier = new Int32Array(16);
  #latest = new Int32Array(16);

  add(text: string): number {
    if (this.size === this.#hashes.length) {
      this.#hashes = grown(this.#hashes, 2 * this.size);
      [this.#earlier, this.#latest] = [new Int32Array(2 * this.size), new Int32Array(2 * this.size)];
      for (let place = 0; place < this.size; place++) this.#link(place);
    }
    this.#hashes[this.size] = hashOf(text);
    this.#link(this.size);
    return this.size++;
  }

  /** Goes through the places that may have the text, the latest first, until `isWanted` takes one. */
  find(text: string, isWanted: (place: number) => boolean): number | undefined {
    const hash = hashOf(text);
    let place = (this.#latest[hash & (this.#latest.length - 1)] ?? 0) - 1;
    for (; place >= 0; place = (this.#earlier[place] ?? 0) - 1)
      if (this.#hashes[place] === hash && isWanted(place)) return place;
    return undefined;
  }

  #link(place: number): void {
    const slot = (this.#hashes[place] ?? 0) & (this.#latest.length - 1);
    this.#earlier[place] = this.#latest[slot] ?? 0;
    this.#latest[slot] = place + 1;
  }
}

/** Gives the function that finds the entries with a key, in their order. The keys are not kept. */
export function indexBy<T>(entries: readonly T[], keyOf: (entry: T) => string): (key: string) => T[] {
  const chains = new HashChains();
  for (const entry of entries) chains.add(keyOf(entry));
  return (key) => {
    const found: T[] = [];
    chains.find(
      key,
      (place) => (keyOf(entries[place] as T) === key && found.push(entries[place] as T), false),
    );
    return found.reverse();
  };
}

const TEXTS_PER_PAGE = 1024;

/** A set of texts, each numbered from 0 in the order in which it first came. */
export class TextTable {
  readonly #chains = new HashChains();
  /** Full pages are joined into one string each, which `#ends` divides. */
  readonly #pages: string[] = [];
  #open: string[] = [];
  #ends = new Int32Array(16);

  get size(): number {
    return this.#chains.size;
  }

  at(place: number): string {
    const [page, within] = [this.#pages[Math.floor(place / TEXTS_PER_PAGE)], place % TEXTS_PER_PAGE];
    if (page === undefined) return this.#open[within] ?? '';
    return page.slice(within === 0 ? 0 : this.#ends[place - 1], this.#ends[place]);
  }

  placeOf(text: string): number | undefined {
    return this.#chains.find(text, (place) => this.at(place) === text);
  }

  has(text: string): boolean {
    return this.placeOf(text) !== undefined;
  }

  /** Gives its place, new or old. */
  add(text: string): number {
    const known = this.placeOf(text);
    if (known !== undefined) return known;
    const place = this.#chains.add(text);
    if (place === this.#ends.length) this.#ends = grown(this.#ends, 2 * place);
    this.#ends[place] = (this.#open.length === 0 ? 0 : (this.#ends[place - 1] ?? 0)) + text.length;
    if (this.#open.push(text) === TEXTS_PER_PAGE) {
      this.#pages.push(this.#open.join(''));
      this.#open = [];
    }
    return place;
  }
}

const IDS_PER_WORD = 30;

/** Ids that compare as text. Whole numbers that lie close together take about a byte each. */
export class IdSet {
  readonly #words = new Map<number, number>();
  #texts: TextTable | undefined;

  /** False if it was there already. */
  take(id: string | number): boolean {
    const number = Number(id);
    if (!Number.isSafeInteger(number) || number < 0 || (number !== id && String(number) !== id)) {
      const { size } = (this.#texts ??= new TextTable());
      return this.#texts.add(String(id)) === size;
    }
    const [word, bit] = [Math.floor(number / IDS_PER_WORD), 1 << (number % IDS_PER_WORD)];
    const bits = this.#words.get(word) ?? 0;
    this.#words.set(word, bits | bit);
    return (bits & bit) === 0;
  }
}
