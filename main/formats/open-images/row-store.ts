const CHUNK_BYTES = 1 << 24;
const HEAD_BYTES = 20;

export interface StoredRow {
  table: number;
  line: number;
  text: string;
}

/**
 * Rows by image, for tables in any order. They wait as bytes outside the JavaScript heap, which tens of
 * millions of strings would exhaust. Each row points back to the one before it of the same image.
 */
export class RowStore {
  readonly #chunks: Buffer[] = [];
  readonly #last = new Map<string, number>();
  #used = CHUNK_BYTES;

  add(id: string, { table, line, text }: StoredRow): void {
    const length = Buffer.byteLength(text);
    if (this.#used + HEAD_BYTES + length > CHUNK_BYTES) {
      this.#chunks.push(Buffer.allocUnsafe(Math.max(CHUNK_BYTES, HEAD_BYTES + length)));
      this.#used = 0;
    }
    const [chunk, at, before] = [this.#chunks.at(-1) as Buffer, this.#used, this.#last.get(id)];
    chunk.writeDoubleLE(before ?? -1, at);
    chunk.writeUInt32LE(table, at + 8);
    chunk.writeUInt32LE(line, at + 12);
    chunk.writeUInt32LE(length, at + 16);
    chunk.write(text, at + HEAD_BYTES);
    this.#used += HEAD_BYTES + length;
    // A slice of a string keeps the whole of it alive, so a new key is copied.
    this.#last.set(
      before === undefined ? Buffer.from(id).toString() : id,
      (this.#chunks.length - 1) * CHUNK_BYTES + at,
    );
  }

  *[Symbol.iterator](): Generator<[id: string, rows: StoredRow[]]> {
    for (const [id, last] of this.#last) {
      const rows: StoredRow[] = [];
      for (let place = last; place >= 0;) {
        const [chunk, at] = [this.#chunks[Math.floor(place / CHUNK_BYTES)] as Buffer, place % CHUNK_BYTES];
        const text = chunk.toString('utf8', at + HEAD_BYTES, at + HEAD_BYTES + chunk.readUInt32LE(at + 16));
        rows.push({ table: chunk.readUInt32LE(at + 8), line: chunk.readUInt32LE(at + 12), text });
        place = chunk.readDoubleLE(at);
      }
      yield [id, rows.reverse()];
    }
  }
}
