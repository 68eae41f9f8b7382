// Named settings with no structure worth querying. The writers belong inside a change.
import { fromJson } from '../project.ts';
import type { Project } from '../project.ts';

type Kind = 'test' | 'export' | 'model' | 'run' | 'conflict' | 'verdict' | 'merge' | 'head';

export const listDocuments = <Body>(project: Project, kind: Kind): (Body & { name: string })[] =>
  project
    .all<{ name: string; body: string }>('SELECT name, body FROM documents WHERE kind = ? ORDER BY id', kind)
    .map(({ name, body }) => ({ ...(JSON.parse(body) as Body), name }));

export const documentNamed = <Body>(project: Project, kind: Kind, name: string): Body | undefined =>
  fromJson(
    project.column<string>('SELECT body FROM documents WHERE kind = ? AND name = ?', kind, name)[0] ?? null,
  );

export const documentId = (project: Project, kind: Kind, name: string): number | undefined =>
  project.column('SELECT id FROM documents WHERE kind = ? AND name = ?', kind, name)[0];

export const deleteDocument = (project: Project, kind: Kind, name: string): boolean =>
  project.run('DELETE FROM documents WHERE kind = ? AND name = ?', kind, name).changes > 0;

/** It takes the place of the one named `replaces`, by default its namesake. */
export function saveDocument<Body extends { name: string }>(
  project: Project,
  kind: Kind,
  { name, ...body }: Body,
  replaces = name,
): void {
  const [id, row] = [documentId(project, kind, replaces), { kind, name, body: JSON.stringify(body) }];
  if (id === undefined) project.insert('documents', row);
  else project.update('documents', id, row);
}
