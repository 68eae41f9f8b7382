import type { Question } from '../../../shared/model/questions.ts';
import type { Answer } from './answers.ts';

interface Known {
  type: Question['type'];
  required: boolean;
  options: Map<string, QuestionList>;
}

/** The list under a key, which is started if there is none. */
export function listAt<Key>(lists: Map<Key, QuestionList>, key: Key): QuestionList {
  const list = lists.get(key) ?? new QuestionList();
  lists.set(key, list);
  return list;
}

/** The questions of one place: those that were declared, and whatever the answers show beyond them. */
export class QuestionList {
  readonly #known = new Map<string, Known>();

  declare(questions: readonly Question[]): this {
    for (const { name, type, required, options } of questions) {
      const known = this.#ask(name, type, required);
      for (const option of options) listAt(known.options, option.name).declare(option.questions);
    }
    return this;
  }

  meet(answers: readonly Answer[]): void {
    for (const { name, type, choices } of answers) {
      const known = this.#ask(name, type, false);
      for (const choice of choices) listAt(known.options, choice.name).meet(choice.answers);
    }
  }

  /** An id is a path, so it is the same at every reading. */
  questions(prefix = ''): Question[] {
    return [...this.#known].map(([name, { type, required, options }]) => ({
      id: prefix + name,
      name,
      type,
      required,
      options: [...options].map(([option, inner]) => {
        const id = `${prefix}${name}/${option}`;
        return { id, name: option, questions: inner.questions(`${id}/`) };
      }),
    }));
  }

  #ask(name: string, type: Question['type'], required: boolean): Known {
    const known = this.#known.get(name) ?? { type, required, options: new Map<string, QuestionList>() };
    this.#known.set(name, known);
    // Where answers differ in kind, the question is the one that can take the most of them.
    if (type === 'checklist' || (type === 'radio' && known.type !== 'checklist')) known.type = type;
    return known;
  }
}
