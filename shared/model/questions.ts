// An answer is an attribute named after its question, so every format that holds attributes holds answers.
import type { Json, JsonObject } from './json.ts';

export const QUESTION_TYPES = ['radio', 'checklist', 'text', 'number'] as const;

export interface Option {
  /** Stays the same through a rename. */
  id: string;
  name: string;
  /** Asked while this option is chosen. */
  questions: Question[];
}

export interface Question {
  id: string;
  name: string;
  type: (typeof QUESTION_TYPES)[number];
  required: boolean;
  /** For a radio or a checklist, by the options' ids. */
  default?: string | number | string[];
  options: Option[];
}

export interface QuestionRecord {
  id: number;
  scope: 'item' | 'object';
  /** For objects: the one label that it is asked of, or null for all. */
  labelId: number | null;
  definition: Question;
}

export const itemQuestions = (all: readonly QuestionRecord[]): Question[] =>
  all.filter(({ scope }) => scope === 'item').map(({ definition }) => definition);

export const objectQuestions = (all: readonly QuestionRecord[], labelId: number | null): Question[] =>
  all
    .filter((each) => each.scope === 'object' && [null, labelId].includes(each.labelId))
    .map((each) => each.definition);

/** A nested answer's name is its whole path: `vehicle/truck/axles`. */
export const nestedPrefix = (key: string, option: Option): string => `${key}/${option.name}/`;

export const answerIn = (answers: JsonObject, key: string): Json | undefined =>
  Object.hasOwn(answers, key) ? answers[key] : undefined;

/** Imported attributes may hold the number 2 where the option is "2". */
export const isChosen = (answer: Json | undefined, { name }: Option): boolean =>
  [answer].flat().some((each) => each != null && typeof each !== 'object' && String(each) === name);

const isAnswered = (answer: Json | undefined): boolean =>
  Array.isArray(answer)
    ? answer.length > 0
    : answer != null && (typeof answer !== 'string' || answer.trim() !== '');

export interface Asked {
  key: string;
  question: Question;
  depth: number;
}

/** The questions in form order: all of them, or with `answers` only those that the answers lead to. */
export function* asked(
  questions: readonly Question[],
  answers?: JsonObject,
  prefix = '',
  depth = 0,
): Generator<Asked> {
  for (const question of questions) {
    const key = prefix + question.name;
    yield { key, question, depth };
    for (const option of question.options) {
      if (answers && !isChosen(answerIn(answers, key), option)) continue;
      yield* asked(option.questions, answers, nestedPrefix(key, option), depth + 1);
    }
  }
}

function defaultAnswer({ type, options, default: given }: Question): Json | undefined {
  if (type === 'text' || type === 'number') return given;
  const names = options.filter(({ id }) => [given].flat().includes(id)).map(({ name }) => name);
  return type === 'radio' ? names[0] : names;
}

/** Fills in the default of each question that has no answer yet, and of those that the defaults lead to. */
export function withDefaults(questions: readonly Question[], answers: JsonObject = {}): JsonObject {
  const filled = { ...answers };
  // The walk reads `filled` as it goes, so a default opens its own nested questions.
  for (const { key, question } of asked(questions, filled)) {
    const answer = defaultAnswer(question);
    if (answer !== undefined && isAnswered(answer) && answerIn(filled, key) === undefined)
      filled[key] = answer;
  }
  return filled;
}

/** Sets one answer. Answers that are no longer asked for go; attributes that answer nothing stay. */
export function withAnswer(
  questions: readonly Question[],
  answers: JsonObject,
  key: string,
  answer: Json,
): JsonObject {
  const next = withDefaults(questions, { ...answers, [key]: answer });
  const stillAsked = new Set([...asked(questions, next)].map((each) => each.key));
  const dropped = new Set(
    [...asked(questions)].map((each) => each.key).filter((each) => !stillAsked.has(each)),
  );
  return Object.fromEntries(Object.entries(next).filter(([each]) => !dropped.has(each)));
}

/** An answer may name an option that has been removed since. */
const isValidAnswer = ({ options }: Question, answer: Json | undefined): boolean =>
  options.length > 0 ? options.some((option) => isChosen(answer, option)) : isAnswered(answer);

export const firstUnanswered = (
  questions: readonly Question[],
  answers: JsonObject = {},
): Asked | undefined =>
  [...asked(questions, answers)].find(
    ({ key, question }) => question.required && !isValidAnswer(question, answerIn(answers, key)),
  );

/** Carries answers over when a question, or anything in it, is renamed. No answer is dropped. */
export function answerRenamer(before: Question, after: Question): (answers: JsonObject) => JsonObject {
  const now = new Map([...asked([after])].map((each) => [each.question.id, each]));
  const moves = new Map(
    [...asked([before])].map(({ key, question }) => [key, { old: question, to: now.get(question.id) }]),
  );
  return (answers) =>
    Object.fromEntries(
      Object.entries(answers).map(([key, answer]) => {
        const { old, to } = moves.get(key) ?? {};
        if (!old || !to) return [key, answer];
        const rename = (value: Json): Json => {
          const chosen = old.options.find((option) => isChosen(value, option));
          const name = to.question.options.find(({ id }) => id === chosen?.id)?.name;
          return name === undefined || name === chosen?.name ? value : name;
        };
        return [to.key, Array.isArray(answer) ? answer.map(rename) : rename(answer)];
      }),
    );
}

/** Why a question cannot be saved as it is, if there is a reason. */
export function faultIn(definition: Question): string | undefined {
  const keys = new Set<string>();
  for (const {
    key,
    question: { name, type, options },
  } of asked([definition])) {
    const names = options.map((option) => option.name);
    if (name.trim() === '' || name === '__proto__') return 'Every question needs a name.';
    if (keys.has(key)) return `"${name}" is asked twice in one place. Rename one.`;
    if ((type === 'radio' || type === 'checklist') && names.length === 0)
      return `"${name}" needs at least one option.`;
    if (names.some((each) => each.trim() === '')) return `An option of "${name}" has no name.`;
    if (new Set(names).size < names.length) return `Two options of "${name}" have the same name.`;
    keys.add(key);
  }
  return undefined;
}
