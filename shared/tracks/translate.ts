// The common tools and panels change what one frame shows. This says what that means for the keyframes.
import { patched } from '../model/edit.ts';
import type { AnnotationPatch, Changes, NewAnnotation } from '../model/edit.ts';
import { unlessEmpty } from '../model/json.ts';
import type { Json, JsonObject } from '../model/json.ts';
import type { AnnotationRecord } from '../model/records.ts';
import { hasArea } from '../shapes/index.ts';
import { toPolygon } from '../shapes/regions.ts';
import { familyOf } from './join.ts';
import { combined, keyed, likeKeyframe, stateAt, withFlag } from './keyframes.ts';
import type { Moment } from './keyframes.ts';
import type { Scene, SceneTrack } from './scene.ts';
import { trackAt } from './tracks.ts';

const OWN_TO_A_KEYFRAME = ['outside', 'occluded'];

const isSame = (a: Json | undefined, b: Json | undefined): boolean => JSON.stringify(a) === JSON.stringify(b);

function withStoredLinks<T extends AnnotationPatch>(each: T, scene: Scene): T {
  return {
    ...each,
    ...(each.parentId && { parentId: scene.storedId(each.parentId) }),
    ...(each.relations && {
      relations: each.relations.map((one) => ({ ...one, to: scene.storedId(one.to) })),
    }),
  };
}

/** A new answer holds through later keyframes, up to the first that was answered otherwise. */
function carriedOn(
  later: readonly AnnotationRecord[],
  before: JsonObject,
  after: JsonObject,
): AnnotationPatch[] {
  let keys = Object.keys({ ...before, ...after }).filter(
    (key) => !OWN_TO_A_KEYFRAME.includes(key) && !isSame(before[key], after[key]),
  );
  return later.flatMap(({ id, attributes = {} }) => {
    keys = keys.filter((key) => isSame(attributes[key], before[key]));
    if (keys.length === 0) return [];
    const kept = Object.entries(attributes).filter(([key]) => !keys.includes(key));
    const given = Object.entries(after).filter(([key]) => keys.includes(key));
    return { id, attributes: Object.fromEntries([...kept, ...given]) };
  });
}

function answered(track: SceneTrack, moment: Moment, attributes: JsonObject): Changes {
  const state = stateAt(track, moment.frame);
  const isHere = trackAt(track, moment.frame) !== undefined;
  const from = isHere ? moment.frame : (state.frame ?? 0);
  const later = track.keyframes.filter(({ frame = 0 }) => frame > from);
  return combined([
    keyed(track, { ...moment, frame: from }, { attributes }),
    { update: carriedOn(later, state.attributes ?? {}, attributes) },
  ]);
}

function reshaped(track: SceneTrack, moment: Moment, shape: NonNullable<AnnotationPatch['shape']>): Changes {
  const state = stateAt(track, moment.frame);
  const attributes = withFlag(state.attributes, 'outside', false);
  if (familyOf(shape) === familyOf(state.shape)) return keyed(track, moment, { shape, attributes });
  if (shape.kind !== 'polygon')
    return { add: [{ id: moment.newId(), labelId: state.labelId, shape, frame: moment.frame, attributes }] };
  // A track is of one kind throughout.
  const update = track.keyframes.flatMap(({ id, shape: own }) =>
    own && hasArea(own) ? { id, shape: toPolygon(own) } : [],
  );
  return combined([{ update }, keyed(track, moment, { shape, attributes })]);
}

