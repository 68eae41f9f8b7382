import type { UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { Annotation, MediaKind } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { objectOf, textOf } from '../../../shared/model/json.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import type { Answer } from './answers.ts';
import { NOT_HELD } from './exports.ts';
import { FRAME_TAGS, TAGS } from './layout.ts';
import { metricOfLine } from './metric.ts';
import { answerKeyOf, answersOf, nestedIn, remarkOnScore } from './read-answers.ts';
import { colorOf, masksIn } from './read-masks.ts';
import { positionOf } from './read-shapes.ts';
import { idOf, objectsIn } from './records.ts';
import { frameAt, nameOf, remark, scoreOf } from './scene.ts';
import type { Scene } from './scene.ts';

/** An annotation whose answers are still nested. */
export type Draft = Annotation & { label: string; answers: Answer[] };

export interface Link {
  source: string;
  target: string;
  name: string;
  twoWay: boolean;
}

/** What one record adds to its item. */
export interface Part {
  drafts?: Draft[];
  /** Each is a list of segments. */
  tracks?: Draft[][][];
  answers?: Answer[];
  link?: Link;
  metric?: UploadedMetric;
  /** What the item must be, to have this. */
  kind?: MediaKind;
}

function refuseOtherKinds(record: JsonObject): void {
  if (typeof record[NOT_HELD] === 'string') throw new BadRow(record[NOT_HELD]);
  const has = (pattern: RegExp): boolean =>
    Object.keys(record).some((key) => pattern.test(key) && record[key] != null);
  if (has(/^(message|conversational_|(selected|ranked)_message)/))
    throw new BadRow('It is about the messages of a chat, which we do not hold.');
  if (has(/^group_?key$/i)) throw new BadRow('It is on a DICOM volume, which we do not hold.');
}

function linkOf(record: JsonObject, scene: Scene): Link | undefined {
  const data = objectOf(record.data);
  const isOld = data.source != null || data.startFeatureId != null;
  const given =
    record.relationship ?? record.unidirectional_relationship ?? record.bidirectional_relationship;
  if (given == null && !isOld) return undefined;
  const ends = objectOf(given ?? data);
  const usual = record.bidirectional_relationship ? 'bidirectional' : 'unidirectional';
  const type = textOf(ends.type ?? record.relationshipType ?? usual)?.toLowerCase();
  if (type !== 'unidirectional' && type !== 'bidirectional')
    throw new BadRow(`The relationship's type is ${quoted(type)}. Use unidirectional or bidirectional.`);
  return {
    source: textOf(ends.source ?? ends.startFeatureId) ?? '',
    target: textOf(ends.target ?? ends.endFeatureId) ?? '',
    name: textOf(data.label) || nameOf({ ...(isOld && { value: 'relation' }), ...record }, scene),
    twoWay: type === 'bidirectional',
  };
}

/** An answer on some frames becomes a tag for each range, named after its option, with the answer on it. */
function answerPart(record: JsonObject, scene: Scene): Part {
  const [drafts, answers]: [Draft[], Answer[]] = [[], []];
  for (const answer of answersOf(record, scene)) {
    const isTags = answer.type === 'checklist' && [TAGS, FRAME_TAGS].includes(answer.name);
    const tag = (draft: Draft, frames = answer.frames): void => {
      if (!frames) drafts.push(draft);
      for (const [frame, lastFrame] of frames ?? [])
        drafts.push({ ...draft, frame, lastFrame, sourceId: idOf(record) });
    };
    const isTag = ({ frames = answer.frames }: Pick<Answer, 'frames'>): boolean =>
      isTags || frames !== undefined;
    for (const choice of answer.choices.filter(isTag)) {
      const own = isTags ? choice.answers : [{ ...answer, choices: [choice] }];
      tag({ label: choice.name, score: choice.score, answers: own }, choice.frames);
    }
    const choices = answer.choices.filter((each) => !isTag(each));
    if (choices.some(({ score }) => score !== undefined)) remarkOnScore(scene);
    if (answer.type === 'text' && answer.frames) tag({ label: answer.name, answers: [answer] });
    else if (answer.type === 'text' || choices.length > 0) answers.push({ ...answer, choices });
  }
  return { drafts, answers, kind: drafts.some(({ frame }) => frame !== undefined) ? 'video' : undefined };
}

function compositeTracks({ frames, instances }: JsonObject, base: Annotation, scene: Scene): Draft[][][] {
  const objects = objectsIn(instances).map((each) => {
    const [label, color] = [nameOf(each, scene), colorOf(each)];
    if (color === undefined) throw new BadRow(`The instance "${label}" has no "colorRGB". Give it one.`);
    return { label, color, answers: nestedIn(each, scene), segments: [] as Draft[][] };
  });
  const byColor = Map.groupBy(objects, ({ color }): number | undefined => color);
  for (const picture of objectsIn(frames)) {
    const frame = frameAt(picture, 'index', scene);
    for (const [color, shape] of masksIn(picture, scene)) {
      if (color && !byColor.has(color))
        remark(scene, 'colours', 'Colours of masks that no instance has are not read.');
      for (const { label, answers, segments } of byColor.get(color) ?? [])
        segments.push([{ ...base, label, answers, shape, frame }]);
    }
  }
  const tracks = objects.map(({ segments }) => segments).filter(({ length }) => length > 0);
  if (tracks.length === 0)
    throw new BadRow('No picture in its "frames" has the colour of an instance. Correct them.');
  if (tracks.length < objects.length)
    remark(scene, 'colours', 'Instances whose colour is in no frame are left out.');
  return tracks;
}

export function partOf(record: JsonObject, scene: Scene): Part {
  refuseOtherKinds(record);
  if (record.metricValue !== undefined) return { metric: metricOfLine(record) };
  const link = linkOf(record, scene);
  if (link) return { link };
  if (answerKeyOf(record)) return answerPart(record, scene);
  const base = { score: scoreOf(record, scene), sourceId: idOf(record) };
  if (record.masks != null)
    return { kind: 'video', tracks: compositeTracks(objectOf(record.masks), base, scene) };
  const draft = { ...base, label: nameOf(record, scene), answers: nestedIn(record, scene) };
  if (record.segments == null) {
    const position = positionOf(record, scene);
    const isOnPage = position.frame !== undefined || position.span?.unit === 'tokens';
    return { drafts: [{ ...draft, ...position }], kind: isOnPage ? 'pdf' : position.span && 'text' };
  }
  const keyframeOf = (keyframe: JsonObject): Draft => {
    const frame = frameAt(keyframe, 'frame', scene);
    const own = nestedIn(keyframe, scene);
    const shared = draft.answers.filter(({ name }) => !own.some((each) => each.name === name));
    const score = scoreOf(keyframe, scene) ?? draft.score;
    return { ...draft, ...positionOf(keyframe, scene, frame), frame, score, answers: [...shared, ...own] };
  };
  const segments = objectsIn(record.segments).map(({ keyframes }) => objectsIn(keyframes).map(keyframeOf));
  if (segments.length === 0 || segments.some(({ length }) => length === 0))
    throw new BadRow('It needs "segments", each with at least one of "keyframes". Add them.');
  return { kind: 'video', tracks: [segments] };
}
