import type { Project } from './project.ts';

type MetaKey = 'synthetic' | 'kinds tallied';

export const hasMark = (project: Project, key: MetaKey): boolean =>
  project.get('SELECT 1 FROM meta WHERE key = ?', key) !== undefined;

export function setMark(project: Project, key: MetaKey): void {
  project.run("INSERT OR REPLACE INTO meta VALUES (?, 'true')", key);
}
