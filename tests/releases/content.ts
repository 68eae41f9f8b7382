// What a project holds, as its readers give it. make.ts also runs this on older releases, which lack some readers.
import { itemDetail } from '../../main/project/browse.ts';
import type { Project } from '../../main/project/project.ts';
import { summarise } from '../../main/project/summary.ts';

/** Stands for the folder that a fixture lies in. */
export const HOME = '/release';

export type Content = Record<string, unknown>;

const reader = (name: string) => import(`../../main/project/${name}.ts`).catch(() => undefined);
const [documents, dismissals, snapshots, asDataset] = await Promise.all(
  ['documents', 'dismissals', 'snapshots', 'as-dataset'].map(reader),
);

export const DOCUMENT_KINDS = ['test', 'export', 'model', 'run', 'conflict', 'verdict', 'merge', 'head'];

/** A part for each item in each layer, and for each kind of record, without what depends on place or history. */
export function contentOf(project: Project, home: string): Content {
  const { id, undo, redo, ...summary } = summarise(project);
  const content: Content = {
    ...summary,
    dismissed: dismissals && [...dismissals.dismissedFindings(project)],
  };
  for (const kind of documents ? DOCUMENT_KINDS : [])
    content[`${kind} documents`] = documents.listDocuments(project, kind);
  for (const { name } of summary.slices ?? []) {
    const items = asDataset.storedItems(project, 1, { query: `slice = "${name}"` });
    content[`slice ${name}`] = Array.from(items, ({ item }: any) => item.key);
  }
  for (const layer of summary.layers) {
    for (const { key, annotations: _, ...item } of asDataset.projectAsDataset(project, layer.id).items()) {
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

export const snapshotsOf = (project: Project) =>
  JSON.parse(JSON.stringify(snapshots?.listSnapshots(project) ?? []));

/** The parts of `other` that differ, with null for those that it lacks. */
export const changesFrom = (base: Content, other: Content): Content =>
  Object.fromEntries(
    Object.keys({ ...base, ...other })
      .filter((part) => JSON.stringify(base[part]) !== JSON.stringify(other[part]))
      .map((part) => [part, other[part] ?? null]),
  );

export const withChanges = (base: Content, changes: Content): Content =>
  Object.fromEntries(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== null));
