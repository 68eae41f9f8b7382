import { expect } from 'vitest';
import type { Project } from '../../main/project/project.ts';
import { summarise } from '../../main/project/summary.ts';

/** SQLite's own checks pass, and the tallies agree with plain counts. */
export function expectSound(project: Project) {
  expect(project.column('PRAGMA integrity_check')).toEqual(['ok']);
  expect(project.all('PRAGMA foreign_key_check')).toEqual([]);
  const { items, subsets, labels, statuses } = summarise(project);
  const count = (from: string, ...values: unknown[]) =>
    project.count(`SELECT count(*) FROM ${from}`, ...values);
  expect([items, statuses.done, ...[...subsets, ...labels].map((each) => each.count)]).toEqual([
    count('items'),
    count("work WHERE layer_id = 1 AND status = 'done'"),
    ...subsets.map(({ name }) => count('items WHERE subset = ?', name)),
    ...labels.map(({ id }) => count('annotations WHERE layer_id = 1 AND label_id = ?', id)),
  ]);
}
