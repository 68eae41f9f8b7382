// A list of results, read straight from its bytes into columns. That is several times faster than JSON.parse,
// which builds an object for every row. It takes only the usual form, and anything else goes to the reader.

export interface ResultColumns {
  count: number;
  imageIds: Float64Array;
  categoryIds: Float64Array;
  scores: Float64Array;
  /** x, y, w and h of each. NaN for a row with no box. */
  boxes: Float64Array;
  /** Height, width, and where the packed runs start and end in the bytes. Zeros for a row with no such mask. */
  masks: Float64Array;
}

const code = (char: string): number => char.charCodeAt(0);
const [QUOTE, COMMA, COLON, MINUS, DOT, BACKSLASH] = [...'",:-.\\'].map(code) as [
  number,
  number,
  number,
  number,
  number,
  number,
];
const [OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = [...'[]{}'].map(code) as [number, number, number, number];
const POWERS = Array.from({ length: 16 }, (_, i) => Number(`1e${i}`));

const KEYS = [
  'image_id',
  'category_id',
  'score',
  'bbox',
  'segmentation',
  'size',
  'counts',
  'id',
  'area',
  'iscrowd',
] as const;
const SPELLINGS = KEYS.map((key) => Buffer.from(`${key}"`));

class Unusual extends Error {}

class Scanner {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  scan(): ResultColumns {
    let columns = grown(undefined, 1024);
    this.#expect(OPEN_LIST);
    while (this.#peek() !== CLOSE_LIST) {
      if (columns.count > 0) this.#expect(COMMA);
      // The rows so far tell how many there are in all.
      if (columns.count === columns.scores.length)
        columns = grown(columns, Math.ceil(((1.05 * this.#bytes.length) / this.#at) * columns.count));
      this.#row(columns, columns.count++);
    }
    this.#at++;
    if (this.#peek() !== -1) throw new Unusual();
    return columns;
  }

  #row({ imageIds, categoryIds, scores, boxes, masks }: ResultColumns, row: number): void {
    imageIds[row] = categoryIds[row] = scores[row] = boxes[4 * row] = NaN;
    this.#expect(OPEN);
    do {
      const key = this.#key();
      if (key === 'image_id') imageIds[row] = this.#number();
      else if (key === 'category_id') categoryIds[row] = this.#number();
      else if (key === 'score') scores[row] = this.#number();
      else if (key === 'bbox') this.#numbers(boxes, 4 * row, 4);
      else if (key === 'segmentation') this.#mask(masks, 4 * row);
      else this.#number();
    } while (this.#take(COMMA));
    this.#expect(CLOSE);
    if (Number.isNaN((imageIds[row] as number) + (categoryIds[row] as number) + (scores[row] as number)))
      throw new Unusual();
  }

  #mask(masks: Float64Array, start: number): void {
    if (this.#take(OPEN_LIST)) return this.#expect(CLOSE_LIST);
    this.#expect(OPEN);
    do {
      if (this.#key() === 'size') this.#numbers(masks, start, 2);
      else {
        this.#expect(QUOTE);
        masks[start + 2] = this.#at;
        // Packed runs hold no quote, so the first one ends them.
        masks[start + 3] = this.#at = this.#bytes.indexOf(QUOTE, this.#at);
        if (this.#at++ < 0) throw new Unusual();
      }
    } while (this.#take(COMMA));
    this.#expect(CLOSE);
  }

  #key(): (typeof KEYS)[number] {
    this.#expect(QUOTE);
    const [bytes, at] = [this.#bytes, this.#at];
    for (let key = 0; key < KEYS.length; key++) {
      const spelling = SPELLINGS[key] as Buffer;
      let same = 0;
      while (same < spelling.length && bytes[at + same] === spelling[same]) same++;
      if (same < spelling.length) continue;
      this.#at += same;
      this.#expect(COLON);
      return KEYS[key] as (typeof KEYS)[number];
    }
    throw new Unusual();
  }

  #numbers(into: Float64Array, start: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.#expect(i === 0 ? OPEN_LIST : COMMA);
      into[start + i] = this.#number();
    }
    this.#expect(CLOSE_LIST);
  }

  /** Up to 15 digits and their power of ten are exact doubles, so one division rounds as JSON.parse does. */
  #number(): number {
    const bytes = this.#bytes;
    const isNegative = this.#peek() === MINUS;
    const start = this.#at;
    let at = isNegative ? start + 1 : start;
    let whole = 0;
    let digits = 0;
    let point = -1;
    for (
      let byte = bytes[at] as number;
      (byte >= 48 && byte <= 57) || (byte === DOT && point < 0);
      byte = bytes[++at] as number
    ) {
      if (byte === DOT) point = digits;
      else {
        whole = 10 * whole + (byte - 48);
        digits++;
      }
    }
    if (digits === 0) throw new Unusual();
    const hasExponent = ((bytes[at] as number) | 32) === 101;
    if (hasExponent) for (at += 2; (bytes[at] as number) >= 48 && (bytes[at] as number) <= 57;) at++;
    this.#at = at;
    const value =
      hasExponent || digits > 15
        ? Number(bytes.toString('latin1', start, at))
        : (isNegative ? -whole : whole) / (POWERS[point < 0 ? 0 : digits - point] as number);
    if (!Number.isFinite(value)) throw new Unusual();
    return value;
  }

  /** The next byte that is no blank, or -1 at the end. */
  #peek(): number {
    let byte = this.#bytes[this.#at] ?? -1;
    while (byte === 32 || byte === 10 || byte === 13 || byte === 9) byte = this.#bytes[++this.#at] ?? -1;
    return byte;
  }

  #take(byte: number): boolean {
    if (this.#peek() !== byte) return false;
    this.#at++;
    return true;
  }

  #expect(byte: number): void {
    if (!this.#take(byte)) throw new Unusual();
  }
}

function grown(old: ResultColumns | undefined, rows: number): ResultColumns {
  const column = (name: Exclude<keyof ResultColumns, 'count'>, width: number): Float64Array => {
    const values = new Float64Array(width * rows);
    values.set(old?.[name] ?? []);
    return values;
  };
  return {
    count: old?.count ?? 0,
    imageIds: column('imageIds', 1),
    categoryIds: column('categoryIds', 1),
    scores: column('scores', 1),
    boxes: column('boxes', 4),
    masks: column('masks', 4),
  };
}

export function scanResults(bytes: Buffer): ResultColumns | undefined {
  try {
    return new Scanner(bytes).scan();
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

let unpacked = new Int32Array(1 << 12);

/** A row's runs, which hold until the next call. Undefined if they are damaged, or do not cover its size. */
export function unpackRow(bytes: Uint8Array, { masks }: ResultColumns, row: number): Int32Array | undefined {
  const [start, end] = [masks[4 * row + 2] as number, masks[4 * row + 3] as number];
  if (unpacked.length < end - start) unpacked = new Int32Array(2 * (end - start));
  const runs = unpacked;
  let count = 0;
  let pixels = 0;
  let faults = 0;
  for (let at = start; at < end; count++) {
    let value = 0;
    let shift = 0;
    let bits;
    do {
      // JSON doubles a backslash.
      if (bytes[at] === BACKSLASH) at++;
      bits = (bytes[at++] as number) - 48;
      faults |= bits & ~63;
      value |= (bits & 31) << shift;
      shift += 5;
    } while (bits & 32 && at < end);
    if (bits & 16 && shift < 32) value |= -1 << shift;
    if (count > 2) value += runs[count - 2] as number;
    runs[count] = value;
    pixels += value;
    faults |= value >> 31;
  }
  return faults === 0 && pixels === (masks[4 * row] as number) * (masks[4 * row + 1] as number)
    ? runs.subarray(0, count)
    : undefined;
}
