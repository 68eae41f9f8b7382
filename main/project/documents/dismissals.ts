import { counted } from '../../../shared/text.ts';
import { change } from '../history/history.ts';
import type { Project } from '../project.ts';

export const dismissedFindings = (project: Project): Set<string> =>
  new Set(project.column<string>("SELECT name FROM documents WHERE kind = 'dismissed'"));

export function setDismissed(project: Project, ids: readonly string[], isDismissed: boolean): void {
  const write = isDismissed
    ? "INSERT OR IGNORE INTO documents (kind, name, body) VALUES ('dismissed', ?, 'true')"
    : "DELETE FROM documents WHERE kind = 'dismissed' AND name = ?";
  change(
    project,
    { title: `${isDismissed ? 'Dismiss' : 'Restore'} ${counted(ids.length, 'finding')}` },
    () => {
      for (const id of ids) project.run(write, id);
    },
  );
}
