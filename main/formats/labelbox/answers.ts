// Labelbox nests answers in one another. We keep them flat, each under its whole path.
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Option, Question } from '../../../shared/model/questions.ts';
import { firstFree } from '../../../shared/text.ts';

/** The first and the last frame, from 0. */
export type Range = [number, number];

export interface Choice {
  name: string;
  answers: Answer[];
  score?: number;
  frames?: Range[];
}

export interface Answer {
  name: string;
  type: 'radio' | 'checklist' | 'text';
  text?: string;
  choices: Choice[];
  frames?: Range[];
}

/** Renames the second of two answers that contradict each other, so that neither is lost. */
export function flattened(answers: Answer[], onClash: (name: string) => void): JsonObject | undefined {
  const flat = new Map<string, Json>();
  function add(answer: Answer, prefix: string): void {
    const names = answer.choices.map(({ name }) => name);
    let value: Json = answer.type === 'checklist' ? names : (answer.text ?? names[0] ?? '');
    const earlier = flat.get(prefix + answer.name);
    if (Array.isArray(earlier) && Array.isArray(value)) value = [...new Set([...earlier, ...value])];
    else if (earlier !== undefined && earlier !== value) {
      onClash(answer.name);
      answer.name = firstFree(answer.name, (name) => flat.has(prefix + name));
    }
    flat.set(prefix + answer.name, value);
    for (const choice of answer.choices)
      for (const inner of choice.answers) add(inner, `${prefix}${answer.name}/${choice.name}/`);
  }
  for (const answer of answers) add(answer, '');
  return unlessEmpty(Object.fromEntries(flat));
}

export type Values = [key: string, value: Json][];

const namesIn = (value: Json): string[] => [value].flat().filter((each) => typeof each === 'string');

/** The reverse, for values that are text or lists of it. Without a question, a lone value is free text. */
export function nested(values: Values, questions: readonly Question[]): Answer[] {
  const inner = (key: string, option: string): Values => {
    const prefix = `${key}/${option}/`;
    return values.flatMap(([each, value]): Values =>
      each.startsWith(prefix) && each !== prefix ? [[each.slice(prefix.length), value]] : [],
    );
  };
  const isInner = (key: string): boolean =>
    key.includes('/') &&
    !key.endsWith('/') &&
    values.some(([outer, value]) => namesIn(value).some((name) => key.startsWith(`${outer}/${name}/`)));
  return values
    .filter(([key]) => !isInner(key))
    .map(([name, value]): Answer => {
      const question = questions.find((each) => each.name === name);
      const option = (chosen: string): Option | undefined =>
        question?.options.find((each) => each.name === chosen);
      const choices = namesIn(value).map((chosen) => ({
        name: chosen,
        answers: nested(inner(name, chosen), option(chosen)?.questions ?? []),
      }));
      const [only] = choices;
      if (Array.isArray(value) || !only) return { name, type: 'checklist', choices };
      return question?.type === 'radio' || option(only.name) || only.answers.length > 0
        ? { name, type: 'radio', choices }
        : { name, type: 'text', text: only.name, choices: [] };
    });
}

export const answerJson = ({ name, type, text = '', choices }: Answer): JsonObject => {
  const options = choices.map(({ name, score, answers }) => ({
    name,
    ...(score !== undefined && { confidence: score }),
    ...(answers.length > 0 && { classifications: answers.map(answerJson) }),
  }));
  return { name, answer: type === 'checklist' ? options : (options[0] ?? text) };
};
