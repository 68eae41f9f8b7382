import { MOST_IDS } from '../../../shared/model/filter.ts';
import type { ItemFilter, Selection } from '../../../shared/model/filter.ts';
import { formatCount } from '../../../shared/text.ts';
import { app } from '../../state/app.svelte.ts';
import { attempt, toasts } from '../../state/toasts.svelte.ts';

/** What is selected among the images or objects of one filter: "these", or "all but these". */
export class Choosing {
  readonly of: 'items' | 'objects';
  total = $state<number>();
  #isAll = $state(false);
  #listed = $state.raw<ReadonlySet<number>>(new Set());
  #anchor: number | undefined;
  readonly #among: ItemFilter;

  count = $derived(this.#isAll ? Math.max(0, (this.total ?? 0) - this.#listed.size) : this.#listed.size);

  constructor(of: 'items' | 'objects', among: ItemFilter) {
    this.of = of;
    this.#among = among;
  }

  /** Selects just what is chosen. */
  get filter(): ItemFilter {
    const ids = [...this.#listed];
    const selection: Selection = this.#isAll ? { all: true, excluded: ids } : { all: false, included: ids };
    return { ...this.#among, [this.of]: selection };
  }

  has(id: number): boolean {
    return this.#listed.has(id) !== this.#isAll;
  }

  setAll(isAll: boolean): void {
    [this.#isAll, this.#listed, this.#anchor] = [isAll, new Set(), undefined];
  }

  /** With `spans`, everything from the entry that was picked before is selected. */
  async pick(id: number, index: number, spans: boolean): Promise<void> {
    const anchor = this.#anchor;
    this.#anchor = index;
    if (!spans || anchor === undefined) return this.#set([id], !this.has(id));
    const range = { offset: Math.min(anchor, index), limit: Math.abs(anchor - index) + 1 };
    if (range.limit > MOST_IDS)
      return toasts.show(
        'plain',
        `A range can hold ${formatCount(MOST_IDS)}. Narrow the query and select all instead.`,
      );
    this.#set((await attempt(app.call(`${this.of}.ids`, { filter: this.#among, ...range }))) ?? [], true);
  }

  /** For an entry's link, which opens it unless a selection is being made. */
  onLink(event: MouseEvent | KeyboardEvent, id: number, index: number): void {
    const picks =
      'key' in event
        ? event.key === ' '
        : event.detail > 0 && (this.count > 0 || event.shiftKey || event.ctrlKey || event.metaKey);
    if (!picks) return;
    event.preventDefault();
    void this.pick(id, index, event.shiftKey);
  }

  #set(ids: number[], isOn: boolean): void {
    const listed = new Set(this.#listed);
    for (const id of ids) {
      if (isOn === this.#isAll) listed.delete(id);
      else listed.add(id);
    }
    this.#listed = listed;
  }
}
