import { messageOf, UserError } from '../../shared/errors.ts';
import { desktop } from '../bridge/transport.ts';

export interface Toast {
  id: number;
  tone: 'plain' | 'good' | 'error';
  message: string;
  action?: { title: string; run(): void };
}

const SHOWN_MS = { plain: 2500, good: 9000, error: 10_000 };

class Toasts {
  list = $state.raw<Toast[]>([]);
  #nextId = 1;

  show(tone: Toast['tone'], message: string, action?: Toast['action']): void {
    const id = this.#nextId++;
    if (action?.title === 'Undo') this.withdrawUndo();
    // Passing remarks replace each other, so holding undo does not stack them.
    const kept = this.list.filter((toast) => toast.tone !== 'plain' && toast.message !== message);
    this.list = [...kept.slice(-2), { id, tone, message, action }];
    setTimeout(() => this.dismiss(id), SHOWN_MS[tone]);
  }

  showFailure(error: unknown): void {
    this.show(error instanceof UserError && error.code === 'cancelled' ? 'plain' : 'error', messageOf(error));
  }

  /** Says that something was written, and on the desktop offers to show it in its folder. */
  showWritten(message: string, path: string): void {
    this.show('good', message, desktop && { title: 'Show', run: () => desktop?.showInFolder(path) });
  }

  /** Only the latest step can be undone, so only one toast offers it. */
  withdrawUndo(): void {
    this.list = this.list.filter(({ action }) => action?.title !== 'Undo');
  }

  dismiss(id: number): void {
    this.list = this.list.filter((toast) => toast.id !== id);
  }
}

export const toasts = new Toasts();

/** Awaits some work, and shows why if it fails. Gives undefined then. */
export async function attempt<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    toasts.showFailure(error);
    return undefined;
  }
}
