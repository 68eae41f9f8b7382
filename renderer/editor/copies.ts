import { highestGroup } from '../../shared/model/dataset.ts';
import { withIds } from '../../shared/model/edit.ts';
import type { NewAnnotation } from '../../shared/model/edit.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { app } from '../state/app.svelte.ts';
import { saves } from '../state/saves.svelte.ts';

/** A copied track keeps its number, unless that is taken. */
function trackNumbers(
  records: readonly AnnotationRecord[],
  present: readonly AnnotationRecord[],
): Map<number | undefined, number> {
  const taken = new Set(present.map(({ track }) => track));
  const wanted = new Set(records.flatMap(({ track }) => track ?? []));
  let highest = [...taken, ...wanted].reduce((most: number, track = 0) => Math.max(most, track), 0);
  return new Map([...wanted].map((track) => [track, taken.has(track) || track < 0 ? ++highest : track]));
}

/** New annotations like the given ones. Links among them carry over, and links to anything else do not. */
export function copiesOf(
  records: readonly AnnotationRecord[],
  present: readonly AnnotationRecord[],
): NewAnnotation[] {
  const newIds = new Map(records.map(({ id }) => [id, saves.temporaryId()]));
  const groupOffset = highestGroup(present);
  const z = present.at(-1)?.z;
  const newTracks = trackNumbers(records, present);
  return records.map((record) => {
    const {
      id,
      labelId,
      shape,
      span,
      frame,
      lastFrame,
      track,
      text,
      attributes,
      group,
      parentId,
      relations,
    } = record;
    const links = {
      parentId: newIds.has(parentId ?? 0) ? parentId : undefined,
      relations: relations?.filter(({ to }) => newIds.has(to)),
    };
    // Its label may have been deleted since it was copied.
    const known = app.label(labelId).id < 0 ? null : labelId;
    const copy = {
      id,
      labelId: known,
      shape,
      span,
      frame,
      lastFrame,
      track: newTracks.get(track),
      text,
      attributes,
      z,
      group: group && group + groupOffset,
      ...links,
    };
    return withIds(copy, (old) => newIds.get(old) ?? old);
  });
}
