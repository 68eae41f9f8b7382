// What can be done to one track at one frame. Each gives the changes to the stored annotations.
import type { AnnotationPatch, Changes, NewAnnotation } from '../model/edit.ts';
import type { JsonObject } from '../model/json.ts';
import type { AnnotationRecord } from '../model/records.ts';
import { nearestKeyframe } from './scene.ts';
import type { Scene, SceneTrack } from './scene.ts';
import { isOutside, trackAt } from './tracks.ts';

export interface Moment {
  scene: Scene;
  frame: number;
  newId(): number;
}

export function combined(parts: readonly Changes[]): Changes {
  const patches = new Map<number, AnnotationPatch>();
  for (const patch of parts.flatMap(({ update = [] }) => update))
    patches.set(patch.id, { ...patches.get(patch.id), ...patch });
  const reviews = parts.flatMap(({ review }) => (review ? Object.entries(review) : []));
  return {
    add: parts.flatMap(({ add = [] }) => add),
    update: [...patches.values()],
    remove: parts.flatMap(({ remove = [] }) => remove),
    ...(reviews.length > 0 && { review: Object.fromEntries(reviews) }),
  };
}

export function withFlag(attributes: JsonObject | undefined, flag: string, isSet: boolean): JsonObject {
  const others = Object.entries(attributes ?? {}).filter(([key]) => key !== flag);
  return Object.fromEntries(isSet ? [...others, [flag, true]] : others);
}

export const keyframeAt = (track: SceneTrack, frame: number): AnnotationRecord | undefined =>
  [nearestKeyframe(track, frame)].find((record) => (record.frame ?? 0) === frame);

export const stateAt = (track: SceneTrack, frame: number): AnnotationRecord =>
  trackAt(track, frame) ?? nearestKeyframe(track, frame);

/** Without its relations, which a track holds only once. */
export function likeKeyframe(record: AnnotationRecord, id: number): NewAnnotation {
  const { labelId, shape, frame, track, text, attributes, group, z, parentId, locked } = record;
  return { id, labelId, shape, frame, track, text, attributes, group, z, parentId, locked };
}

/** Changes the keyframe that is here, or makes one of what the frame shows. */
export function keyed(
  track: SceneTrack,
  { frame, newId }: Moment,
  fields: Pick<AnnotationPatch, 'shape' | 'attributes' | 'track'> = {},
): Changes {
  const present = keyframeAt(track, frame);
  if (present) return { update: [{ id: present.id, ...fields }] };
  return { add: [{ ...likeKeyframe(stateAt(track, frame), newId()), frame, ...fields }] };
}

export const flagged = (track: SceneTrack, moment: Moment, flag: string, isSet: boolean): Changes =>
  keyed(track, moment, { attributes: withFlag(stateAt(track, moment.frame).attributes, flag, isSet) });

/** Whether the track would still be seen somewhere without its keyframe here. */
export const isSeenElsewhere = ({ keyframes }: SceneTrack, frame: number): boolean =>
  keyframes.some((record) => (record.frame ?? 0) !== frame && !isOutside(record));

/** Removes keyframes, given by id, and hands the links of each to the one that it maps to. */
export function dropping(scene: Scene, heirs: ReadonlyMap<number, number>): Changes {
  const bequests = Map.groupBy(heirs.keys(), (id) => heirs.get(id));
  const update = [...scene.loose, ...scene.tracks.flatMap(({ keyframes }) => keyframes)].flatMap(
    ({ id, parentId = 0, relations = [] }): AnnotationPatch[] => {
      const gained = bequests.get(id)?.flatMap((gone) => scene.stored(gone)?.relations ?? []) ?? [];
      const isLinked = gained.length > 0 || relations.some(({ to }) => heirs.has(to));
      const parent = heirs.get(parentId);
      if (heirs.has(id) || !(isLinked || parent)) return [];
      const moved = [...relations, ...gained].map((each) => ({ ...each, to: heirs.get(each.to) ?? each.to }));
      return [
        {
          id,
          ...(isLinked && { relations: moved.filter(({ to }) => to !== id) }),
          ...(parent && { parentId: parent === id ? null : parent }),
        },
      ];
    },
  );
  return { update, remove: [...heirs.keys()] };
}

/** Removes each track's keyframe here. A track cannot begin by leaving, so such keyframes go too. */
export function unkeyed(tracks: readonly SceneTrack[], { scene, frame }: Moment): Changes {
  const heirs = tracks.flatMap((track) => {
    const present = keyframeAt(track, frame);
    const heir = track.keyframes.find((record) => record !== present && !isOutside(record));
    if (!present || !heir) return [];
    const leading = track.keyframes.slice(0, track.keyframes.indexOf(heir));
    return [present, ...leading].map(({ id }) => [id, heir.id] as const);
  });
  return dropping(scene, new Map(heirs));
}

export const canSplit = (track: SceneTrack, frame: number): boolean =>
  trackAt(track, frame) !== undefined &&
  track.keyframes.some((record) => (record.frame ?? 0) < frame && !isOutside(record));

/** From this frame on it is another track, with the scene's free number. */
export function split(track: SceneTrack, moment: Moment): Changes {
  const { scene, frame, newId } = moment;
  const here = stateAt(track, frame);
  const isSeenBefore = trackAt(track, frame - 1) !== undefined;
  const end = {
    ...likeKeyframe(here, newId()),
    frame,
    attributes: withFlag(here.attributes, 'outside', true),
  };
  const later = track.keyframes.filter((record) => (record.frame ?? 0) > frame);
  const renumbered = { track: scene.freeTrack };
  return combined([
    { add: isSeenBefore ? [end] : [], update: later.map(({ id }) => ({ id, ...renumbered })) },
    keyed(track, moment, renumbered),
  ]);
}
