// What a round trip really lost, under the loss report's codes.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { saysSomething } from '../../main/formats/writing/assessment.ts';
import { asked } from '../../shared/model/questions.ts';
import { outlineOf } from '../../shared/shapes/index.ts';

const TOLERANCE = 0.02;

export function numbersOf(shape: any): number[] {
  if (shape.kind === 'cuboid-3d') return [...shape.position, ...shape.rotation, ...shape.scale];
  if (shape.kind === 'mask') return [shape.width, shape.height, ...shape.runs];
  const {
    rings = [],
    lines = [],
    dots = [],
  } = shape.kind === 'polygon'
    ? { rings: shape.parts.flat() }
    : shape.points
      ? { dots: shape.points }
      : outlineOf(shape);
  return [...rings.flat(), ...lines.flat(), ...dots, ...(shape.kind === 'skeleton' ? shape.visibility : [])];
}

const isExit = ({ attributes }: any) => attributes?.outside === true;

/** A box that is not turned is a box, whatever it is called. */
function isSame(a: any, b: any) {
  // A reader may add the words that a span covers.
  const isWorded = a.span && a.text === undefined;
  if (a.label !== b.label || (a.text !== b.text && !isWorded) || !a.shape !== !b.shape) return false;
  if (a.frame !== b.frame || (a.lastFrame ?? a.frame) !== (b.lastFrame ?? b.frame)) return false;
  if (isExit(a) !== isExit(b) || !isDeepStrictEqual(a.span, b.span)) return false;
  if (!a.shape) return true;
  const family = ({ kind }: any) => (['box', 'rotated-box', 'polygon'].includes(kind) ? 'outline' : kind);
  if (isExit(a) && a.shape.kind === 'skeleton') return b.shape.kind === 'skeleton';
  const [one, other] = [numbersOf(a.shape), numbersOf(b.shape)];
  return (
    family(a.shape) === family(b.shape) &&
    one.length === other.length &&
    one.every((value, i) => Math.abs(value - other[i]!) <= TOLERANCE)
  );
}

/** Text formats give numbers back as text, and the reverse. */
const lostKeys = (before: any = {}, after: any = {}) =>
  Object.keys(before).filter(
    (key) =>
      saysSomething(before[key]) &&
      String(before[key]) !== String(after[key]) &&
      !(before[key] === 0 && after[key] === undefined),
  );

const keyframesBefore = (keyframe: any, all: any[]) =>
  all
    .filter(({ track, frame }) => track !== undefined && track === keyframe.track && frame < keyframe.frame)
    .sort((a, b) => a.frame - b.frame);

/** It repeats the keyframe before it, or ends a track of one frame, which needs to be no track. */
function changesNothing(keyframe: any, all: any[]) {
  const [last, older] = keyframesBefore(keyframe, all).reverse();
  if (!last || isExit(last)) return last !== undefined && isExit(keyframe);
  return isExit(keyframe)
    ? !older && last.frame + 1 === keyframe.frame
    : isSame({ ...last, frame: keyframe.frame }, keyframe);
}

