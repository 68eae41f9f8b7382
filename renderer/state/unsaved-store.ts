// Edits wait here until the core confirms them, so that even a closed window does not lose one.
import type { Edit } from '../../shared/model/edit.ts';

export interface PendingEdit {
  projectId: string;
  edit: Edit;
  order: number;
}

const PREFIX = 'unsaved:';

/** Storage may be full, off or damaged. An edit is still in memory then, and leaving the page is warned against. */
function ifPossible<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const keepPending = (pending: PendingEdit): void =>
  ifPossible(() => localStorage.setItem(PREFIX + pending.edit.token, JSON.stringify(pending)));

export const dropPending = ({ edit }: PendingEdit): void =>
  ifPossible(() => localStorage.removeItem(PREFIX + edit.token));

export function pendingFromBefore(projectId: string): PendingEdit[] {
  return (ifPossible(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => ifPossible(() => JSON.parse(localStorage.getItem(key) ?? '') as PendingEdit) ?? [])
    .filter((pending) => pending.projectId === projectId)
    .sort((a, b) => a.order - b.order);
}
