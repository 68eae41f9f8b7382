// Edits wait here until the core confirms them, so that even a closed window does not lose one.
import type { Edit } from '../../shared/model/edit.ts';

export interface PendingEdit {
  projectId: string;
  edit: Edit;
  order: number;
}

const PREFIX = 'unsaved:';

export function keepPending(pending: PendingEdit): void {
  try {
    localStorage.setItem(PREFIX + pending.edit.token, JSON.stringify(pending));
  } catch {
    // Storage is full or off. The edit is still in memory, and leaving the page is warned against.
  }
}

export const dropPending = ({ edit }: PendingEdit): void => localStorage.removeItem(PREFIX + edit.token);

export function pendingFromBefore(projectId: string): PendingEdit[] {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => JSON.parse(localStorage.getItem(key) ?? '{}') as PendingEdit)
    .filter((pending) => pending.projectId === projectId)
    .sort((a, b) => a.order - b.order);
}
