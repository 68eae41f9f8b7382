import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import type { ImportSettings } from '../../../shared/model/reports.ts';
import { compareNatural, fold } from '../../../shared/text.ts';
import { folderOf } from '../../formats/files/paths.ts';
import { isImageName } from '../../media/encoding.ts';
import { REFERENCES } from './find-items.ts';
import {
  itemById,
  itemByKey,
  itemsNamedLike,
  itemsOfMedia,
  keyForPath,
  SELECT_ITEMS,
} from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import type { Project } from '../project.ts';

export interface Clues {
  item: Item;
  mediaId?: number;
  fingerprint?: string | null;
}

type Framed = Pick<ItemRow, 'id' | 'name' | 'subset' | 'frame_number'>;

/** By each test that any of them passes. */
const narrowed = <T>(all: T[], tests: ((each: T) => boolean)[]): T[] =>
  tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), all);

const lastNumberIn = (name: string): number => Number(/(\d+)\D*$/.exec(name)?.[1] ?? -1);

/** Finds the project's item that an incoming one means. No two label files get the same one. */
export class ItemMatcher {
  readonly #project: Project;
  readonly #sourceId: number;
  /** Truth may bring new pictures, so a namesake must prove itself. A model run can only mean ours. */
  readonly #strict: boolean;
  readonly #only: ImportSettings['match'];
  #sequences: { first: Framed; ids: Map<number, number> }[] | undefined;
  readonly #lastOldId: number;
  readonly #taken = new Set<number>();

  constructor(project: Project, sourceId: number, strict: boolean, only?: ImportSettings['match']) {
    this.#only = only;
    this.#project = project;
    this.#sourceId = sourceId;
    this.#strict = strict;
    this.#lastOldId = project.count('SELECT max(id) FROM items');
  }

  get projectWasEmpty(): boolean {
    return this.#lastOldId === 0;
  }

  find(clues: Clues, isDescribed: boolean): ItemRow | undefined {
    if (this.projectWasEmpty) return undefined;
    // Its file is its first image, which may be an item too.
    const isFolderOfFrames = clues.item.kind === 'video' && isImageName(clues.item.extension);
    for (const candidates of this.#candidates(clues)) {
      const free = candidates.filter(
        ({ id, kind }) =>
          id <= this.#lastOldId &&
          !(isDescribed && this.#taken.has(id)) &&
          (kind === 'video' || !isFolderOfFrames),
      );
      const [row, another] = narrow(free, clues.item);
      if (!row || another) continue;
      if (isDescribed) this.#taken.add(row.id);
      return row;
    }
    return undefined;
  }

  /** A sequence is the items of one subset and folder. Without numbers of their own, they count in the order of their names. */
  #frameOf(item: Item): ItemRow[] {
    this.#sequences ??= Array.from(
      Map.groupBy(
        this.#project.all<Framed>('SELECT id, name, subset, frame_number FROM items'),
        ({ name, subset }) => `${subset}\0${folderOf(name)}`,
      ).values(),
      (own) => ({
        first: own[0] as Framed,
        ids: new Map(
          own
            .sort((a, b) => compareNatural(a.name, b.name))
            .map(({ id, frame_number }, place) => [frame_number ?? place, id]),
        ),
      }),
    );
    const [sequence, another] = narrowed(this.#sequences, [
      ({ first }) => fold(folderOf(first.name)) === fold(folderOf(item.name)),
      ({ first }) => first.subset === item.subset,
    ]);
    const id = another ? undefined : sequence?.ids.get(item.frame ?? lastNumberIn(item.name));
    return id === undefined ? [] : [itemById(this.#project, id)];
  }

  hasNamesake({ name }: Item): boolean {
    return (
      !this.projectWasEmpty && itemsNamedLike(this.#project, name).some(({ id }) => id <= this.#lastOldId)
    );
  }

  /** From the surest clue to the weakest. */
  *#candidates({ item, mediaId, fingerprint }: Clues): Generator<ItemRow[]> {
    const project = this.#project;
    if (this.#only === 'key') return yield [itemByKey(project, keyForPath(item.key)) ?? []].flat();
    if (this.#only === 'name') return yield itemsNamedLike(project, item.name);
    if (this.#only === 'frame') return yield this.#frameOf(item);
    if (mediaId !== undefined) yield itemsOfMedia(project, mediaId);
    // The image may have been renamed since, while its label file kept the old name.
    if (item.file === undefined) {
      const sql = `${SELECT_ITEMS} WHERE items.id IN (SELECT item_id FROM item_sources WHERE source_id = ? AND key = ?)`;
      yield project.all(sql, this.#sourceId, item.key);
    }
    if (item.name === '') {
      const spellings = [item.sourceId, String(item.sourceId), Number(item.sourceId)].map((id) =>
        JSON.stringify(id),
      );
      yield project.all(`${SELECT_ITEMS} WHERE stated_id IN (?, ?, ?)`, ...spellings);
      yield itemsNamedLike(project, String(item.sourceId));
      return;
    }
    const compared = (row: ItemRow): boolean => Boolean(fingerprint && row.fingerprint);
    const mayBeSame = (row: ItemRow): boolean => {
      if (!this.#strict) return true;
      if (compared(row)) return row.fingerprint === fingerprint;
      return row.subset === item.subset || [row.subset, item.subset].includes(DEFAULT_SUBSET);
    };
    yield [itemByKey(project, keyForPath(item.key)) ?? []].flat().filter(mayBeSame);
    yield itemsNamedLike(project, item.name).filter(mayBeSame);
    if (item.file === undefined && item.extension === '' && item.sourceId !== undefined)
      yield REFERENCES.sourceId(project, String(item.sourceId)).filter(
        (row) => typeof item.sourceId === 'string' && mayBeSame(row),
      );
    // A payload's reference id may be either of the ids that the item has here.
    if (item.externalId !== undefined && !this.#strict)
      for (const way of [REFERENCES.externalId, REFERENCES.sourceId]) yield way(project, item.externalId);
  }
}

/** Among namesakes, those that also share the subset, the whole name and the extension. */
function narrow(rows: ItemRow[], item: Item): ItemRow[] {
  return narrowed(rows, [
    (row) => row.subset === item.subset,
    (row) => fold(row.name) === fold(item.name),
    (row) => fold(row.extension) === fold(item.extension),
  ]);
}
