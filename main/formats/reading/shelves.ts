import fs from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { makeTemporaryFolder, remove } from '../../system/disk.ts';
import { readRange } from '../files/large-json.ts';

const HELD_ROWS = 10_000;

type Shelved<Row> = [owner: number, row: Row];

/** Sorts rows that come in any order by their owner, on disk. A shelf holds the rows of `span` owners. */
export class Shelves<Row> {
  readonly #span: number;
  readonly #folder = makeTemporaryFolder();
  readonly #file = path.join(this.#folder, 'rows');
  /** For each shelf, the numbers of its stretches of the file. */
  readonly #stretches = new Map<number, number[]>();
  readonly #ends: number[] = [];
  #held: Shelved<Row>[] = [];
  #open: { shelf: number; rows: Map<number, Shelved<Row>[]> } | undefined;

  constructor(span: number) {
    this.#span = Math.max(1, Math.floor(span));
  }

  add(owner: number, row: Row): void {
    if (this.#held.push([owner, row]) >= HELD_ROWS) this.#flush();
  }

  /** In the order in which they came. Ask for owners in rising order. */
  rowsOf(owner: number): Row[] {
    const shelf = Math.floor(owner / this.#span);
    if (this.#open?.shelf !== shelf) {
      this.#flush();
      this.#open = undefined;
      const all = (this.#stretches.get(shelf) ?? []).flatMap(
        (n) =>
          deserialize(readRange(this.#file, this.#ends[n - 1] ?? 0, this.#ends[n] ?? 0)) as Shelved<Row>[],
      );
      this.#open = { shelf, rows: Map.groupBy(all, ([each]) => each) };
    }
    return this.#open.rows.get(owner)?.map(([, row]) => row) ?? [];
  }

  dispose(): void {
    remove(this.#folder);
  }

  #flush(): void {
    const parts = [...Map.groupBy(this.#held, ([owner]) => Math.floor(owner / this.#span))].map(
      ([shelf, rows]) => {
        const [bytes, stretches] = [serialize(rows), this.#stretches.get(shelf) ?? []];
        stretches.push(this.#ends.push((this.#ends.at(-1) ?? 0) + bytes.length) - 1);
        this.#stretches.set(shelf, stretches);
        return bytes;
      },
    );
    fs.appendFileSync(this.#file, Buffer.concat(parts));
    this.#held = [];
  }
}
