import { UserError } from '../../../shared/errors.ts';
import { unlistedLabels } from '../../../shared/model/dataset.ts';
import type { Label } from '../../../shared/model/dataset.ts';
import type { Glance } from '../../../shared/metrics/glance.ts';
import { matchLabels } from '../../../shared/metrics/match-labels.ts';
import { LABEL_PALETTE, paletteColor } from '../../../shared/model/palette.ts';
import { FIRST_LABEL_ID, FIRST_LABEL_NAME, TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import type { LabelRecord } from '../../../shared/model/records.ts';
import { firstFree } from '../../../shared/text.ts';
import { fromJson, toJson } from '../project.ts';
import type { Project } from '../project.ts';
import { tally } from '../tallies/read.ts';

interface LabelRow {
  id: number;
  name: string;
  color: string;
  position: number;
  hotkey: string | null;
  allowed_kinds: string | null;
  parent: string | null;
  skeleton: string | null;
  attribute_names: string | null;
  stated_id: string | null;
  former_names: string | null;
  is_unlisted: number;
}

export const labelRows = (project: Project): LabelRow[] =>
  project.all('SELECT * FROM labels ORDER BY position, id');

/** Former names too, since label files and saved queries go on using them. */
export function labelIdsByName(project: Project): Map<string, number> {
  const rows = labelRows(project);
  return new Map([
    ...rows.flatMap(({ id, former_names }) =>
      (fromJson<string[]>(former_names) ?? []).map((name) => [name, id] as const),
    ),
    ...rows.map(({ id, name }) => [name, id] as const),
  ]);
}

export function listLabels(project: Project, layerId = TRUTH_LAYER_ID): LabelRecord[] {
  const counts = tally(project, 'label', layerId);
  return labelRows(project).map((row) => ({
    id: row.id,
    name: row.name,
    color: row.color,
    index: row.position,
    hotkey: row.hotkey ?? undefined,
    parent: row.parent ?? undefined,
    allowedKinds: fromJson(row.allowed_kinds),
    skeleton: fromJson(row.skeleton),
    count: counts.get(String(row.id)) ?? 0,
  }));
}

/** Each label at its class index, with a stand-in wherever one was deleted. */
export function labelsByIndex(project: Project): Label[] {
  const labels = datasetLabels(project);
  const names = new Set([...labels.values()].map(({ name }) => name));
  const placed: (Label | undefined)[] = [];
  for (const { id, position } of labelRows(project)) placed[position] = labels.get(id);
  return Array.from(
    placed,
    (label, index) => label ?? { name: firstFree(`unused_${index}`, (name) => names.has(name)), isGap: true },
  );
}

/** In class order, by id. */
export function datasetLabels(project: Project): Map<number, Label> {
  const labelOf = (row: LabelRow): Label => ({
    recordId: row.id,
    name: row.name,
    color: row.color,
    parent: row.parent ?? undefined,
    sourceId: fromJson(row.stated_id),
    skeleton: fromJson(row.skeleton),
    attributeNames: fromJson(row.attribute_names),
    formerNames: fromJson(row.former_names),
    allowedKinds: fromJson(row.allowed_kinds),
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

/** Where the labels have source ids, a new one gets the next, so that its id in COCO never shifts. */
function freeSourceId(project: Project, wanted: Label['sourceId']): Label['sourceId'] {
  if (wanted !== undefined && !project.get('SELECT 1 FROM labels WHERE stated_id = ?', toJson(wanted)))
    return wanted;
  const { highest } =
    project.get<{ highest: number | null }>(
      "SELECT max(CAST(trim(stated_id, '\"') AS INTEGER)) AS highest FROM labels",
    ) ?? {};
  return highest == null ? undefined : highest + 1;
}

export function insertLabel(project: Project, label: Label, isUnlisted = false): number {
  return project.insert('labels', {
    is_unlisted: Number(isUnlisted),
    name: label.name,
    position: project.count('SELECT coalesce(max(position) + 1, 0) FROM labels'),
    color: label.color ?? freshColor(project),
    parent: label.parent ?? null,
    skeleton: toJson(label.skeleton),
    attribute_names: toJson(label.attributeNames),
    allowed_kinds: toJson(label.allowedKinds),
    stated_id: toJson(freeSourceId(project, label.sourceId)),
  });
}

export interface Adoption {
  ids: Map<string, number>;
  /** The names that the project did not have. */
  added: Set<string>;
  remarks: string[];
}

/** The project's label for each incoming name, added at the end where there is none. A model's, which come with a glance, are matched more freely. */
export function adoptLabels(project: Project, incoming: readonly Label[], glance?: Glance): Adoption {
  const areModels = glance !== undefined;
  const known = labelIdsByName(project);
  const own = labelRows(project).map((row) => ({
    ...row,
    index: row.position,
    sourceId: fromJson<Label['sourceId']>(row.stated_id),
    formerNames: fromJson<string[]>(row.former_names),
  }));
  const { matches, remarks } = matchLabels(areModels ? incoming : [], own, glance);
  const unlisted = unlistedLabels(areModels ? [] : incoming);
  const added = new Set<string>();
  const ids = incoming.map((label) => {
    const match = matches.get(label.name)?.id ?? known.get(label.name);
    if (match === undefined && own.length > 0) added.add(label.name);
    const id = match ?? insertLabel(project, label, unlisted.has(label));
    if (label.skeleton)
      project.run(
        'UPDATE labels SET skeleton = ? WHERE id = ? AND skeleton IS NULL',
        toJson(label.skeleton),
        id,
      );
    return [label.name, id] as const;
  });
  return { ids: new Map(ids), added, remarks };
}

/** Inside a change: checks an id from the window, and makes the first label if that is what it stands for. */
export function resolveLabelId(project: Project, id: number | null): number | null {
  if (id === FIRST_LABEL_ID)
    return labelRows(project)[0]?.id ?? insertLabel(project, { name: FIRST_LABEL_NAME });
  return id === null ? null : labelRow(project, id).id;
}

export function labelRow(project: Project, id: number): LabelRow {
  const row = project.get<LabelRow>('SELECT * FROM labels WHERE id = ?', id);
  if (!row) throw new UserError('That label no longer exists. Choose another.', 'not-found');
  return row;
}
