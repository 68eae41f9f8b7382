import { messageOf } from '../../shared/errors.ts';
import { toasts } from '../state/toasts.svelte.ts';

/** The work that a dialog's button starts, which may outlast the dialog. Make it while the dialog starts. */
export class Submission {
  problem = $state('');
  isBusy = $state(false);
  #isOpen = true;
  readonly #onclose: () => void;

  constructor(onclose: () => void) {
    this.#onclose = onclose;
    $effect(() => () => (this.#isOpen = false));
  }

  /** One at a time, however often Enter is pressed. If the dialog has gone, a failure becomes a toast. */
  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.isBusy) return;
    [this.isBusy, this.problem] = [true, ''];
    try {
      await work();
    } catch (error) {
      if (this.#isOpen) this.problem = messageOf(error);
      else toasts.showFailure(error);
    }
    this.isBusy = false;
  }

  /** Closes this dialog, and never one that has taken its place. */
  close(): void {
    if (this.#isOpen) this.#onclose();
  }
}
