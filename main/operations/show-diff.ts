// A difference as the window shows it: the counts, and a page of pictures before and after.
import type { AnnotationChange } from '../../shared/consensus/difference.ts';
import type { DiffMark, DiffPage, DiffPick } from '../../shared/model/operations.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { itemByKey, itemsNamedLike } from '../project/records/items.ts';
import type { Project } from '../project/project.ts';
import { itemRecord, smallOutline } from '../project/browsing/tiles.ts';
import { labelOf, summaryOf } from './diff.ts';
import type { Diff } from './diff.ts';

const MOST_MARKS = 300;

function isPicked(change: AnnotationChange, pick: DiffPick): boolean {
  return 'type' in pick
    ? change.types.includes(pick.type)
    : labelOf(change, 'before') === pick.before && labelOf(change, 'after') === pick.after;
}

export function pageOfDiff(
  project: Project,
  { differences, ...summary }: Diff,
  { pick, offset, limit }: { pick?: DiffPick; offset: number; limit: number },
): DiffPage {
  const chosen = pick
    ? differences.filter(({ changes }) => changes.some((change) => isPicked(change, pick)))
    : differences;
  const shown = chosen.slice(offset, offset + limit).map((difference) => {
    const { key = '', name = '', size } = difference.before ?? difference.after ?? {};
    const [namesake, another] = itemsNamedLike(project, name);
    const row = itemByKey(project, key) ?? (another ? undefined : namesake);
    const marksOn = (side: 'before' | 'after'): DiffMark[] | undefined =>
      difference[side] &&
      difference.changes
        .toSorted((a, b) => b.types.length - a.types.length)
        .flatMap(({ [side]: own, types }) => (own ? { own, type: types.at(-1) } : []))
        .slice(0, MOST_MARKS)
        .map(({ own, type }) => ({
          outline: smallOutline(own, Math.max(size?.width ?? 1, size?.height ?? 1)),
          label: own.label,
          type,
        }));
    const item = row && itemRecord(project, row.id, TRUTH_LAYER_ID);
    return {
      key,
      item,
      size: item?.size ?? size,
      summary: summaryOf(difference),
      before: marksOn('before'),
      after: marksOn('after'),
    };
  });
  return { ...summary, total: chosen.length, shown };
}
