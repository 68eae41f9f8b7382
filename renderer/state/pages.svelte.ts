import { attempt } from './toasts.svelte.ts';

const PAGE_SIZE = 60;

export type PageLoader<T> = (offset: number, limit: number) => Promise<{ total: number; entries: T[] }>;

/** The part of a long list that is in view. An outdated page stays until its successor arrives. */
export class Pages<T> {
  total = $state<number>();
  #pages = $state.raw<Record<number, { entries: T[]; version: string }>>({});
  #wanted = { first: 0, last: 0, version: '' };
  #isLoading = false;
  readonly #loadPage: PageLoader<T>;

  constructor(loadPage: PageLoader<T>, knownTotal?: number) {
    this.#loadPage = loadPage;
    this.total = knownTotal;
  }

  at(index: number): T | undefined {
    return this.#pages[Math.floor(index / PAGE_SIZE)]?.entries[index % PAGE_SIZE];
  }

  /** Pages of another version are loaded again. */
  want(from: number, to: number, version: string): void {
    this.#wanted = { first: Math.floor(from / PAGE_SIZE), last: Math.floor(to / PAGE_SIZE), version };
    if (!this.#isLoading) void this.#load();
  }

  #nextMissing(): number | undefined {
    const { first, last, version } = this.#wanted;
    for (let page = first; page <= last; page++) if (this.#pages[page]?.version !== version) return page;
    return undefined;
  }

  /** One request at a time, so that dragging the scroll bar asks only for where it stops. */
  async #load(): Promise<void> {
    this.#isLoading = true;
    for (let page = this.#nextMissing(); page !== undefined; page = this.#nextMissing()) {
      const { version } = this.#wanted;
      const loaded = await attempt(this.#loadPage(page * PAGE_SIZE, PAGE_SIZE));
      if (!loaded) break;
      const { first, last } = this.#wanted;
      const near = Object.entries(this.#pages).filter(
        ([n]) => Number(n) >= first - 2 && Number(n) <= last + 2,
      );
      this.#pages = { ...Object.fromEntries(near), [page]: { entries: loaded.entries, version } };
      this.total = loaded.total;
    }
    this.#isLoading = false;
  }
}
