import type { Annotation } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { TextTable } from '../../../shared/text-table.ts';
import type { ReadItem } from '../format.ts';
import { Shelves } from '../reading/shelves.ts';
import { Spool } from '../reading/spool.ts';

/** Adds a row to its item. A picture is decoded only as the item is handed on, by the function that this gives. */
export type RowReader = (item: ReadItem, row: JsonObject, index: number) => (() => Annotation[]) | undefined;

/** Of a list of results, which does not say how many images it is about. */
const USUAL_SPAN = 200;

/** One subset's images while its files are read. If those are large, images and rows wait on disk. */
export class SubsetItems {
  readonly #places = new TextTable();
  readonly #inMemory: ReadItem[] = [];
  readonly #onDisk: Spool<ReadItem> | undefined;
  readonly #files: { read: RowReader; shelves: Shelves<[JsonObject, number]> }[] = [];
  readonly #pictures = new Map<ReadItem, (() => Annotation[])[]>();

  constructor(isLarge: boolean) {
    if (isLarge) this.#onDisk = new Spool(1000);
  }

  /** The number of the item for a picture, which `make` gives if no file has named it yet. */
  numberFor(place: string, make: () => ReadItem): number {
    const { size } = this.#places;
    const number = this.#places.add(place);
    if (number < size) return number;
    if (this.#onDisk) this.#onDisk.add(make());
    else this.#inMemory.push(make());
    return number;
  }

  /** Gives the function that takes the rows of one file, which is to be read back in so many `shares`. */
  rowTaker(read: RowReader, shares: number): (number: number, row: JsonObject, index: number) => void {
    if (!this.#onDisk)
      return (number, row, index) => this.#apply(read, this.#inMemory[number] as ReadItem, row, index);
    const shelves = new Shelves<[JsonObject, number]>(this.#places.size / shares || USUAL_SPAN);
    this.#files.push({ read, shelves });
    return (number, row, index) => shelves.add(number, [row, index]);
  }

  *finished(): Generator<ReadItem> {
    let number = 0;
    for (const item of this.#onDisk?.items() ?? this.#inMemory) {
      // A copy, or the spool would hold on to its annotations.
      const own = this.#onDisk ? { ...item, annotations: [] } : item;
      for (const { read, shelves } of this.#files)
        for (const [row, index] of shelves.rowsOf(number)) this.#apply(read, own, row, index);
      const segments = this.#pictures.get(own)?.flatMap((decode) => decode());
      this.#pictures.delete(own);
      yield segments ? { ...own, annotations: [...segments, ...own.annotations] } : own;
      number++;
    }
  }

  dispose(): void {
    this.#onDisk?.dispose();
    for (const { shelves } of this.#files) shelves.dispose();
  }

  #apply(read: RowReader, item: ReadItem, row: JsonObject, index: number): void {
    const picture = read(item, row, index);
    if (picture) this.#pictures.set(item, [...(this.#pictures.get(item) ?? []), picture]);
  }
}
