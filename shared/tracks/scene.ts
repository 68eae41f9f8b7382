// A video's annotations as the editor shows them: one object for each track, whatever the frame.
import type { Relation } from '../model/dataset.ts';
import type { AnnotationRecord } from '../model/records.ts';
import { isKeyframe, isOnFrame, keyframeBefore, trackAt, tracksOf } from './tracks.ts';
import type { Track } from './tracks.ts';

export interface SceneTrack extends Track<AnnotationRecord> {
  /** Its id as an object. It outlasts any keyframe, and is no whole number, so no stored annotation has it. */
  objectId: number;
  /** Links to and from the track are stored on this keyframe. */
  first: AnnotationRecord;
  /** Those of all its keyframes, pointing at objects. */
  relations?: Relation[];
}

export const objectIdOf = (track: number, isPrelabel = false): number => track + (isPrelabel ? 0.25 : 0.5);

export const isRange = ({ shape, frame }: AnnotationRecord): boolean => !shape && frame !== undefined;

/** What a track that is not on a frame last looked like, or will first. */
export const nearestKeyframe = (track: SceneTrack, frame: number): AnnotationRecord =>
  track.keyframes[keyframeBefore(track, frame)] ?? track.first;

export class Scene {
  readonly tracks: SceneTrack[];
  /** All that is no keyframe. */
  readonly loose: AnnotationRecord[];
  readonly #stored: Map<number, AnnotationRecord>;
  readonly #tracks: Map<number, SceneTrack>;

  constructor(all: readonly AnnotationRecord[]) {
    this.#stored = new Map(all.map((record) => [record.id, record]));
    this.loose = all.filter((record) => !isKeyframe(record));
    // Pre-labels number their tracks on their own.
    this.tracks = [false, true].flatMap((isPrelabel) =>
      tracksOf(all.filter((record) => Boolean(record.isPrelabel) === isPrelabel)).map((track) => ({
        ...track,
        objectId: objectIdOf(track.id, isPrelabel),
        first: track.keyframes[0] as AnnotationRecord,
        relations: this.#relationsOf(track.keyframes),
      })),
    );
    this.#tracks = new Map(this.tracks.map((track) => [track.objectId, track]));
  }

  /** The lowest number above those of the item's own tracks. */
  get freeTrack(): number {
    return Math.max(0, this.tracks.findLast(({ first }) => !first.isPrelabel)?.id ?? 0) + 1;
  }

  track(objectId: number): SceneTrack | undefined {
    return this.#tracks.get(objectId);
  }

  stored(id: number): AnnotationRecord | undefined {
    return this.#stored.get(id);
  }

  /** A keyframe stands for its track, and anything else for itself. */
  objectId(id: number): number {
    const record = this.#stored.get(id);
    return record?.shape && record.track !== undefined ? objectIdOf(record.track, record.isPrelabel) : id;
  }

  storedId(objectId: number): number {
    return this.track(objectId)?.first.id ?? objectId;
  }

  /** Back to front. Tags on ranges are left to the timeline, so as not to be taken for the whole video's. */
  at(frame: number): AnnotationRecord[] {
    const tracked = this.tracks.flatMap((track) => {
      const record = trackAt(track, frame);
      return record ? this.#asObject(record, track.relations) : [];
    });
    const loose = this.loose
      .filter((record) => isOnFrame(record, frame) && (!isRange(record) || record.text !== undefined))
      .map((record) =>
        record.relations || record.parentId ? this.#asObject(record, this.#relationsOf([record])) : record,
      );
    return [...tracked, ...loose].sort((a, b) => (a.z ?? 0) - (b.z ?? 0));
  }

  /** Stands for a track on a frame that it is not on. */
  standIn(track: SceneTrack, frame: number): AnnotationRecord {
    return this.#asObject(nearestKeyframe(track, frame), track.relations);
  }

  #asObject(record: AnnotationRecord, relations: Relation[] | undefined): AnnotationRecord {
    const parentId = record.parentId && this.objectId(record.parentId);
    return { ...record, id: this.objectId(record.id), parentId, relations };
  }

  #relationsOf(records: readonly AnnotationRecord[]): Relation[] | undefined {
    const all = records.flatMap(({ relations = [] }) =>
      relations.map((relation) => ({ ...relation, to: this.objectId(relation.to) })),
    );
    return all.length > 0
      ? [...new Map(all.map((each) => [`${each.to} ${each.name}`, each])).values()]
      : undefined;
  }
}
