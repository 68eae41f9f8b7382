// An exported label, of either version, as records like the lines of an import.
import { hasKeys, isJsonObject, listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { toNumber, toNumbers } from '../files/decode-text.ts';
import { idOf, objectsIn } from './records.ts';

/** The key of a record that only stands for a part of the label that we do not hold. It has the reason. */
export const NOT_HELD = 'not held';

const KNOWN = ['objects', 'classifications', 'relationships', 'frames', 'segments', 'key_frame_feature_map'];

interface Sighting {
  frame: number;
  record: JsonObject;
}

/** Sightings in frames that follow one another. */
function unbroken(sightings: Sighting[]): Sighting[][] {
  const runs: Sighting[][] = [];
  for (const [i, each] of sightings.entries()) {
    if (each.frame === (sightings[i - 1]?.frame ?? NaN) + 1) runs.at(-1)?.push(each);
    else runs.push([each]);
  }
  return runs;
}

/** Version 2 says where a feature is visible, since it may list nothing but keyframes. */
const stretchesOf = (label: JsonObject, id: string | undefined): number[][] =>
  listOf(objectOf(label.segments)[id ?? '']).map((each) => toNumbers(each) ?? []);

function segmentsOf(sightings: Sighting[], stretches: number[][]): Sighting[][] {
  let at = 0;
  const sorted = stretches.toSorted(([a = 0], [b = 0]) => a - b);
  const groups = Map.groupBy(sightings, ({ frame }) => {
    while (at < sorted.length && (sorted[at]?.[1] ?? 0) < frame) at++;
    return (sorted[at]?.[0] ?? Infinity) <= frame ? sorted[at] : undefined;
  });
  return [...groups].flatMap(([stretch, own]) => {
    const [last, end] = [own.at(-1), stretch?.[1]];
    if (!last || end === undefined) return unbroken(own);
    return [last.frame < end ? [...own, { ...last, frame: end }] : own];
  });
}

/** Frames that Labelbox only interpolated are left out, but for a segment's ends and changes of answer. */
function trackRecord(sightings: Sighting[], label: JsonObject): JsonObject {
  const { classifications: _, ...first } = sightings[0]?.record ?? {};
  const keyframes = objectOf(label.key_frame_feature_map)[idOf(first) ?? ''];
  const listed = Array.isArray(keyframes) ? new Set(keyframes.map(toNumber)) : undefined;
  const answersIn = (sighting?: Sighting): string => JSON.stringify(sighting?.record.classifications);
  const isKept = (each: Sighting, i: number, all: Sighting[]): boolean =>
    (listed?.has(each.frame) ?? each.record.keyframe ?? objectOf(keyframes)[each.frame]) !== false ||
    i === 0 ||
    i === all.length - 1 ||
    answersIn(each) !== answersIn(all[i - 1]);
  const segments = segmentsOf(sightings, stretchesOf(label, idOf(first))).map((own) => ({
    keyframes: own.filter(isKept).map(({ frame, record }) => ({ ...record, frame })),
  }));
  return { ...first, segments };
}

/** A checklist's options come and go one by one. */
function byOption(record: JsonObject): JsonObject[] {
  const key = ['checklist_answers', 'answers'].find((each) => Array.isArray(record[each]));
  return key ? listOf(record[key]).map((option) => ({ ...record, [key]: [option] })) : [record];
}

function answerRecords(sightings: Sighting[], label: JsonObject): JsonObject[] {
  const sameness = ({ record }: Sighting): string =>
    JSON.stringify(record, (key, value: unknown) => (key === 'keyframe' ? undefined : value));
  return [...Map.groupBy(sightings, ({ record }) => idOf(record)).values()].flatMap((ofQuestion) => {
    const answers = [...Map.groupBy(ofQuestion, sameness).values()];
    return answers.map((own) => {
      const record = own[0]?.record ?? {};
      const [option = {}] = objectsIn([record.radio_answer ?? record.checklist_answers ?? null]);
      const stated = stretchesOf(label, idOf(option));
      const stretches = stated.length > 0 || answers.length > 1 ? stated : stretchesOf(label, idOf(record));
      const frames = segmentsOf(own, stretches).map((run) => ({
        start: run[0]?.frame ?? null,
        end: run.at(-1)?.frame ?? null,
      }));
      // Without the question's id, by which each of its answers would replace the one before.
      return { ...record, featureId: null, feature_id: null, frames };
    });
  });
}

function videoRecords(given: [Json | undefined, Json][], label: JsonObject): JsonObject[] {
  const frames = given
    .map(([number, content]) => ({ frame: toNumber(number) ?? -1, content: objectOf(content) }))
    .sort((a, b) => a.frame - b.frame);
  const sightings = (key: string): Sighting[] =>
    frames.flatMap(({ frame, content }) => {
      const found = content[key];
      const records = isJsonObject(found)
        ? Object.entries(found).map(([id, each]) => ({ feature_id: id, ...objectOf(each) }))
        : objectsIn(found);
      return records.flatMap(byOption).map((record) => ({ frame, record }));
    });
  const tracks = Map.groupBy(sightings('objects'), (each) => idOf(each.record) ?? each);
  return [
    ...[...tracks.values()].map((own) => trackRecord(own, label)),
    ...answerRecords(sightings('classifications'), label),
    ...sightings('relationships').map(({ record }) => record),
  ];
}

export function exportedRecords(given: Json | undefined): Json[] {
  if (Array.isArray(given))
    return videoRecords(
      given.map((each) => [objectOf(each).frameNumber, each]),
      {},
    );
  if (textOf(given))
    return [{ [NOT_HELD]: 'Its label is text that we cannot read. Export it again as JSON.' }];
  const label = objectOf(given);
  const others = Object.entries(label)
    .filter(
      ([key, value]) => !KNOWN.includes(key) && (typeof value === 'object' ? hasKeys(value ?? {}) : value),
    )
    .map(([key]) => `Its "${key}" is a kind of annotation that we do not hold.`);
  if (typeof label.frames === 'string')
    others.push(
      'Its frames are behind a URL, and nothing is fetched. Make the list that is there its "Label".',
    );
  return [
    ...[label.objects, label.classifications, label.relationships].flatMap((list) => listOf(list).flat()),
    ...videoRecords(Object.entries(objectOf(label.frames)), label),
    ...others.map((reason) => ({ [NOT_HELD]: reason })),
  ];
}