/** What differs between an item as its writer got it and as it was read back, under the loss report's codes. */
export function lossesOn(written: any, back: any): string[] {
  const free = new Set<number>(back.annotations.keys());
  const spare = new Set();
  const partners: number[] = written.annotations.map((annotation: any) => {
    const index = [...free].find((each) => isSame(annotation, back.annotations[each]));
    if (index === undefined && changesNothing(annotation, written.annotations)) {
      spare.add(annotation.track);
      const [first] = keyframesBefore(annotation, written.annotations);
      return back.annotations.findIndex((each: any) => isSame(first, each));
    }
    expect(
      index,
      `${JSON.stringify(annotation)} did not come back among ${JSON.stringify(back.annotations)}`,
    ).toBeDefined();
    free.delete(index!);
    return index;
  });
  expect(
    [...free]
      .map((index) => back.annotations[index])
      .filter((each) => !changesNothing(each, back.annotations)),
    'annotations that were never written',
  ).toEqual([]);
  const lost = written.annotations.flatMap(
    ({ sourceId, track, score, z, group, parent, relations = [], attributes = {} }: any, i: number) => {
      const own = back.annotations[partners[i]!];
      const { is_crowd, outside, ...others } = attributes;
      const mates = written.annotations.flatMap((other: any, k: number) =>
        group && k !== i && other.group === group ? back.annotations[partners[k]!] : [],
      );
      const found = {
        scores: score !== undefined && !(Math.abs(score - own.score) < 1e-6),
        'annotation-ids': isLost(sourceId, own.sourceId),
        'z-order': z && z !== own.z,
        groups: mates.some((mate: any) => !own.group || mate.group !== own.group),
        parents: parent !== undefined && own.parent !== partners[parent],
        frames:
          track !== undefined &&
          !spare.has(track) &&
          written.annotations.some(
            (other: any, k: number) =>
              (other.track === track) !==
              (own.track !== undefined && back.annotations[partners[k]!].track === own.track),
          ),
        crowds: is_crowd === true && !own.attributes?.is_crowd,
        attributes: lostKeys(others, own.attributes).length > 0,
      };
      const gone = relations.filter(
        ({ to }: any) => !own.relations?.some((each: any) => each.to === partners[to]),
      );
      return [
        ...Object.entries(found).flatMap(([code, lost]) => (lost ? code : [])),
        ...gone.map(() => 'relations'),
      ];
    },
  );
  return [...lost, ...(lostKeys(written.metadata, back.metadata).length > 0 ? ['metadata'] : [])];
}

/** Text formats give ids back as text. */
const isLost = (before: unknown, after: unknown) => before !== undefined && String(before) !== String(after);

export const lostOfItem = (given: any, back: any): string[] =>
  Object.entries({
    'sequence-places': isLost(given.frame, back.frame),
    'source-ids': isLost(given.sourceId, back.sourceId),
    'external-ids': isLost(given.externalId, back.externalId),
    layers: given.layers.some(({ name }: any) => !back.layers?.some((layer: any) => layer.name === name)),
    metrics: given.metrics.length > (back.metrics?.length ?? 0),
    keys: given.hasOwnKey && given.key !== back.key,
  }).flatMap(([code, lost]) => (lost ? code : []));

const upright = (kinds?: string[]) => kinds?.filter((kind) => kind !== 'rotated-box').sort();
const fromFirst = (joints?: number[][]) =>
  joints?.map((joint) => joint.map((point) => point - joints[0]![0]!));

export const lostOfLabel = (given: any, back: any = {}): string[] =>
  Object.entries<(label: any) => unknown>({
    colour: ({ color }) => color,
    parent: ({ parent }) => parent,
    id: ({ sourceId }) => sourceId,
    'attribute names': ({ attributeNames }) =>
      given.attributeNames?.filter((name: string) => attributeNames?.includes(name)),
    'allowed shapes': ({ allowedKinds }) => upright(allowedKinds),
    'keypoint names': ({ skeleton }) => skeleton?.points,
    joints: ({ skeleton }) => fromFirst(skeleton?.joints),
    'usual pose': ({ skeleton }) => skeleton?.pose,
  }).flatMap(([noun, of]) => (isLost(of(given), of(back)) ? noun : []));

function outline({ scope, definition }: any) {
  const each = [...asked([definition])].map(
    ({ key, question: { type, required, options, default: preset } }) => {
      const presets = [preset ?? []].flat().map((id) => options.find((one) => one.id === id)?.name ?? id);
      // CVAT gives every number a default.
      return [key, type, required, options.map(({ name }) => name), presets.filter(Boolean)];
    },
  );
  return JSON.stringify([scope, each]);
}

export const lostQuestions = (given: any[], back: readonly any[] = []) =>
  given.filter((question) => !back.some((each) => outline(each) === outline(question)));
