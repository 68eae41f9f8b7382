import type { ItemFilter } from '../../../shared/model/filter.ts';
import type { Tile } from '../../../shared/model/records.ts';
import { app } from '../../state/app.svelte.ts';
import { attempt } from '../../state/toasts.svelte.ts';

const PAGE_SIZE = 60;

interface Page {
  tiles: Tile[];
  revision: number;
}

/** The part of a filter's items that is in view. An outdated page stays until its successor arrives. */
export class TilePages {
  total = $state<number>();
  #pages = $state.raw<Record<number, Page>>({});
  #wanted = { first: 0, last: 0, revision: 0 };
  #isLoading = false;
  readonly #filter: ItemFilter;

  constructor(filter: ItemFilter, knownTotal?: number) {
    this.#filter = filter;
    this.total = knownTotal;
  }

  at(index: number): Tile | undefined {
    return this.#pages[Math.floor(index / PAGE_SIZE)]?.tiles[index % PAGE_SIZE];
  }

  want(from: number, to: number, revision: number): void {
    this.#wanted = { first: Math.floor(from / PAGE_SIZE), last: Math.floor(to / PAGE_SIZE), revision };
    if (!this.#isLoading) void this.#load();
  }

  #nextMissing(): number | undefined {
    const { first, last, revision } = this.#wanted;
    for (let page = first; page <= last; page++) if (this.#pages[page]?.revision !== revision) return page;
    return undefined;
  }

  /** One request at a time, so that dragging the scroll bar asks only for where it stops. */
  async #load(): Promise<void> {
    this.#isLoading = true;
    for (let page = this.#nextMissing(); page !== undefined; page = this.#nextMissing()) {
      const { revision } = this.#wanted;
      const loaded = await attempt(
        app.call('items.page', { filter: this.#filter, offset: page * PAGE_SIZE, limit: PAGE_SIZE }),
      );
      if (!loaded) break;
      const { first, last } = this.#wanted;
      const near = Object.entries(this.#pages).filter(
        ([n]) => Number(n) >= first - 2 && Number(n) <= last + 2,
      );
      this.#pages = { ...Object.fromEntries(near), [page]: { tiles: loaded.tiles, revision } };
      this.total = loaded.total;
    }
    this.#isLoading = false;
  }
}
