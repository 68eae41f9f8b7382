import { highestGroup } from '../../shared/model/dataset.ts';
import { withIds } from '../../shared/model/edit.ts';
import type { NewAnnotation } from '../../shared/model/edit.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { app } from '../state/app.svelte.ts';
import { saves } from '../state/saves.svelte.ts';

/** New annotations like the given ones. Links among them carry over, and links to anything else do not. */
export function copiesOf(
  records: readonly AnnotationRecord[],
  present: readonly AnnotationRecord[],
): NewAnnotation[] {
  const newIds = new Map(records.map(({ id }) => [id, saves.temporaryId()]));
  const groupOffset = highestGroup(present);
  const z = present.at(-1)?.z;
  return records.map(({ id, labelId, shape, text, attributes, group, parentId, relations }) => {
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
      text,
      attributes,
      z,
      group: group && group + groupOffset,
      ...links,
    };
    return withIds(copy, (old) => newIds.get(old) ?? old);
  });
}
