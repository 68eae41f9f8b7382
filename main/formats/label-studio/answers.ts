// The results of controls that ask something, as answers under their questions' keys.
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import { remembered } from '../../../shared/remembered.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, quoted } from '../reading/values.ts';
import type { Choice, Config, Control } from './config.ts';

/** Each type of result that answers, and the key of its value. */
export const ANSWER_KEYS = new Map([
  ['choices', 'choices'],
  ['taxonomy', 'taxonomy'],
  ['textarea', 'text'],
  ['number', 'number'],
  ['rating', 'rating'],
  ['datetime', 'datetime'],
]);

const DEEPEST = 50;

export const typeOf = ({ type }: JsonObject): string => textOf(type)?.toLowerCase() ?? '';

const indexOf = remembered(
  (choices: Choice[]) => new Map(choices.map((each) => [each.alias ?? each.name, each])),
);

export const nameAmong = (choices: Choice[] | undefined, given: string): string =>
  (choices && indexOf(choices).get(given)?.name) ?? given;

export function textsOf(value: Json | undefined): string[] {
  return [value ?? []].flat().map((each) => {
    const text = typeof each === 'boolean' ? String(each) : textOf(each);
    if (text === undefined) throw new BadRow(`${quoted(each)} must be text.`);
    return text;
  });
}

export const isTree = ({ tag, choices }: Control): boolean =>
  tag === 'taxonomy' || choices.some(({ children }) => children.length > 0);

const pathsOf = (given: Json | undefined): Json[][] =>
  [given ?? []].flat().map((path) => [path].flat().slice(0, DEEPEST));

/** Adds what a result shows of its control, where the config is absent or lacks that control or choice. */
export function infer({ controls }: Config, result: JsonObject, perRegion: boolean): void {
  const tag = typeOf(result);
  if (!ANSWER_KEYS.has(tag)) return;
  const name = textOf(result.from_name) ?? tag;
  const fresh = {
    tag,
    name,
    title: name,
    key: name,
    choices: [],
    perRegion,
    isMultiple: false,
    isInferred: true,
  };
  const control: Control = controls.get(name) ?? fresh;
  controls.set(name, control);
  const given = objectOf(result.value)[tag];
  if (tag === 'rating' && Number(given) > (control.maxRating ?? 5)) control.maxRating = Number(given);
  if (tag !== 'choices' && tag !== 'taxonomy') return;
  control.isMultiple ||= Boolean(control.isInferred) && listOf(given).length > 1;
  for (const path of pathsOf(given)) {
    let { choices } = control;
    for (const step of path.flatMap((each) => textOf(each) || [])) {
      const choice = indexOf(choices).get(step) ?? { name: step, children: [] };
      if (!indexOf(choices).has(step)) choices.push(choice);
      indexOf(choices).set(step, choice);
      choices = choice.children;
    }
  }
}

/** Each level of a taxonomy is a checklist of the same name, under the choice above it. */
function treeAnswers(control: Control, given: Json | undefined): [string, Json][] {
  const levels = new Map<string, Set<string>>();
  for (const path of pathsOf(given)) {
    let { key, choices } = control;
    for (const step of textsOf(path)) {
      const name = nameAmong(choices, step);
      levels.set(key, (levels.get(key) ?? new Set<string>()).add(name));
      [key, choices] = [`${key}/${name}/${control.title}`, indexOf(choices).get(step)?.children ?? []];
    }
  }
  return [...levels].map(([key, names]) => [key, [...names]]);
}

export function answersOf(result: JsonObject, control: Control): [string, Json][] {
  const [type, value, { key, choices }] = [typeOf(result), objectOf(result.value), control];
  if (type === 'number' || type === 'rating') return [[key, numberAt(value, type)]];
  const name = ANSWER_KEYS.get(type) ?? type;
  if (value[name] == null) throw new BadRow(`This "${type}" result has no "${name}" in its value.`);
  if (isTree(control)) return treeAnswers(control, value[name]);
  const names = pathsOf(value[name])
    .flatMap(textsOf)
    .map((each) => nameAmong(choices, each));
  const [only] = names;
  if (only === undefined) return [];
  if (names.length > 1 || control.isMultiple) return [[key, names]];
  const isFlag = type === 'choices' && choices.every((each) => /^(true|false)$/.test(each.name));
  return [[key, isFlag ? only === 'true' : only]];
}
