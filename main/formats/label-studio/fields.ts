// The controls that hold answers: one for each question, and more for attributes that answer none.
import type { DatasetQuestion } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { answerIn, nestedPrefix } from '../../../shared/model/questions.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { claim } from '../writing/names.ts';
import { ANSWER_KEYS } from './answers.ts';
import { isAnswer, isTextList } from './vocabulary.ts';

type Scope = DatasetQuestion['scope'];

export interface Field {
  name: string;
  tag: 'Choices' | 'Taxonomy' | 'Rating' | 'Number' | 'TextArea' | 'DateTime';
  scope: Scope;
  key: string;
  label?: string;
  question: Question;
  /** The question's options, and any others that were answered. */
  choices: Set<string>;
  under?: { name: string; choice: string };
}

const isTaxonomy = ({ name, type, options }: Question): boolean =>
  type === 'checklist' &&
  options.every(
    ({ questions }) =>
      questions.length <= 1 && questions.every((each) => each.name === name && isTaxonomy(each)),
  );

/** A question that came from Label Studio has its control's tag in its id. It may have been edited since. */
function tagOf(question: Question): Field['tag'] {
  const { id, type, options } = question;
  if (type === 'number') return 'Number';
  if (type === 'text') return id.startsWith('datetime:') ? 'DateTime' : 'TextArea';
  if (id.startsWith('taxonomy:') && isTaxonomy(question)) return 'Taxonomy';
  const isScale = options.every(({ name, questions }, i) => name === `${i + 1}` && questions.length === 0);
  return id.startsWith('rating:') && type === 'radio' && isScale ? 'Rating' : 'Choices';
}

function accepts({ tag, question }: Field, value: Json): boolean {
  if (tag === 'Number') return typeof value === 'number';
  if (tag === 'Rating')
    return typeof value !== 'object' && question.options.some(({ name }) => name === String(value));
  if (tag === 'DateTime') return typeof value === 'string';
  return tag === 'TextArea'
    ? typeof value === 'string' || (isTextList(value) && value.length > 1)
    : isAnswer(value);
}

const namesIn = (value: Json | undefined): string[] =>
  [value ?? []].flat().flatMap((each) => (typeof each === 'object' ? [] : String(each)));

/** Takes the answers to the levels below out of `left`. */
function pathsFrom(key: string, title: string, left: Map<string, Json>): string[][] {
  const names = namesIn(left.get(key));
  left.delete(key);
  return names.flatMap((name) => {
    const below = pathsFrom(`${key}/${name}/${title}`, title, left);
    return below.length > 0 ? below.map((path) => [name, ...path]) : [[name]];
  });
}

export class Fields {
  readonly all: Field[] = [];
  readonly #byKey = new Map<string, Field[]>();
  readonly #taken: Set<string>;

  constructor(questions: readonly DatasetQuestion[], reservedNames: readonly string[]) {
    this.#taken = new Set(reservedNames);
    for (const { scope, label, definition } of questions) this.#add(definition, scope, label);
  }

  /** Whether this metadata answers a question about the whole item. */
  isAsked(key: string, value: Json): boolean {
    if (!isAnswer(value)) return false;
    return (
      this.#byKey.has(`item ${key}`) ||
      this.all.some(
        (each) =>
          each.tag === 'Taxonomy' &&
          each.scope === 'item' &&
          key.startsWith(`${each.key}/`) &&
          key.endsWith(`/${each.question.name}`),
      )
    );
  }

  /** The `from_name`, `type` and `value` of a result for each answer. */
  results(
    answers: JsonObject,
    scope: Scope,
    label?: string,
  ): { from_name: string; type: string; value: JsonObject }[] {
    const left = new Map(Object.entries(answers));
    // Shorter keys first, so that a taxonomy takes its lower levels with it.
    return [...left.keys()]
      .sort((a, b) => a.split('/').length - b.split('/').length)
      .flatMap((key) => {
        const answer = answerIn(answers, key) ?? null;
        if (!left.has(key) || !isAnswer(answer) || namesIn(answer).length === 0) return [];
        const { name, tag, choices, question } = this.#fieldFor(key, answer, scope, label);
        let value: Json = tag === 'Rating' ? Number(answer) : answer;
        if (tag === 'Taxonomy') value = pathsFrom(key, question.name, left);
        if (tag === 'Choices' || tag === 'TextArea') value = namesIn(answer);
        if (tag === 'Choices') for (const each of namesIn(answer)) choices.add(each);
        const type = tag.toLowerCase();
        return { from_name: name, type, value: { [ANSWER_KEYS.get(type) ?? type]: value } };
      });
  }

  #fieldFor(key: string, value: Json, scope: Scope, label: string | undefined): Field {
    const known = this.#byKey
      .get(`${scope} ${key}`)
      ?.find(
        (each) =>
          [undefined, label].includes(each.label) &&
          accepts(each, value) &&
          (each.question.id !== '' || each.question.type === typeFor(value)),
      );
    if (known) return known;
    const flags = typeof value === 'boolean' ? ['true', 'false'] : [];
    const options = flags.map((name) => ({ id: name, name, questions: [] }));
    return this.#add({ id: '', name: key, type: typeFor(value), required: false, options }, scope);
  }

  #add(question: Question, scope: Scope, label?: string, prefix = '', under?: Field['under']): Field {
    const key = prefix + question.name;
    // The editor cuts a name at "@", and lists of names are split at commas.
    const name = claim(this.#taken, key.replace(/[^\p{L}\p{N} _./-]/gu, '_') || '_', String);
    const choices = new Set(question.options.map((option) => option.name));
    const field = { name, tag: tagOf(question), scope, key, label, question, choices, under };
    this.all.push(field);
    this.#byKey.set(`${scope} ${key}`, [...(this.#byKey.get(`${scope} ${key}`) ?? []), field]);
    for (const option of field.tag === 'Choices' ? question.options : [])
      for (const nested of option.questions)
        this.#add(nested, scope, label, nestedPrefix(key, option), { name, choice: option.name });
    return field;
  }
}

function typeFor(value: Json): Question['type'] {
  if (Array.isArray(value)) return 'checklist';
  return typeof value === 'number' ? 'number' : typeof value === 'boolean' ? 'radio' : 'text';
}
