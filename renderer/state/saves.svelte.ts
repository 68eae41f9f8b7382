import { messageOf, UserError } from '../../shared/errors.ts';
import { editWithIds } from '../../shared/model/edit.ts';
import type { Edit } from '../../shared/model/edit.ts';
import { send } from '../bridge/transport.ts';
import { app } from './app.svelte.ts';
import { dropPending, keepPending, pendingFromBefore } from './unsaved-store.ts';
import type { PendingEdit } from './unsaved-store.ts';

const RETRY_MS = 3000;

/** Sends edits in order as they are made. One that fails stays at the front until it is saved. */
class Saves {
  pending = $state.raw<PendingEdit[]>([]);
  /** `isFinal` means that trying again cannot help. */
  failure = $state.raw<{ message: string; isFinal: boolean }>();

  readonly #savedIds = new Map<number, number>();
  #counter = Date.now() * 1000;
  #draining: Promise<void> | undefined;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  /** What a new annotation goes by until it is saved. */
  temporaryId(): number {
    return -++this.#counter;
  }

  add(projectId: string, edit: Edit): void {
    const pending = { projectId, edit: this.#withSavedIds(edit), order: ++this.#counter };
    keepPending(pending);
    this.pending = [...this.pending, pending];
    if (!this.failure) void this.flush();
  }

  /** The id under which an annotation is stored, if it has one by now. */
  savedId(id: number): number {
    return this.#savedIds.get(id) ?? id;
  }

  /** Takes up a project's edits that an earlier window could not save. Another's wait for their own. */
  async switchTo(projectId: string): Promise<void> {
    await this.#draining;
    const inMemory = this.pending.filter((each) => each.projectId === projectId);
    const isNew = ({ edit }: PendingEdit): boolean =>
      !inMemory.some((each) => each.edit.token === edit.token);
    this.pending = [...pendingFromBefore(projectId).filter(isNew), ...inMemory];
    this.failure = undefined;
    if (this.pending.length > 0 && (await this.flush())) app.reload();
  }

  /** Tries to save everything, and says whether that worked. */
  async flush(): Promise<boolean> {
    await (this.#draining ??= this.#drain().finally(() => (this.#draining = undefined)));
    return this.pending.length === 0 || (!this.failure && this.flush());
  }

  /** Gives up the edit at the front, which the core refused for good. */
  discardFailed(): void {
    const [failed, ...rest] = this.pending;
    if (failed) dropPending(failed);
    this.pending = rest;
    void this.flush().then(() => app.reload());
  }

  async #drain(): Promise<void> {
    clearTimeout(this.#retryTimer);
    try {
      for (let next = this.pending[0]; next; next = this.pending[0]) {
        const { add = [] } = next.edit;
        const ids = await send('annotations.edit', next.edit, next.projectId);
        ids.forEach((id, index) => this.#savedIds.set(add[index]?.id ?? 0, id));
        this.pending = this.pending
          .slice(1)
          .map((each) => ({ ...each, edit: this.#withSavedIds(each.edit) }));
        if (ids.length > 0) this.pending.forEach(keepPending);
        dropPending(next);
      }
      this.failure = undefined;
    } catch (error) {
      const isFinal = error instanceof UserError && ['invalid', 'not-found'].includes(error.code);
      this.failure = { message: messageOf(error), isFinal };
      if (!isFinal) this.#retryTimer = setTimeout(() => void this.flush(), RETRY_MS);
    }
  }

  #withSavedIds(edit: Edit): Edit {
    return editWithIds(edit, (id) => this.savedId(id));
  }
}

export const saves = new Saves();
