import { messageOf } from '../../shared/errors.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { ItemDetail, Neighbourhood, Tile } from '../../shared/model/records.ts';
import { isTyping } from '../commands/keys.ts';
import { app } from '../state/app.svelte.ts';
import { router } from '../state/router.svelte.ts';
import { filterQuery } from '../state/routes.ts';
import { saves } from '../state/saves.svelte.ts';
import { attempt, toasts } from '../state/toasts.svelte.ts';
import { Clipboard } from './clipboard.svelte.ts';
import { Display } from './display.svelte.ts';
import { Editor } from './editor.svelte.ts';

const STRIP_REACH = 14;
const PRELOADED = [1, 2, -1];

/** Takes the editor from item to item, with the neighbours loaded before they are asked for. */
export class Walker {
  readonly editor = new Editor();
  readonly display = new Display();
  readonly clipboard = new Clipboard(this.editor);
  /** Why there is no item. */
  problem = $state<string>();
  around = $state.raw<Neighbourhood>();

  strip = $derived<Tile[]>(
    this.around ? [...this.around.before, this.around.current, ...this.around.after] : [],
  );
  #place = $derived(this.strip.findIndex(({ id }) => id === this.editor.item?.id));
  /** Counted from 0. The neighbourhood may still be centred on the image before. */
  position = $derived(
    this.around && this.#place >= 0 ? this.around.index - this.around.before.length + this.#place : undefined,
  );

  #preloaded: { key: string; loading: Promise<ItemDetail> }[] = [];
  #onArrival: (() => void)[] = [];
  #cameFrom = $state<string>();
  /** The filter that was last walked. */
  #lastQuery: string | undefined;
  #turn = 0;
  #aroundTurn = 0;

  /** In a queue, the image that was just submitted is no neighbour any more. */
  get previousKey(): string | undefined {
    return router.filter.flag === 'queued' ? this.#cameFrom : this.neighbour(-1)?.key;
  }

  neighbour(step: number): Tile | undefined {
    return this.#place < 0 ? undefined : this.strip[this.#place + step];
  }

  step(by: number): void {
    const { route } = router;
    if (route.view !== 'label') return;
    // From the address, which is ahead of the editor while keys come faster than images.
    const from = this.strip.findIndex(({ key }) => key === route.key);
    const next = from < 0 ? undefined : this.strip[from + by];
    if (next) router.replace({ view: 'label', key: next.key, filter: route.filter });
  }

  /** After a verdict: the next image or, at the end of a queue, the first that is still waiting. */
  goOn(): void {
    const { route } = router;
    if (this.neighbour(1)) return this.step(1);
    const isQueue =
      route.view === 'label' && (route.filter.flag === 'queued' || route.filter.status === 'todo');
    if (isQueue) void this.#goRound(route.filter);
    else toasts.show('plain', `That was the last ${this.editor.noun}.`);
  }

  /** Keys may come faster than images. A verdict is meant for the image that the one before led to. */
  whenArrived(act: () => void): void {
    this.#onArrival.push(act);
    this.#runWaiting();
  }

  #runWaiting(): void {
    const hasArrived = (): boolean => {
      const { route } = router;
      const knowsNext = this.neighbour(1) !== undefined || this.around?.current.id === this.editor.item?.id;
      return route.view === 'label' && route.key === this.editor.item?.key && knowsNext;
    };
    while (this.#onArrival.length > 0 && hasArrived()) this.#onArrival.shift()?.();
  }

