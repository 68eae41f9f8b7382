import { createHash } from 'node:crypto';
import { isConfusion } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item, SourceId } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { raise } from '../../../shared/numbers.ts';
import { answerJson, nested } from './answers.ts';
import type { Answer, Choice, Values } from './answers.ts';
import { lineKey } from './details.ts';
import { FRAME_TAGS, TAGS } from './layout.ts';
import { isKnownById, UUID } from './limits.ts';
import type { OntologyWriter } from './ontology.ts';
import { frameOf, isOutside, segmentsOf, tracksIn } from './tracks.ts';
import { compositeJson, placeJson } from './write-shapes.ts';

/** In the form of a version 5 UUID. */
const uuidOf = (...parts: unknown[]): string =>
  createHash('sha1')
    .update(JSON.stringify(parts))
    .digest('hex')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-5$3-8$4-$5');

/** Text and lists of it. The limits have turned into text whatever else says something. */
export const answerValues = (values: JsonObject = {}): Values =>
  Object.entries(values).filter(
    ([, value]) => (typeof value === 'string' || Array.isArray(value)) && value.length > 0,
  );

const metricJson = ({ name, feature, subclass, aggregation, value }: UploadedMetric): JsonObject => ({
  // Labelbox reserves this name for a scalar that has none.
  ...((name !== 'iou' || isConfusion(value)) && { metricName: name }),
  ...(feature && { featureName: feature }),
  ...(subclass && { subclassName: subclass }),
  metricValue: value,
  aggregation,
});

/** One item's lines. The same item gives the same uuids, so that a second upload replaces the first. */
export function linesOf(item: Item, itemAnswers: Answer[], ontology: OntologyWriter): JsonObject[] {
  const lines: JsonObject[] = [];
  const dataRow: JsonObject = isKnownById(item) ? { id: item.key } : { globalKey: item.key };
  const [taken, counts, uuids] = [
    new Set<string>(),
    new Map<string, number>(),
    new Map<Annotation, string>(),
  ];

  function add(what: string, keys: JsonObject, sourceId?: SourceId): string {
    const place = sourceId === undefined ? what : `id ${sourceId}`;
    let uuid = UUID.test(String(sourceId)) ? String(sourceId) : undefined;
    while (uuid === undefined || taken.has(uuid)) {
      raise(counts, place);
      uuid = uuidOf(item.key, place, counts.get(place));
    }
    taken.add(uuid);
    lines.push({ uuid, dataRow, ...keys });
    return uuid;
  }

  const answersOf = ({ label = '', attributes }: Annotation): Answer[] =>
    nested(answerValues(attributes), ontology.askedOf(label));
  const choiceOf = (tag: Annotation): Choice => ({
    name: tag.label ?? '',
    score: tag.score,
    answers: answersOf(tag),
  });

  function objectJson(annotation: Annotation): JsonObject {
    const [[tool, keys], answers] = [placeJson(annotation), answersOf(annotation)];
    ontology.meetObject(annotation.label ?? '', tool, answers);
    return { ...keys, classifications: answers.map(answerJson) };
  }

  function addObject(annotation: Annotation): void {
    const { label: name = '', shape, score, sourceId } = annotation;
    const keys = {
      name,
      ...objectJson(annotation),
      ...(shape && item.kind === 'pdf' && { page: frameOf(annotation), unit: 'POINTS' }),
      ...(score !== undefined && { confidence: score }),
    };
    uuids.set(annotation, add(`object ${name}`, keys, sourceId));
  }

  function addTrack(keyframes: Annotation[]): void {
    const { label: name = '', sourceId } = keyframes[0] ?? {};
    const segments = segmentsOf(keyframes).map((segment) => ({
      keyframes: segment.map((each) => ({ frame: frameOf(each) + 1, ...objectJson(each) })),
    }));
    const uuid = add(`object ${name}`, { name, segments }, sourceId);
    for (const keyframe of keyframes) uuids.set(keyframe, uuid);
  }

  /** A tag that was read from an answer on some frames has that answer for its only one. */
  function frameAnswer(tag: Annotation): Answer {
    const choice = choiceOf(tag);
    const [own, another] = choice.answers;
    const said = own?.text ?? (own?.choices.length === 1 ? own.choices[0]?.name : undefined);
    if (own && !another && said === tag.label) {
      const choices = [{ ...choice, answers: own.choices[0]?.answers ?? [] }];
      return { name: own.name, type: own.type === 'checklist' ? own.type : 'radio', choices };
    }
    const isText = own?.type === 'text' && !another && own.name === tag.label && tag.score === undefined;
    return isText ? own : { name: FRAME_TAGS, type: 'checklist', choices: [choice] };
  }

  function addFrameTags(tags: Annotation[]): void {
    const [first] = tags as [Annotation];
    const answer = frameAnswer(first);
    const frames = tags.map(({ frame = 0, lastFrame = frame }) => ({ start: frame + 1, end: lastFrame + 1 }));
    ontology.meetTags(answer, ontology.frames);
    add(`frames ${first.label}`, { ...answerJson(answer), frames }, first.sourceId);
  }

  function addTags(tags: Annotation[]): void {
    const answer: Answer = { name: TAGS, type: 'checklist', choices: tags.map(choiceOf) };
    ontology.meetTags(answer);
    add(TAGS, answerJson(answer));
  }

  function addMasks(tracks: Annotation[][]): void {
    for (const [first] of tracks) ontology.meetObject(first?.label ?? '', 'raster-segmentation', []);
    add('masks', { masks: compositeJson(tracks) }, tracks[0]?.[0]?.sourceId);
  }

  ontology.whole.meet(itemAnswers);
  for (const answer of itemAnswers) add(`answer ${answer.name}`, answerJson(answer));
  for (const group of Map.groupBy(item.annotations, (each) => lineKey(each, item)).values()) {
    const [first] = group as [Annotation];
    if (kindOf(first) === 'tag') (first.frame === undefined ? addTags : addFrameTags)(group);
    else if (item.kind !== 'video') addObject(first);
    else {
      const tracks = tracksIn(group).filter((each) => !each.every(isOutside));
      if (first.shape?.kind !== 'mask') tracks.forEach(addTrack);
      else if (tracks.length > 0) addMasks(tracks);
    }
  }
  for (const [annotation, source] of uuids) {
    for (const { to, name: given, twoWay } of annotation.relations ?? []) {
      const [name, target] = [given || 'relation', uuids.get(item.annotations[to] as Annotation)];
      if (target === undefined) continue;
      ontology.relations.add(name);
      const relationship = { source, target, type: twoWay ? 'bidirectional' : 'unidirectional' };
      add(`relation ${source} ${target}`, { name, relationship });
    }
  }
  for (const metric of item.metrics ?? [])
    add(`metric ${metric.name} ${metric.feature} ${metric.subclass}`, metricJson(metric));
  return lines;
}