function updated(track: SceneTrack, moment: Moment, patch: AnnotationPatch): Changes {
  const { id: _, shape, attributes, relations, ...lasting } = patch;
  const isRelabelled = lasting.labelId !== undefined;
  const known = stateAt(track, moment.frame).attributes ?? {};
  // A new label brings default answers, which are no change at this frame.
  const defaults = Object.entries(attributes ?? {}).filter(([key]) => isRelabelled && !(key in known));
  const update = track.keyframes.flatMap((record) => {
    const fields = {
      ...lasting,
      ...(defaults.length > 0 && { attributes: { ...Object.fromEntries(defaults), ...record.attributes } }),
      ...(relations && record.relations?.length && { relations: [] }),
      ...(relations && record === track.first && { relations }),
    };
    return Object.keys(fields).length > 0 ? { id: record.id, ...fields } : [];
  });
  if (shape) return combined([{ update }, reshaped(track, moment, shape)]);
  return attributes && !isRelabelled
    ? combined([{ update }, answered(track, moment, attributes)])
    : { update };
}

/** Copies a track of pre-labels, with any changes, as one of the item's own. */
function accepted(track: SceneTrack, number: number, { newId }: Moment, changes: Changes = {}): Changes {
  const patches = new Map(changes.update?.map((patch) => [patch.id, patch]));
  const records = track.keyframes.map((record) => patched(record, patches.get(record.id) ?? {}));
  return {
    add: [...records, ...(changes.add ?? [])].map((record) => ({
      ...likeKeyframe(record, newId()),
      track: record.track === undefined ? undefined : number,
      parentId: undefined,
      group: undefined,
    })),
    review: Object.fromEntries(track.keyframes.map(({ id }) => [id, 'accepted'])),
  };
}

/** The copy that accepts a track is of one frame only, and has to grow into all its keyframes. */
function withWholeTracks({ add = [], review }: Changes, moment: Moment): Changes {
  const verdicts = Object.entries(review ?? {});
  // Their ids are no whole numbers, so they keep the order that the copies have.
  const tracks = verdicts.flatMap(([id]) => moment.scene.track(Number(id)) ?? []);
  const others = Object.fromEntries(verdicts.filter(([id]) => !moment.scene.track(Number(id))));
  const grown = add.map((copy): Changes => {
    const track = copy.shape && copy.track !== undefined ? tracks.shift() : undefined;
    if (!track) return { add: [copy] };
    const whole = accepted(track, copy.track ?? 0, moment);
    const known = stateAt(track, moment.frame).attributes ?? {};
    const defaults = Object.fromEntries(
      Object.entries(copy.attributes ?? {}).filter(([key]) => !(key in known)),
    );
    const keyframes = whole.add?.map((each, place) => ({
      ...each,
      ...(place === 0 && { id: copy.id, relations: copy.relations }),
      attributes: unlessEmpty({ ...defaults, ...each.attributes }),
      group: copy.group,
      parentId: copy.parentId,
    }));
    return { ...whole, add: keyframes };
  });
  return combined([...grown, { review: others }]);
}

/** Ids of stored annotations pass as they are, so a change may mix them with those of tracks. */
export function translated(changes: Changes, moment: Moment): Changes {
  const { scene, frame } = moment;
  const { add = [], update = [], remove = [], review } = changes;
  let free = add.reduce((least, { track = 0 }) => Math.max(least, track + 1), scene.freeTrack);

  const placed = (record: NewAnnotation): NewAnnotation => {
    if (!record.shape || record.frame !== undefined) return record;
    const attributes = unlessEmpty(withFlag(record.attributes, 'outside', false));
    return { ...record, attributes, frame, track: record.shape.kind === 'mask' ? undefined : free++ };
  };
  const added = review
    ? withWholeTracks(changes, moment)
    : { add: add.map((record) => placed(withStoredLinks(record, scene))) };
  const updates = update.map((given): Changes => {
    const [track, patch] = [scene.track(given.id), withStoredLinks(given, scene)];
    if (!track) return { update: [patch] };
    const own = updated(track, moment, patch);
    // A pre-label can be corrected, but cannot gain a keyframe.
    return track.first.isPrelabel && own.add?.length ? accepted(track, free++, moment, own) : own;
  });
  const removed = remove.flatMap((id) => scene.track(id)?.keyframes.map((record) => record.id) ?? id);
  if (add.length + update.length + remove.length === 0) return changes;
  return { ...changes, ...combined([added, ...updates, { remove: removed }]) };
}
