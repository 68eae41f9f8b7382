// What a project holds, as its readers give it.
import { projectAsDataset, storedItems } from '../../main/project/browsing/as-dataset.ts';
import { itemDetail } from '../../main/project/browsing/browse.ts';
import { dismissedFindings } from '../../main/project/documents/dismissals.ts';
import { listDocuments } from '../../main/project/documents/documents.ts';
import type { Project } from '../../main/project/project.ts';
import { listSnapshots } from '../../main/project/history/snapshots.ts';
import { summarise } from '../../main/project/summary.ts';

/** Stands for the folder that a fixture lies in. */
export const HOME = '/release';

export type Content = Record<string, unknown>;

export const DOCUMENT_KINDS = ['test', 'export', 'model', 'run', 'conflict', 'verdict', 'merge', 'head'];

/** A part for each item in each layer, and for each kind of record, without what depends on place or history. */
export function contentOf(project: Project, home: string): Content {
  const { id, undo, redo, ...summary } = summarise(project);
  const content: Content = {
    ...summary,
    dismissed: [...dismissedFindings(project)],
  };
  for (const kind of DOCUMENT_KINDS) content[`${kind} documents`] = listDocuments(project, kind as any);
  for (const { name } of summary.slices) {
    const items = storedItems(project, 1, { query: `slice = "${name}"` });
    content[`slice ${name}`] = Array.from(items, ({ item }: any) => item.key);
  }
  for (const layer of summary.layers) {
    for (const { key, annotations: _, ...item } of projectAsDataset(project, layer.id).items()) {
      const { annotations, work, review, prelabels, mediaRef, ...record } = itemDetail(
        project,
        key,
        layer.id,
      );
      if (layer.id === 1) content[key] = { item, record, prelabels };
      if (layer.id === 1 || annotations.length > 0 || item.metrics?.length)
        content[`${key} in ${layer.name}`] = { annotations, work, review, metrics: item.metrics };
    }
  }
  const placeless = (_: string, value: unknown) =>
    typeof value === 'string' && value.startsWith(home)
      ? HOME + value.slice(home.length).replaceAll('\\', '/')
      : value;
  return JSON.parse(JSON.stringify(content, placeless));
}

export const snapshotsOf = (project: Project) => JSON.parse(JSON.stringify(listSnapshots(project)));

/** The parts of `other` that differ, with null for those that it lacks. */
export const changesFrom = (base: Content, other: Content): Content =>
  Object.fromEntries(
    Object.keys({ ...base, ...other })
      .filter((part) => JSON.stringify(base[part]) !== JSON.stringify(other[part]))
      .map((part) => [part, other[part] ?? null]),
  );

export const withChanges = (base: Content, changes: Content): Content =>
  Object.fromEntries(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== null));
