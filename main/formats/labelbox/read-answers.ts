import { isJsonObject, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import type { Answer, Choice, Range } from './answers.ts';
import { DEEPEST } from './ontology.ts';
import { objectsIn } from './records.ts';
import { frameAt, nameOf, remark, scoreOf } from './scene.ts';
import type { Scene } from './scene.ts';

const SPELLINGS = ['answer', 'answers', 'radio_answer', 'checklist_answers', 'text_answer'];

export const answerKeyOf = (record: JsonObject): string | undefined =>
  SPELLINGS.find((key) => record[key] != null);

export const remarkOnScore = (scene: Scene): void =>
  remark(scene, 'extras', 'The confidences of answers are not read, only those of objects and tags.');

function rangesOf({ frames }: JsonObject, scene: Scene): Range[] | undefined {
  if (frames == null) return undefined;
  const ranges = objectsIn([frames]).map((each): Range => [
    frameAt(each, 'start', scene),
    frameAt(each, 'end', scene),
  ]);
  if (ranges.some(([start, end]) => end < start))
    throw new BadRow('A range of frames ends before it starts. Swap them.');
  return ranges.length > 0 ? ranges : undefined;
}

/** The answer, and then any that stand beside it and belong to no one option. */
export function answersOf(record: JsonObject, scene: Scene, depth = 0): Answer[] {
  if (depth > DEEPEST)
    throw new BadRow(`Its answers are nested more than ${DEEPEST} deep, which is the most.`);
  const [name, key] = [nameOf(record, scene), answerKeyOf(record)];
  if (key === undefined)
    throw new BadRow(`The question "${name}" has no "answer". Give it one, or remove it.`);
  const given = key === 'text_answer' ? (objectOf(record[key]).content ?? '') : (record[key] ?? '');
  const [score, frames] = [scoreOf(record, scene), rangesOf(record, scene)];
  const choiceOf = (value: Json): Choice => {
    const option = isJsonObject(value) ? value : { name: value };
    return {
      name: nameOf(option, scene),
      answers: nestedIn(option, scene, depth + 1),
      score: scoreOf(option, scene) ?? score,
      frames: rangesOf(option, scene),
    };
  };
  const beside = nestedIn(record, scene, depth + 1);
  const answer: Answer = { name, type: Array.isArray(given) ? 'checklist' : 'radio', choices: [], frames };
  if (typeof given === 'object') answer.choices = [given].flat().map(choiceOf);
  else {
    [answer.type, answer.text] = ['text', textOf(given) ?? quoted(given)];
    if (score !== undefined) remarkOnScore(scene);
  }
  const [only, another] = answer.choices;
  if (only && !another) only.answers = [...only.answers, ...beside];
  const apart =
    only && !another ? [] : beside.map((each) => ({ ...each, name: `${name}/${each.name}`, frames }));
  return [...(only || answer.text ? [answer] : []), ...apart];
}

/** The answers on an object or inside an option. */
export function nestedIn({ classifications = null }: JsonObject, scene: Scene, depth = 0): Answer[] {
  const answers = objectsIn([classifications ?? []].flat()).flatMap((each) => answersOf(each, scene, depth));
  const parts = answers.flatMap(({ choices }) => choices);
  if (parts.some(({ score }) => score !== undefined)) remarkOnScore(scene);
  if ([...answers, ...parts].some(({ frames }) => frames))
    remark(
      scene,
      'extras',
      'The "frames" of nested answers are not read: each holds wherever its owner does.',
    );
  return answers;
}
