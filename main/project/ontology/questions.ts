import { UserError } from '../../../shared/errors.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { answerRenamer, faultIn } from '../../../shared/model/questions.ts';
import type { Question, QuestionRecord } from '../../../shared/model/questions.ts';
import { rewriteDrafts } from './drafts.ts';
import { change } from '../history/history.ts';
import { resolveLabelId } from './labels.ts';
import type { Project } from '../project.ts';

export function listQuestions(project: Project): QuestionRecord[] {
  const sql = 'SELECT id, scope, label_id AS labelId, definition FROM questions ORDER BY position, id';
  return project
    .all<Omit<QuestionRecord, 'definition'> & { definition: string }>(sql)
    .map((row) => ({ ...row, definition: JSON.parse(row.definition) as Question }));
}

/** At the end of the list. */
export const insertQuestion = (
  project: Project,
  { scope, labelId, definition }: Omit<QuestionRecord, 'id'>,
): number =>
  project.insert('questions', {
    scope,
    label_id: labelId,
    definition: JSON.stringify(definition),
    position: project.count('SELECT max(position) + 1 FROM questions'),
  });

/** Whether `other` has the same name, and would be asked in some of the same places. */
export const isAskedBy = (other: QuestionRecord, question: Omit<QuestionRecord, 'id'>): boolean =>
  other.scope === question.scope &&
  other.definition.name === question.definition.name &&
  (question.labelId === null || [null, question.labelId].includes(other.labelId));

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
      const question = {
        scope,
        labelId: scope === 'item' ? null : resolveLabelId(project, labelId),
        definition,
      };
      const all = listQuestions(project);
      if (all.some((other) => other.id !== id && isAskedBy(other, question)))
        throw new UserError(`"${definition.name}" is already asked there. Choose another name.`);
      const before = all.find((each) => each.id === id);
      if (!before) return void insertQuestion(project, question);
      renameAnswers(project, before, definition);
      project.update('questions', before.id, {
        scope,
        label_id: question.labelId,
        definition: JSON.stringify(definition),
      });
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
