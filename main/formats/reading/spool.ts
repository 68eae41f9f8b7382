import fs from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Item } from '../../../shared/model/dataset.ts';
import { makeTemporaryFolder, remove } from '../../system/disk.ts';
import { collectEagerly } from '../../system/memory.ts';

/** Items and annotations held in memory before a batch goes to disk. */
const BATCH_RECORDS = 60_000;

/** Keeps what a reader produced so that it can be gone through again, in bounded memory. */
export class Spool<Kept extends Pick<Item, 'annotations'> = Item> {
  #batch: Kept[] = [];
  #records = 0;
  #folder: string | undefined;
  readonly #files: string[] = [];
  readonly #batchRecords: number;

  constructor(batchRecords = BATCH_RECORDS) {
    this.#batchRecords = batchRecords;
  }

  add(item: Kept): void {
    this.#batch.push(item);
    this.#records += 1 + item.annotations.length;
    if (this.#records < this.#batchRecords) return;
    if (this.#files.length === 0) collectEagerly();
    const file = path.join((this.#folder ??= makeTemporaryFolder()), String(this.#files.length));
    fs.writeFileSync(file, serialize(this.#batch));
    this.#files.push(file);
    this.#batch = [];
    this.#records = 0;
  }

  *items(): Generator<Kept> {
    for (const file of this.#files) yield* deserialize(fs.readFileSync(file)) as Kept[];
    yield* this.#batch;
  }

  dispose(): void {
    if (this.#folder) remove(this.#folder);
  }
}
