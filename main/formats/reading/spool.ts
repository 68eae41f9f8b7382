import fs from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Item } from '../../../shared/model/dataset.ts';
import { makeTemporaryFolder, remove } from '../../system/disk.ts';
import { collectEagerly } from '../../system/memory.ts';
import { readRange } from '../files/large-json.ts';

/** A dataset with fewer items and annotations than this never goes to disk. */
const HELD_RECORDS = 60_000;
const RECORDS_PER_PAGE = 1000;

/** Keeps what a reader produced so that it can be gone through again, in bounded memory. */
export class Spool<Kept extends object = Item> {
  #pages: Kept[][] = [[]];
  #records = 0;
  #file: string | undefined;
  /** Where each page ends in the file. */
  readonly #ends: number[] = [];
  readonly #pageRecords: number;
  readonly #heldPages: number;

  constructor(heldRecords = HELD_RECORDS) {
    this.#pageRecords = Math.min(heldRecords, RECORDS_PER_PAGE);
    this.#heldPages = heldRecords / this.#pageRecords;
  }

  add(item: Kept): void {
    this.#pages.at(-1)?.push(item);
    this.#records += 1 + ((item as Partial<Item>).annotations?.length ?? 0);
    if (this.#records < this.#pageRecords) return;
    if (this.#file !== undefined || this.#pages.length >= this.#heldPages) this.#write();
    this.#pages.push([]);
    this.#records = 0;
  }

  *items(): Generator<Kept> {
    for (const [page, end] of this.#ends.entries())
      yield* deserialize(readRange(this.#file ?? '', this.#ends[page - 1] ?? 0, end)) as Kept[];
    for (const page of this.#pages) yield* page;
  }

  dispose(): void {
    if (this.#file !== undefined) remove(path.dirname(this.#file));
  }

  #write(): void {
    if (this.#file === undefined) collectEagerly();
    this.#file ??= path.join(makeTemporaryFolder(), 'items');
    for (const page of this.#pages) {
      const bytes = serialize(page);
      fs.appendFileSync(this.#file, bytes);
      this.#ends.push((this.#ends.at(-1) ?? 0) + bytes.length);
    }
    this.#pages = [];
  }
}