  async #goRound(filter: ItemFilter): Promise<void> {
    this.dropWaiting();
    const { route } = router;
    const page = (await saves.flush())
      ? await attempt(app.call('items.page', { filter, offset: 0, limit: 2 }))
      : undefined;
    if (router.route !== route) return;
    const next = page?.tiles.find(({ id }) => id !== this.editor.item?.id);
    if (next) return router.replace({ view: 'label', key: next.key, filter });
    if (!page) return;
    toasts.show('good', 'Nothing else is waiting here.');
    router.go({ view: 'explore', filter: { ...filter, flag: undefined, status: undefined } });
  }

  /** Verdicts that were waiting for an image must not land on another. */
  dropWaiting(): void {
    this.#onArrival = [];
  }

  /** Whatever was loaded ahead may be out of date. */
  forgetPreloaded(): void {
    this.#preloaded = [];
  }

  /** Finishes what is being drawn or typed, while its item is still the editor's. */
  async leave(): Promise<void> {
    const field = document.activeElement;
    if (field instanceof HTMLElement && isTyping(field) && field.closest('main')) field.blur();
    this.editor.send({ type: 'leave' });
    // A field hands its text over in a microtask.
    await Promise.resolve();
  }

  /** Goes to the item last edited if the filter is the same as then, or else to the first. */
  async start(filter: ItemFilter): Promise<void> {
    const resumes = this.#lastQuery === filterQuery(filter) && filter.flag !== 'queued';
    const first =
      (resumes ? this.editor.item : undefined) ??
      (await attempt(app.call('items.page', { filter, offset: 0, limit: 1 })))?.tiles[0];
    if (router.route.view !== 'label' || router.route.key !== undefined) return;
    router.replace(first ? { view: 'label', key: first.key, filter } : { view: 'explore', filter });
  }

  async open(key: string): Promise<void> {
    const turn = ++this.#turn;
    const { editor } = this;
    if (key !== editor.item?.key) void this.leave();
    const [{ editCount }, { layerId }] = [editor.document, app];
    const early = key === editor.item?.key ? undefined : this.#takePreloaded(key);
    try {
      const item = await (early?.catch(() => this.#fetch(key)) ?? this.#fetch(key));
      // Something else may have been begun while it loaded.
      if (turn === this.#turn && key !== editor.item?.key) await this.leave();
      if (turn !== this.#turn) return;
      if (key === editor.item?.key && editCount !== editor.document.editCount) return await this.open(key);
      this.problem = undefined;
      if (item.key !== key) router.replace({ view: 'label', key: item.key, filter: router.filter });
      if (item.id !== editor.item?.id) this.#cameFrom = editor.item?.key;
      editor.load(item, layerId);
      this.display.show(item.kind === 'image' ? item.mediaRef : undefined);
      this.#runWaiting();
    } catch (error) {
      if (turn !== this.#turn || (await this.#followRename(key)) || turn !== this.#turn) return;
      this.problem = messageOf(error);
      this.dropWaiting();
    }
  }

  async lookAround(id: number, filter: ItemFilter): Promise<void> {
    const turn = ++this.#aroundTurn;
    this.#lastQuery = filterQuery(filter);
    const around = await app.call('items.around', { id, filter, reach: STRIP_REACH }).catch(() => undefined);
    if (!around || turn !== this.#aroundTurn) return;
    this.around = around;
    this.#runWaiting();
    this.#preloaded = PRELOADED.flatMap((step) => this.neighbour(step) ?? []).map(
      ({ key, kind, mediaRef }) => {
        if (kind === 'image' && mediaRef !== undefined) this.display.preload(mediaRef);
        const loading = this.#takePreloaded(key) ?? this.#fetch(key);
        loading.catch(() => {});
        return { key, loading };
      },
    );
  }

  /** It is taken out, since edits are about to make it stale. */
  #takePreloaded(key: string): Promise<ItemDetail> | undefined {
    const found = this.#preloaded.find((each) => each.key === key);
    this.#preloaded = this.#preloaded.filter((each) => each !== found);
    return found?.loading;
  }

  async #fetch(key: string): Promise<ItemDetail> {
    if (!saves.failure) await saves.flush();
    return app.call('items.get', { key });
  }

  /** The file may have been renamed on disk while it was open here. */
  async #followRename(key: string): Promise<boolean> {
    const { item } = this.editor;
    if (item?.key !== key) return false;
    const around = await app
      .call('items.around', { id: item.id, filter: {}, reach: 0 })
      .catch(() => undefined);
    if (!around) return !app.connected;
    router.replace({ view: 'label', key: around.current.key, filter: router.filter });
    return true;
  }
}

let current: { projectId: string | undefined; walker: Walker; destroy(): void } | undefined;

/** One for each open project, so that the tool, the label and the image outlast a visit to another view. */
export function projectWalker(): Walker {
  if (current && current.projectId === app.project?.id) return current.walker;
  current?.destroy();
  let walker!: Walker;
  // In a root of its own, or its derived state would end with the component that first asked.
  const destroy = $effect.root(() => void (walker = new Walker()));
  current = { projectId: app.project?.id, walker, destroy };
  return walker;
}
