// DataGym's label configuration: a tree of classes and questions, to and from our questions.
import type { AnnotationKind } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { BadRow } from '../reading/reporter.ts';

export const KINDS = new Map<string | undefined, AnnotationKind>([
  ['rectangle', 'box'],
  ['polygon', 'polygon'],
  ['line', 'polyline'],
  ['point', 'points'],
  ['image_segmentation', 'polygon'],
]);

/** DataGym allows four. */
const MOST_LEVELS = 12;
const MOST_QUESTIONS = 20_000;

export interface Entry {
  /** In lower case. A file of answers alone may leave it unknown. */
  type?: string;
  color?: string;
  required?: boolean;
  options: Set<string>;
  classes: Map<string, Entry>;
  questions: Map<string, Entry>;
}

export const newEntry = (type?: string): Entry => ({
  type,
  options: new Set(),
  classes: new Map(),
  questions: new Map(),
});

export function entryIn(entries: Map<string, Entry>, key: string, type?: string): Entry {
  const entry = entries.get(key) ?? newEntry();
  entries.set(key, entry);
  entry.type ??= type;
  return entry;
}

export function checkDepth(depth: number): void {
  if (depth > MOST_LEVELS) throw new BadRow(`It is nested over ${MOST_LEVELS} levels deep. Flatten it.`);
}

/** DataGym hangs a nested question on a question, and we on an option: the first chosen one, if there is any. */
export const prefixOf = (key: string, { type }: Entry, [first]: readonly string[]): string =>
  first === undefined || type === 'freetext' ? `${key}/` : `${key}/${first}/`;

export function addConfigured(owner: Entry, given: Json, depth = 0): void {
  checkDepth(depth);
  const { entryKey, type, color, required, options, children } = objectOf(given);
  const [key, kind] = [textOf(entryKey), textOf(type)?.toLowerCase()];
  if (!key || !kind) throw new BadRow('An entry needs an "entryKey" and a "type". Give it both.');
  const entry = entryIn(KINDS.has(kind) ? owner.classes : owner.questions, key, kind);
  entry.color ??= /^#[\da-f]{6}$/i.exec(textOf(color) ?? '')?.[0].toLowerCase();
  entry.required = required === true;
  for (const option of Object.keys(objectOf(options))) entry.options.add(option);
  for (const child of listOf(children)) addConfigured(entry, child, depth + 1);
}

export const configurationOf = ({ classes, questions }: Entry): JsonObject[] =>
  [...classes, ...questions].map(([key, entry]) => ({
    entryKey: key,
    entryValue: key,
    type: (entry.type ?? 'freetext').toUpperCase(),
    ...(KINDS.has(entry.type) ? { color: entry.color ?? null } : { required: entry.required ?? false }),
    ...(entry.type === 'freetext' && { maxLength: 255 }),
    ...(/^(select|checklist)$/.test(entry.type ?? '') && {
      options: Object.fromEntries([...entry.options].map((option) => [option, option])),
    }),
    children: configurationOf(entry),
  }));

export function addQuestion(owner: Entry, question: Question): void {
  const { name, type, required, options } = question;
  // We ask what hangs on a free text beside it, under its whole path.
  const [head = '', ...rest] = name.split('/');
  const text = rest.length > 0 ? owner.questions.get(head) : undefined;
  if (text?.type === 'freetext') return addQuestion(text, { ...question, name: rest.join('/') });
  const entry = entryIn(
    owner.questions,
    name,
    type === 'radio' ? 'select' : type === 'checklist' ? type : 'freetext',
  );
  entry.required ??= required;
  for (const option of options) {
    entry.options.add(option.name);
    for (const nested of option.questions) addQuestion(entry, nested);
  }
}

/** Makes our questions, with ids that are unique among all that it makes. */
export function questionMaker(): (owner: Entry) => Question[] {
  let made = 0;
  const nextId = (): string => {
    if (++made > MOST_QUESTIONS)
      throw new BadRow(
        `Nested questions and their options number over ${MOST_QUESTIONS}. Only their answers are kept.`,
      );
    return `datagym-${made}`;
  };
  const questionsOf = (owner: Entry, prefix = ''): Question[] =>
    [...owner.questions].flatMap(([key, entry]): Question[] => {
      const common = { id: nextId(), name: prefix + key, required: entry.required ?? false };
      const isText =
        entry.type === 'freetext' || entry.options.size === 0 || (!entry.type && entry.questions.size === 0);
      if (isText) return [{ ...common, type: 'text', options: [] }, ...questionsOf(entry, `${common.name}/`)];
      const options = [...entry.options].map((name) => ({
        id: nextId(),
        name,
        questions: questionsOf(entry),
      }));
      return [{ ...common, type: entry.type === 'checklist' ? 'checklist' : 'radio', options }];
    });
  return (owner) => questionsOf(owner);
}
