import { UserError } from '../../shared/errors.ts';
import type { Label } from '../../shared/model/dataset.ts';
import { LABEL_PALETTE, paletteColor } from '../../shared/model/palette.ts';
import { FIRST_LABEL_ID, FIRST_LABEL_NAME, TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { LabelRecord } from '../../shared/model/records.ts';
import { counted } from '../../shared/text.ts';
import { change } from './history.ts';
import { fromJson, toJson } from './project.ts';
import type { Project } from './project.ts';

interface LabelRow {
  id: number;
  name: string;
  color: string;
  parent: string | null;
  skeleton: string | null;
  attribute_names: string | null;
  stated_id: string | null;
  former_names: string | null;
}

const labelRows = (project: Project): LabelRow[] => project.all('SELECT * FROM labels ORDER BY position, id');

export function listLabels(project: Project): LabelRecord[] {
  const count = 'SELECT count(*) FROM annotations WHERE label_id = labels.id AND layer_id = ?';
  return project.all(
    `SELECT id, name, color, (${count}) AS count FROM labels ORDER BY position, id`,
    TRUTH_LAYER_ID,
  );
}

/** In class order, by id. */
export function datasetLabels(project: Project): Map<number, Label> {
  const labelOf = (row: LabelRow): Label => ({
    name: row.name,
    color: row.color,
    parent: row.parent ?? undefined,
    sourceId: fromJson(row.stated_id),
    skeleton: fromJson(row.skeleton),
    attributeNames: fromJson(row.attribute_names),
  });
  return new Map(labelRows(project).map((row) => [row.id, labelOf(row)]));
}

function freshColor(project: Project): string {
  const isUsed = (color: string): boolean => project.count('SELECT 1 FROM labels WHERE color = ?', color) > 0;
  const count = project.count('SELECT count(*) FROM labels');
  return (
    (count < LABEL_PALETTE.length && LABEL_PALETTE.find((color) => !isUsed(color))) || paletteColor(count)
  );
}

function insertLabel(project: Project, label: Label): number {
  return project.insert('labels', {
    name: label.name,
    position: project.count('SELECT coalesce(max(position) + 1, 0) FROM labels'),
    color: label.color ?? freshColor(project),
    parent: label.parent ?? null,
    skeleton: toJson(label.skeleton),
    attribute_names: toJson(label.attributeNames),
    stated_id: toJson(label.sourceId),
  });
}

/**
 * The project's label for each incoming name, added at the end where there is none. A class that its
 * file gave only a number means the label with that source id or, failing an id, that index.
 */
export function adoptLabels(
  project: Project,
  incoming: readonly Label[],
  byNumber: boolean,
): Map<string, number> {
  const rows = labelRows(project);
  const known = new Map<string, number>();
  for (const row of rows)
    for (const name of fromJson<string[]>(row.former_names) ?? []) known.set(name, row.id);
  for (const row of rows) known.set(row.name, row.id);
  const numbered = ({ sourceId }: Label, index: number): LabelRow | undefined =>
    sourceId === undefined
      ? rows[index]
      : rows.find((row) => String(fromJson(row.stated_id)) === String(sourceId));
  return new Map(
    incoming.map((label, index) => {
      const match = byNumber && label.unnamed ? numbered(label, index)?.id : undefined;
      return [label.name, match ?? known.get(label.name) ?? insertLabel(project, label)];
    }),
  );
}

/** Inside a change: checks an id from the window, and makes the first label if that is what it stands for. */
export function resolveLabelId(project: Project, id: number | null): number | null {
  if (id === FIRST_LABEL_ID)
    return labelRows(project)[0]?.id ?? insertLabel(project, { name: FIRST_LABEL_NAME });
  return id === null ? null : labelRow(project, id).id;
}

function labelRow(project: Project, id: number): LabelRow {
  const row = project.get<LabelRow>('SELECT * FROM labels WHERE id = ?', id);
  if (!row) throw new UserError('That label no longer exists. Choose another.', 'not-found');
  return row;
}

function refuseTakenName(project: Project, name: string, ownId?: number): void {
  if (project.get('SELECT 1 FROM labels WHERE name = ? AND id IS NOT ?', name, ownId ?? null)) {
    throw new UserError(`There is already a label named "${name}". Choose another name.`);
  }
}

export function createLabel(project: Project, name: string): number {
  return change(project, { title: `Add label "${name}"` }, () => {
    refuseTakenName(project, name);
    return insertLabel(project, { name });
  });
}

export function updateLabel(
  project: Project,
  id: number,
  { name, color }: { name?: string; color?: string },
): void {
  const title = name === undefined ? 'Recolour label' : `Rename label to "${name}"`;
  change(project, { title }, () => {
    const row = labelRow(project, resolveLabelId(project, id) ?? id);
    if (color !== undefined) project.update('labels', row.id, { color });
    if (name === undefined || name === row.name) return;
    refuseTakenName(project, name, row.id);
    const formerNames = new Set([...(fromJson<string[]>(row.former_names) ?? []), row.name]);
    project.update('labels', row.id, { name, former_names: toJson([...formerNames]) });
  });
}

export function deleteUnusedLabel(project: Project, id: number): void {
  const { name } = labelRow(project, id);
  change(project, { title: `Delete label "${name}"` }, () => {
    const uses = project.count('SELECT count(*) FROM annotations WHERE label_id = ?', id);
    if (uses > 0) throw new UserError(`"${name}" is used by ${counted(uses, 'annotation')}, so it was kept.`);
    project.run('DELETE FROM labels WHERE id = ?', id);
  });
}
