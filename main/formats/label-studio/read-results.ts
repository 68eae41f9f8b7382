// The results of one annotation or prediction.
import type { Annotation } from '../../../shared/model/dataset.ts';
import { objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { toNumber } from '../files/decode-text.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { ANSWER_KEYS, answersOf, nameAmong, textsOf, typeOf } from './answers.ts';
import type { Config, Control } from './config.ts';
import { isCaptioner, isTranscriber } from './ontology.ts';
import { isPlaced, mediaOf, placeKey, readRegion } from './regions.ts';
import type { Canvas } from './regions.ts';
import { PLAIN_RELATION } from './vocabulary.ts';

export interface Scene extends Canvas {
  config: Config;
  classifier?: Control;
  /** The name of the object that the item is. A task may show others too. */
  target?: string;
  attempt: (result: JsonObject, read: () => void) => void;
}

const DEEPEST_PART = 100;

type Region = [first: JsonObject, ...others: JsonObject[]];

/** Hand-made files give one id to many regions, so the place has to match too. */
export function sortResults(results: readonly JsonObject[]): { regions: Region[]; rest: JsonObject[] } {
  const [regions, byId] = [new Map<unknown, Region>(), new Map<string | undefined, Region>()];
  const unplaced = results.filter((result) => {
    const [value, id] = [objectOf(result.value), textOf(result.id)];
    if (!isPlaced(value)) return true;
    const key = id === undefined ? result : id + placeKey(value);
    const region = regions.get(key);
    if (region) region.push(result);
    else regions.set(key, [result]);
    if (id !== undefined && !byId.has(id)) byId.set(id, regions.get(key) as Region);
    return false;
  });
  return {
    regions: [...regions.values()],
    rest: unplaced.filter((result) => !byId.get(textOf(result.id))?.push(result)),
  };
}

const controlOf = (result: JsonObject, { config }: Scene): Control | undefined =>
  config.controls.get(textOf(result.from_name) ?? typeOf(result));

const notHeld = (result: JsonObject): BadRow =>
  new BadRow(`A result of the type ${quoted(result.type)} in this form is not held, and is left out.`);

function labelsIn(result: JsonObject, scene: Scene): string[] {
  return Object.entries(objectOf(result.value))
    .flatMap(([name, given]) => (name.endsWith('labels') ? textsOf(given) : []))
    .filter(Boolean)
    .map((name) => nameAmong(controlOf(result, scene)?.choices, name));
}

function regionAnnotations(
  region: Region,
  scene: Scene,
  track: number,
  fallbackScore?: number,
): Annotation[] {
  const [first] = region;
  const media = mediaOf(first);
  if (media.length === 0) throw notHeld(first);
  const isElsewhere = (textOf(first.to_name) ?? scene.target) !== scene.target || toNumber(first.item_index);
  if (isElsewhere || !media.includes(scene.medium))
    throw new BadRow(
      `This region is not on the task's main ${scene.medium}, and an item holds only one. Give it a task of its own.`,
    );
  // In a TextArea's result, "text" is the answer and not the words of the span.
  const parts = readRegion(
    region.find((each) => typeOf(each) !== 'textarea' && isPlaced(objectOf(each.value))) ?? first,
    scene,
    track,
  );
  const [label, ...others] = new Set(region.flatMap((result) => labelsIn(result, scene)));
  const answers = new Map<string, Json>(others.length > 0 ? [['other labels', others]] : []);
  for (const result of region) {
    scene.attempt(result, () => {
      const [control, note] = [controlOf(result, scene), textsOf(objectOf(result.meta).text).join('\n')];
      if (note) answers.set('meta', note);
      if (control && parts[0]?.span && isTranscriber(control, scene.config))
        parts[0].text = [parts[0].text ?? [], textsOf(objectOf(result.value).text)].flat().join('\n');
      else if (control && ANSWER_KEYS.has(typeOf(result)))
        for (const entry of answersOf(result, control)) answers.set(...entry);
    });
  }
  const score =
    region.map((each) => toNumber(each.score)).find((each) => each !== undefined) ?? fallbackScore;
  return parts.map((part, index) => ({
    ...part,
    label,
    score,
    attributes: unlessEmpty({ ...Object.fromEntries(answers), ...part.attributes }),
    sourceId: index === 0 ? textOf(first.id) : undefined,
  }));
}

function relate(
  result: JsonObject,
  annotations: Annotation[],
  positions: Map<string | undefined, number>,
): void {
  const ends = [result.from_id, result.to_id].map((id) => positions.get(textOf(id)));
  const [from, to] = result.direction === 'left' ? ends.reverse() : ends;
  const source = annotations[from ?? -1];
  if (!source || to === undefined)
    throw new BadRow('This relation joins a region that is not there, and is left out.');
  const names = textsOf(result.labels);
  for (const name of names.length > 0 ? names : [PLAIN_RELATION])
    (source.relations ??= []).push({ to, name, twoWay: result.direction === 'bi' });
}

function adopt(annotations: Annotation[], child: number, parent: number | undefined): void {
  let above = parent;
  for (let depth = 0; above !== undefined && above !== child && depth < DEEPEST_PART; depth++)
    above = annotations[above]?.parent;
  if (parent === undefined || above !== undefined)
    throw new BadRow(
      'Its "parentID" names no region that it can be a part of, so it is kept without a parent.',
    );
  (annotations[child] as Annotation).parent = parent;
}

export function readResults(
  results: readonly JsonObject[],
  scene: Scene,
  fallbackScore?: number,
): { annotations: Annotation[]; answers?: JsonObject } {
  const { regions, rest } = sortResults(results);
  const annotations: Annotation[] = [];
  const [positions, children] = [new Map<string | undefined, number>(), new Map<number, JsonObject>()];
  let tracks = 0;
  for (const region of regions) {
    scene.attempt(region[0], () => {
      const parts = regionAnnotations(region, scene, tracks + 1, fallbackScore);
      const [id, child] = [textOf(region[0].id), region.find(({ parentID }) => textOf(parentID))];
      if (parts.length === 0) throw notHeld(region[0]);
      if (id !== undefined) positions.set(id, annotations.length);
      if (child) children.set(annotations.length, child);
      if (parts[0]?.track) tracks++;
      for (const part of parts) annotations.push(part);
    });
  }
  for (const [index, child] of children)
    scene.attempt(child, () => adopt(annotations, index, positions.get(textOf(child.parentID))));
  const answers = new Map<string, Json>();
  for (const result of rest) {
    scene.attempt(result, () => {
      if (typeOf(result) === 'relation') return relate(result, annotations, positions);
      const [control, score = fallbackScore] = [controlOf(result, scene), toNumber(result.score)];
      if (!control || !ANSWER_KEYS.has(typeOf(result))) throw notHeld(result);
      if (toNumber(result.item_index))
        throw new BadRow('This answer is about a further page of the task, and is left out.');
      for (const [key, answer] of answersOf(result, control)) {
        const earlier = answers.get(key);
        if (control === scene.classifier)
          for (const label of textsOf(answer)) annotations.push({ label, score });
        else if (isCaptioner(control)) for (const text of textsOf(answer)) annotations.push({ text, score });
        else answers.set(key, earlier === undefined ? answer : [earlier, answer].flat());
      }
    });
  }
  return { annotations, answers: unlessEmpty(Object.fromEntries(answers)) };
}
