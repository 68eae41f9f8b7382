import { UserError } from '../../shared/errors.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import { answerRenamer, faultIn } from '../../shared/model/questions.ts';
import type { Question, QuestionRecord } from '../../shared/model/questions.ts';
import { rewriteDrafts } from './drafts.ts';
import { change } from './history.ts';
import { resolveLabelId } from './labels.ts';
import type { Project } from './project.ts';

export function listQuestions(project: Project): QuestionRecord[] {
  const sql = 'SELECT id, scope, label_id AS labelId, definition FROM questions ORDER BY position, id';
  return project
    .all<Omit<QuestionRecord, 'definition'> & { definition: string }>(sql)
    .map((row) => ({ ...row, definition: JSON.parse(row.definition) as Question }));
}

function renameAnswers(project: Project, before: QuestionRecord, after: Question): void {
  const renamer = answerRenamer(before.definition, after);
  const rename = (answers: JsonObject): JsonObject => {
    const renamed = renamer(answers);
    if (Object.keys(renamed).length === Object.keys(answers).length) return renamed;
    throw new UserError(
      `Attributes already use a name in "${after.name}", and answers would overwrite them. Choose another name.`,
    );
  };
  if (before.scope === 'object')
    rewriteDrafts(project, (draft, { labelId }) =>
      draft.attributes && [null, labelId].includes(before.labelId)
        ? { ...draft, attributes: rename(draft.attributes) }
        : draft,
    );
  const places =
    before.scope === 'item'
      ? [
          ['work', 'answers'],
          ['items', 'metadata'],
        ]
      : [['annotations', 'attributes']];
  const ofLabel = before.labelId === null ? '' : `AND label_id = ${before.labelId}`;
  for (const [table = '', column = ''] of places) {
    const sql = `SELECT id, ${column} AS text FROM ${table} WHERE ${column} NOT NULL ${ofLabel}`;
    for (const { id, text } of project.paged<{ id: number; text: string }>(sql, [], 'id', 0)) {
      const renamed = JSON.stringify(rename(JSON.parse(text) as JsonObject));
      if (renamed !== text) project.update(table, id, { [column]: renamed });
    }
  }
}

/** Adds a question or changes one. Answers follow whatever was renamed. */
export function saveQuestion(
  project: Project,
  { id, scope, labelId, definition }: Omit<QuestionRecord, 'id'> & { id?: number },
): void {
  const fault = faultIn(definition);
  if (fault) throw new UserError(fault);
  change(
    project,
    { title: `${id === undefined ? 'Add' : 'Change'} the question "${definition.name}"` },
    () => {
      const label_id = scope === 'item' ? null : resolveLabelId(project, labelId);
      const all = listQuestions(project);
      const overlaps = (other: QuestionRecord): boolean =>
        other.scope === scope && (label_id === null || [null, label_id].includes(other.labelId));
      if (
        all.some((other) => other.id !== id && overlaps(other) && other.definition.name === definition.name)
      ) {
        throw new UserError(`"${definition.name}" is already asked there. Choose another name.`);
      }
      const row = { scope, label_id, definition: JSON.stringify(definition) };
      const before = all.find((each) => each.id === id);
      if (!before)
        return void project.insert('questions', {
          ...row,
          position: project.count('SELECT max(position) + 1 FROM questions'),
        });
      renameAnswers(project, before, definition);
      project.update('questions', before.id, row);
    },
  );
}

/** Its answers stay, as plain attributes. */
export function deleteQuestion(project: Project, id: number): void {
  const name = listQuestions(project).find((each) => each.id === id)?.definition.name;
  change(project, { title: `Delete the question "${name}"` }, () =>
    project.run('DELETE FROM questions WHERE id = ?', id),
  );
}
