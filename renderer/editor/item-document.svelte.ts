import { patched, withEdit } from '../../shared/model/edit.ts';
import type { Changes, Edit } from '../../shared/model/edit.ts';
import type { AnnotationRecord, ItemDetail } from '../../shared/model/records.ts';
import { app } from '../state/app.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { saves } from '../state/saves.svelte.ts';
import type { Lens } from './lens.ts';

/** A longer silence than this is a break, and does not count as work. */
const LONGEST_PAUSE_MS = 60_000;

/** The item being edited. An edit shows here at once, and is queued to be saved. */
export class ItemDocument {
  item = $state.raw<ItemDetail>();
  /** Counts the edits made here, so that a load can tell that it has been overtaken. */
  editCount = 0;
  #layerId = 0;
  #lastActive = 0;
  #unreportedMs = 0;

  /** Pre-labels that still await a verdict, with the user's changes, whatever their confidence. */
  undecided = $derived.by((): AnnotationRecord[] => {
    const { prelabels = [], review = {} } = this.item ?? {};
    return prelabels.flatMap((record) => {
      const verdict = review[record.id];
      return typeof verdict === 'string' ? [] : [verdict ? patched(record, verdict) : record];
    });
  });
  /** Those of them that pass the confidence slider, or that the user has corrected. */
  prelabels = $derived(
    this.undecided.filter(
      ({ id, score = 1 }) => score >= preferences.leastConfidence || this.item?.review?.[id],
    ),
  );
  /** Set by the editor of another kind of media. */
  fitted = $state.raw<{ lens: Lens; itemId: number | undefined }>();
  lens = $derived(this.fitted?.itemId === this.item?.id ? this.fitted?.lens : undefined);
  /** The item's own annotations, and then the pre-labels on show. */
  all = $derived([...(this.item?.annotations ?? []), ...this.prelabels]);
  /** Those in view. */
  annotations = $derived(this.lens?.view?.(this.all) ?? this.all);

  /** Shows an item as stored, with any of its edits that are still waiting to be saved. */
  load(item: ItemDetail, layerId: number): void {
    if (item.id !== this.item?.id) [this.#lastActive, this.#unreportedMs] = [performance.now(), 0];
    const waiting = saves.pending.filter(({ edit }) => edit.itemId === item.id && edit.layerId === layerId);
    this.item = waiting.reduce((shown, { edit }) => withEdit(shown, edit), item);
    this.#layerId = layerId;
  }

  noteActivity(): void {
    const pause = performance.now() - this.#lastActive;
    this.#lastActive += pause;
    if (pause <= LONGEST_PAUSE_MS) this.#unreportedMs += pause;
  }

  /** Changes to what is in view. */
  commit(title: string, changes: Changes): void {
    this.commitStored(title, this.lens?.translate?.(changes) ?? changes);
  }

  commitStored(title: string, changes: Changes): void {
    const { item } = this;
    if (!item || !app.project) return;
    this.noteActivity();
    const edit: Edit = {
      ...this.#withPrelabelsApart(item, changes),
      token: crypto.randomUUID(),
      title: title.slice(0, 200),
      itemId: item.id,
      layerId: this.#layerId,
      author: app.author,
      seconds: Math.round(this.#unreportedMs) / 1000,
    };
    this.#unreportedMs = 0;
    saves.add(app.project.id, edit);
    this.item = withEdit(item, edit);
    this.editCount++;
  }

  /** Pre-labels are never changed in their own layer: changing one drafts it, and deleting one rejects it. */
  #withPrelabelsApart({ prelabels, review: before }: ItemDetail, changes: Changes): Changes {
    const { add, update, remove } = changes;
    if (prelabels.length === 0 || changes.review === null || !(add || update || remove || changes.review))
      return changes;
    const isPrelabel = (id: number): boolean => prelabels.some((record) => record.id === id);
    const review = { ...before, ...changes.review };
    for (const { id, relations, parentId, ...patch } of update ?? []) {
      const draft = review[id];
      if (isPrelabel(id) && typeof draft !== 'string') review[id] = { ...draft, ...patch };
    }
    for (const id of remove ?? []) if (isPrelabel(id)) review[id] = 'rejected';
    return {
      ...changes,
      review,
      update: update?.filter(({ id }) => !isPrelabel(id)),
      remove: remove?.filter((id) => !isPrelabel(id)),
    };
  }
}
