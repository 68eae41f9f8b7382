import { DEFAULT_SUBSET } from '../../shared/model/dataset.ts';
import type { Item } from '../../shared/model/dataset.ts';
import type { ImportSettings } from '../../shared/model/reports.ts';
import { compareNatural, fold } from '../../shared/text.ts';
import { REFERENCES } from './find-items.ts';
import { itemById, itemByKey, itemsNamedLike, itemsOfMedia, keyForPath, SELECT_ITEMS } from './items.ts';
import type { ItemRow } from './items.ts';
import type { Project } from './project.ts';

export interface Clues {
  item: Item;
  mediaId?: number;
  fingerprint?: string | null;
}

const lastNumberIn = (name: string): number => Number(/(\d+)\D*$/.exec(name)?.[1] ?? -1);

/** Finds the project's item that an incoming one means. No two label files get the same one. */
export class ItemMatcher {
  readonly #project: Project;
  readonly #sourceId: number;
  /** Truth may bring new pictures, so a namesake must prove itself. A model run can only mean ours. */
  readonly #strict: boolean;
  readonly #only: ImportSettings['match'];
  #frames: Map<number, number[]> | undefined;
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
    for (const candidates of this.#candidates(clues)) {
      const free = candidates.filter(
        ({ id }) => id <= this.#lastOldId && !(isDescribed && this.#taken.has(id)),
      );
      const narrowed = narrow(free, clues.item);
      if (narrowed.length !== 1 || !narrowed[0]) continue;
      if (isDescribed) this.#taken.add(narrowed[0].id);
      return narrowed[0];
    }
    return undefined;
  }

  /** A subset's items are its frames, from 0, in the order of their names. */
  #framesOf(): Map<number, number[]> {
    if (this.#frames) return this.#frames;
    const frames = new Map<number, number[]>();
    const rows = this.#project.all<Pick<ItemRow, 'id' | 'name' | 'subset'>>(
      'SELECT id, name, subset FROM items',
    );
    for (const own of Map.groupBy(rows, ({ subset }) => subset).values())
      own
        .sort((a, b) => compareNatural(a.name, b.name))
        .forEach(({ id }, frame) => frames.set(frame, [...(frames.get(frame) ?? []), id]));
    return (this.#frames = frames);
  }

  /** From the surest clue to the weakest. */
  *#candidates({ item, mediaId, fingerprint }: Clues): Generator<ItemRow[]> {
    const project = this.#project;
    if (this.#only === 'key') return yield [itemByKey(project, keyForPath(item.key)) ?? []].flat();
    if (this.#only === 'name') return yield itemsNamedLike(project, item.name);
    if (this.#only === 'frame')
      return yield (this.#framesOf().get(item.frame ?? lastNumberIn(item.name)) ?? []).map((id) =>
        itemById(project, id),
      );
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
  const tests: ((row: ItemRow) => boolean)[] = [
    (row) => row.subset === item.subset,
    (row) => fold(row.name) === fold(item.name),
    (row) => fold(row.extension) === fold(item.extension),
  ];
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), rows);
}
