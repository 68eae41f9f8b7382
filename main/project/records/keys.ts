// Global keys and external ids. The good entries of a request go through even when others are refused.
import type { FoundItem, KeyAssignment, KeyReport, KeyStatus } from '../../../shared/model/explore.ts';
import { counted, fold } from '../../../shared/text.ts';
import { change } from '../history/history.ts';
import { itemByKey, MAX_KEY_LENGTH } from './items.ts';
import type { Project } from '../project.ts';
import { itemNoun } from '../tallies/kinds.ts';

export const keyStatus = (successes: number, failures: number): KeyStatus =>
  failures === 0 ? 'SUCCESS' : successes === 0 ? 'FAILURE' : 'PARTIAL SUCCESS';

function faultIn(key: string): string | undefined {
  if (key === '' || [...key].length > MAX_KEY_LENGTH)
    return `A global key has 1 to ${MAX_KEY_LENGTH} characters.`;
  return key === key.trim() ? undefined : 'A global key cannot start or end with a space.';
}

function foundWhere(project: Project, test: string, value: string | number): FoundItem[] {
  return project
    .all<FoundItem & { externalId: string | null }>(
      `SELECT id, key AS globalKey, external_id AS externalId FROM items WHERE ${test} = ? ORDER BY id`,
      value,
    )
    .map((row) => ({ ...row, externalId: row.externalId ?? undefined }));
}

interface Entry {
  assignment: KeyAssignment;
  id?: number;
  error?: string;
}

function checked(project: Project, assignments: readonly KeyAssignment[]): Entry[] {
  const entries = assignments.map((assignment): Entry => ({
    assignment,
    id: itemByKey(project, assignment.item)?.id,
  }));
  const byItem = Map.groupBy(entries, ({ id }) => id);
  const byKey = Map.groupBy(entries, ({ assignment }) => assignment.globalKey && fold(assignment.globalKey));
  for (const entry of entries) {
    const { item, globalKey } = entry.assignment;
    if (entry.id === undefined) entry.error = `No item has the key "${item}".`;
    else if (byItem.get(entry.id)?.length !== 1)
      entry.error = 'This item is named more than once in the request.';
    else if (globalKey === undefined) continue;
    else if (faultIn(globalKey)) entry.error = faultIn(globalKey);
    else if (byKey.get(fold(globalKey))?.length !== 1)
      entry.error = 'This global key is given more than once in the request.';
  }
  // A key is free if its holder gets another in the same request, and each refusal can undo that for the next.
  const isRekeyed = (id: number): boolean =>
    byItem.get(id)?.some(({ error, assignment }) => !error && assignment.globalKey !== undefined) ?? false;
  const waiting = entries.flatMap((entry) => {
    const holder =
      entry.error || entry.assignment.globalKey === undefined
        ? undefined
        : itemByKey(project, entry.assignment.globalKey);
    return holder ? { entry, holder } : [];
  });
  for (let isSettled = false; !isSettled;) {
    const refused = waiting.filter(({ entry, holder }) => !entry.error && !isRekeyed(holder.id));
    for (const { entry, holder } of refused)
      entry.error = `Another item has the key "${holder.key}". Case does not count.`;
    isSettled = refused.length === 0;
  }
  return entries;
}

export function assignKeys(
  project: Project,
  assignments: readonly KeyAssignment[],
): KeyReport<FoundItem, KeyAssignment> {
  type Report = KeyReport<FoundItem, KeyAssignment>;
  const title = ({ results }: Report): string =>
    `Assign keys to ${counted(results.length, itemNoun(project))}`;
  return change(project, { title }, (): Report => {
    const entries = checked(project, assignments);
    const good = entries.flatMap(({ id, error, assignment }) =>
      id === undefined || error ? [] : { id, ...assignment },
    );
    // Items may swap keys, so the old ones are freed first. No real key starts with a space.
    for (const { id, globalKey } of good)
      if (globalKey !== undefined && itemByKey(project, globalKey)?.id !== id)
        project.update('items', id, { key_fold: ` ${id}` });
    for (const { id, globalKey, externalId } of good) {
      if (globalKey !== undefined) project.update('items', id, { key: globalKey, key_fold: fold(globalKey) });
      if (externalId !== undefined) project.update('items', id, { external_id: externalId || null });
    }
    const errors = entries.flatMap(({ assignment, error }) => (error ? { ...assignment, error } : []));
    return {
      status: keyStatus(good.length, errors.length),
      results: good.flatMap(({ id }) => foundWhere(project, 'id', id)),
      errors,
    };
  });
}

/** An external id may find several items. */
export function lookUpKeys(
  project: Project,
  wanted: readonly string[],
  by: 'globalKey' | 'externalId',
): KeyReport<FoundItem, { globalKey?: string; externalId?: string }> {
  const found = wanted.map((text) =>
    by === 'globalKey'
      ? foundWhere(project, 'key_fold', fold(text))
      : foundWhere(project, 'external_id', text),
  );
  const error = `No item has this ${by === 'globalKey' ? 'global key' : 'external id'}.`;
  const errors = wanted.flatMap((text, index) => (found[index]?.length ? [] : { [by]: text, error }));
  return { status: keyStatus(wanted.length - errors.length, errors.length), results: found.flat(), errors };
}
