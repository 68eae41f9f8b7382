// What the user does to labels, each as one step of undo.
import type { CheckedInput } from '../../../shared/api.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Label, SkeletonTemplate } from '../../../shared/model/dataset.ts';
import type { QuestionRecord } from '../../../shared/model/questions.ts';
import { rewriteDrafts } from './drafts.ts';
import { change } from '../history/history.ts';
import { insertLabel, labelRow, labelRows, resolveLabelId } from './labels.ts';
import { fromJson, toJson } from '../project.ts';
import type { Project } from '../project.ts';
import { listQuestions } from './questions.ts';
import { followTemplate } from './skeletons.ts';

type LabelSettings = Omit<CheckedInput<'labels.update'>, 'id'>;

function refuseTakenName(project: Project, name: string, ownId?: number): void {
  if (project.get('SELECT 1 FROM labels WHERE name = ? AND id IS NOT ?', name, ownId ?? null)) {
    throw new UserError(`There is already a label named "${name}". Choose another name, or merge the two.`);
  }
}

export function createLabel(project: Project, name: string): number {
  return change(project, { title: `Add label "${name}"` }, () => {
    refuseTakenName(project, name);
    return insertLabel(project, { name });
  });
}

/** Label files go on using a label's old names, and its children follow it to the new one. */
function takeOverNames(
  project: Project,
  id: number,
  name: string,
  formerOwner: ReturnType<typeof labelRow>,
): void {
  const former = [labelRow(project, id), formerOwner].flatMap(
    (row) => fromJson<string[]>(row.former_names) ?? [],
  );
  project.update('labels', id, { name, former_names: toJson([...new Set([...former, formerOwner.name])]) });
  project.run('UPDATE labels SET parent = nullif(?, name) WHERE parent = ?', name, formerOwner.name);
}

/** A new name in the place of a vanished one, in a source's class list, is the same class. Says what it did. */
export function followClassRenames(
  project: Project,
  before: readonly string[],
  after: readonly Label[],
): string[] {
  const names = new Set(after.map(({ name }) => name));
  return after.flatMap(({ name, undeclared, unnamed }, index) => {
    const old = before[index];
    const rows =
      old === undefined || undeclared || unnamed || names.has(old) || before.includes(name)
        ? []
        : labelRows(project);
    const row = rows.find((each) => each.name === old);
    if (!row || rows.some((each) => each.name === name)) return [];
    takeOverNames(project, row.id, name, row);
    return [`Class ${index} is now called "${name}" in the files, so the label "${old}" was renamed.`];
  });
}

function refuseParentLoop(project: Project, name: string, parent: string | null): void {
  const parents = new Map(labelRows(project).map((row) => [row.name, row.parent]));
  for (
    let above = parent, steps = 0;
    above !== null && steps <= parents.size;
    above = parents.get(above) ?? null, steps++
  ) {
    if (above === name) throw new UserError(`"${name}" cannot be its own ancestor. Choose another parent.`);
  }
}

/** Says how many placed keypoints went with the names that were taken out of its skeleton. */
export function updateLabel(
  project: Project,
  id: number,
  settings: LabelSettings,
): { droppedPoints: number } {
  const { name, color, hotkey, parent, allowedKinds, skeleton } = settings;
  const title = name !== undefined ? `Rename label to "${name}"` : color ? 'Recolour label' : 'Change label';
  return change(project, { title }, () => {
    const row = labelRow(project, resolveLabelId(project, id) ?? id);
    const template = fromJson<SkeletonTemplate>(row.skeleton);
    const droppedPoints = template && skeleton ? followTemplate(project, row.id, template, skeleton) : 0;
    const set = (column: string, value: string | null): void =>
      project.update('labels', row.id, { [column]: value });
    if (color !== undefined) set('color', color);
    if (allowedKinds !== undefined) set('allowed_kinds', toJson(allowedKinds ?? undefined));
    if (skeleton !== undefined) set('skeleton', toJson(skeleton ?? undefined));
    if (hotkey !== undefined) {
      project.run('UPDATE labels SET hotkey = NULL WHERE hotkey = ?', hotkey);
      set('hotkey', hotkey);
    }
    if (parent !== undefined) {
      refuseParentLoop(project, row.name, parent);
      set('parent', parent);
    }
    if (name !== undefined && name !== row.name) {
      refuseTakenName(project, name, row.id);
      // Naming a class that was only a number settles it.
      project.update('labels', row.id, { is_unlisted: 0 });
      takeOverNames(project, row.id, name, row);
    }
    return { droppedPoints };
  });
}

export function labelUsage(project: Project, id: number): { annotations: number; items: number } {
  const sql =
    'SELECT count(*) AS annotations, count(DISTINCT item_id) AS items FROM annotations WHERE label_id = ?';
  return project.get(sql, id) ?? { annotations: 0, items: 0 };
}

/** A label asks each question once. The answers stay, under the heir's question of that name. */
function dropRepeatedQuestions(project: Project, id: number, heirId: number): void {
  const askedOf = (owner: number): QuestionRecord[] =>
    listQuestions(project).filter(({ labelId }) => labelId === owner);
  const names = askedOf(heirId).map(({ definition }) => definition.name);
  for (const each of askedOf(id))
    if (names.includes(each.definition.name)) project.run('DELETE FROM questions WHERE id = ?', each.id);
}

/** Deletes a label with its annotations, or gives those to another label. No other label's index moves. */
export function deleteLabel(project: Project, id: number, mergeInto?: number): void {
  const row = labelRow(project, id);
  const heir = mergeInto === undefined ? undefined : labelRow(project, mergeInto);
  if (heir?.id === id) throw new UserError('A label cannot be merged into itself.');
  change(
    project,
    { title: heir ? `Merge "${row.name}" into "${heir.name}"` : `Delete label "${row.name}"` },
    () => {
      rewriteDrafts(project, (draft, { prelabelId, labelId }) => {
        if (labelId === id) return heir ? { ...draft, labelId: heir.id } : 'rejected';
        // It was corrected to another label, so it must not go with this one.
        if (!heir)
          project.run(
            'UPDATE annotations SET label_id = ? WHERE id = ? AND label_id = ?',
            labelId,
            prelabelId,
            id,
          );
        return draft;
      });
      if (heir) {
        dropRepeatedQuestions(project, id, heir.id);
        for (const table of ['annotations', 'questions'])
          project.run(`UPDATE ${table} SET label_id = ? WHERE label_id = ?`, heir.id, id);
        takeOverNames(project, heir.id, heir.name, row);
      } else {
        const doomed = 'SELECT id FROM annotations WHERE label_id = @id';
        project.run(`DELETE FROM relations WHERE from_id IN (${doomed}) OR to_id IN (${doomed})`, { id });
        project.run(`UPDATE annotations SET parent_id = NULL WHERE parent_id IN (${doomed})`, { id });
        for (const table of ['annotations', 'questions'])
          project.run(`DELETE FROM ${table} WHERE label_id = ?`, id);
      }
      project.run('DELETE FROM labels WHERE id = ?', id);
    },
  );
}

/** Puts a label at a place in the list and numbers them all afresh, which closes any gaps. */
export function moveLabel(project: Project, id: number, toPlace: number): void {
  change(project, { title: `Reorder "${labelRow(project, id).name}"` }, () => {
    const others = labelRows(project)
      .map((row) => row.id)
      .filter((each) => each !== id);
    others
      .toSpliced(toPlace, 0, id)
      .forEach((each, position) => project.update('labels', each, { position }));
  });
}
