import { messageOf } from '../../shared/errors.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { ItemDetail, Neighbourhood, Tile } from '../../shared/model/records.ts';
import { app } from '../state/app.svelte.ts';
import { router } from '../state/router.svelte.ts';
import { filterQuery } from '../state/routes.ts';
import { saves } from '../state/saves.svelte.ts';
import { Editor } from './editor.svelte.ts';
import { Pictures } from './pictures.ts';

const STRIP_REACH = 14;
const PRELOADED = [1, 2, -1];

/** Takes the editor from image to image, with the neighbours loaded before they are asked for. */
export class Walker {
  readonly editor = new Editor();
  /** Undefined while it loads, or if there is none. */
  picture = $state.raw<ImageBitmap>();
  /** Why there is no picture. */
  pictureProblem = $state<string>();
  /** Why there is no item. */
  problem = $state<string>();
  around = $state.raw<Neighbourhood>();
  /** The filter that was last walked. */
  lastQuery: string | undefined;

  strip = $derived<Tile[]>(
    this.around ? [...this.around.before, this.around.current, ...this.around.after] : [],
  );
  #place = $derived(this.strip.findIndex(({ id }) => id === this.editor.item?.id));
  /** Counted from 0. The neighbourhood may still be centred on the image before. */
  position = $derived(
    this.around && this.#place >= 0 ? this.around.index - this.around.before.length + this.#place : undefined,
  );

  readonly #pictures = new Pictures();
  #preloaded: { key: string; loading: Promise<ItemDetail> }[] = [];
  #pictureRef: string | undefined;
  #turn = 0;
  #aroundTurn = 0;

  neighbour(step: number): Tile | undefined {
    return this.#place < 0 ? undefined : this.strip[this.#place + step];
  }

  step(by: number): void {
    const { route } = router;
    if (route.view !== 'label') return;
    // From the address, which is ahead of the editor while keys come faster than images.
    const from = this.strip.findIndex(({ key }) => key === route.key);
    const next = from < 0 ? undefined : this.strip[from + by];
    if (next) router.replace({ ...route, key: next.key });
  }

  /** Whatever was loaded ahead may be out of date. */
  forgetPreloaded(): void {
    this.#preloaded = [];
  }

  async open(key: string): Promise<void> {
    const turn = ++this.#turn;
    const { editor } = this;
    if (key !== editor.item?.key) editor.send({ type: 'leave' });
    const { editCount } = editor;
    const early = key === editor.item?.key ? undefined : this.#takePreloaded(key);
    try {
      const item = await (early?.catch(() => this.#fetch(key)) ?? this.#fetch(key));
      if (turn !== this.#turn) return;
      if (key !== editor.item?.key) editor.send({ type: 'leave' });
      else if (editCount !== editor.editCount) return await this.open(key);
      this.problem = undefined;
      editor.load(item);
      void this.#showPicture(item);
    } catch (error) {
      if (turn === this.#turn && !(await this.#followRename(key))) this.problem = messageOf(error);
    }
  }

  async lookAround(id: number, filter: ItemFilter): Promise<void> {
    const turn = ++this.#aroundTurn;
    this.lastQuery = filterQuery(filter);
    const around = await app.call('items.around', { id, filter, reach: STRIP_REACH }).catch(() => undefined);
    if (!around || turn !== this.#aroundTurn) return;
    this.around = around;
    this.#preloaded = PRELOADED.flatMap((step) => this.neighbour(step) ?? []).map(({ key, mediaRef }) => {
      if (mediaRef !== undefined) this.#pictures.preload(mediaRef);
      const loading = this.#takePreloaded(key) ?? this.#fetch(key);
      loading.catch(() => {});
      return { key, loading };
    });
  }

  /** It is taken out, since edits are about to make it stale. */
  #takePreloaded(key: string): Promise<ItemDetail> | undefined {
    const found = this.#preloaded.find((each) => each.key === key);
    this.#preloaded = this.#preloaded.filter((each) => each !== found);
    return found?.loading;
  }

  async #fetch(key: string): Promise<ItemDetail> {
    if (!saves.failure) await saves.flush();
    return app.call('items.get', { key, layerId: TRUTH_LAYER_ID });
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

  async #showPicture({ mediaRef }: ItemDetail): Promise<void> {
    if (mediaRef === this.#pictureRef && this.picture) return;
    [this.#pictureRef, this.picture, this.pictureProblem] = [mediaRef, undefined, undefined];
    if (mediaRef === undefined) return;
    try {
      const picture = await this.#pictures.show(mediaRef);
      if (mediaRef === this.#pictureRef) this.picture = picture;
    } catch (error) {
      if (mediaRef === this.#pictureRef) this.pictureProblem = messageOf(error);
    }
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
