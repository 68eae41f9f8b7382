import { fold } from '../../../shared/text.ts';
import { baseName, withoutExtension } from '../../formats/files/paths.ts';
import { itemByKey, itemsNamedLike, SELECT_ITEMS } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import type { Project } from '../project.ts';

const steps = (path: string): string[] => fold(path).split(/[\\/]/).reverse();

/** How many steps two paths end in alike. The wanted one may lack its extension. */
export function sharedSteps(path: string, wantedPath: string): number {
  const [own, wanted] = [steps(path), steps(wantedPath)];
  const differs = wanted.findIndex(
    (step, index) => step !== own[index] && (index > 0 || step !== withoutExtension(own[0] ?? '')),
  );
  return differs < 0 ? wanted.length : differs;
}

function closestByPath(rows: ItemRow[], path: string): ItemRow[] {
  const shared = rows.map((row) => sharedSteps(row.path ?? row.key, path));
  const most = shared.reduce((a, b) => Math.max(a, b), 0);
  return rows.filter((_, index) => shared[index] === most);
}

function byFileName(project: Project, text: string): ItemRow[] {
  const path = text.replaceAll('\\', '/');
  const named = itemsNamedLike(project, path);
  const hasExtension = /\.[a-z]\w{1,4}$/i.test(baseName(path));
  return closestByPath(
    named.length > 0 || !hasExtension ? named : itemsNamedLike(project, withoutExtension(path)),
    path,
  );
}

/** The ways in which another file can refer to an item, from the surest to the weakest. */
export const REFERENCES = {
  key: (project, text) => [itemByKey(project, text) ?? []].flat(),
  externalId: (project, text) => project.all(`${SELECT_ITEMS} WHERE external_id = ? ORDER BY items.id`, text),
  fileName: byFileName,
  sourceId: (project, text) =>
    project.all(`${SELECT_ITEMS} WHERE stated_id IN (?, ?)`, text, JSON.stringify(text)),
} satisfies Record<string, (project: Project, text: string) => ItemRow[]>;

export type Reference = keyof typeof REFERENCES;

/** The items that the surest of the ways finds. Only an external id can mean several. */
export function itemsMeant(
  project: Project,
  text: string,
  ways: readonly Reference[],
): { rows: ItemRow[]; isAmbiguous: boolean } {
  for (const way of ways) {
    const rows: ItemRow[] = REFERENCES[way](project, text);
    if (rows.length > 0) return { rows, isAmbiguous: rows.length > 1 && way !== 'externalId' };
  }
  return { rows: [], isAmbiguous: false };
}
