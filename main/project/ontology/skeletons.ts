import type { SkeletonTemplate } from '../../../shared/model/dataset.ts';
import { pointOrigins } from '../../../shared/model/skeletons.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { shapeColumns } from '../records/annotations.ts';
import { rewriteDrafts } from './drafts.ts';
import type { Project } from '../project.ts';

/** Keeps each point of a label's skeletons with its name. Returns how many placed points lost theirs. */
export function followTemplate(
  project: Project,
  labelId: number,
  before: SkeletonTemplate,
  after: SkeletonTemplate,
): number {
  const origins = pointOrigins(before.points, after.points);
  if (origins.length === before.points.length && origins.every((from, to) => from === to)) return 0;
  let dropped = 0;

  function rearranged(shape: Shape): Shape {
    if (shape.kind !== 'skeleton' || shape.visibility.length !== before.points.length) return shape;
    const { points, visibility, pointAttributes } = shape;
    dropped += visibility.filter((seen, index) => seen !== 0 && !origins.includes(index)).length;
    return {
      kind: 'skeleton',
      points: origins.flatMap((from) => (from < 0 ? [0, 0] : points.slice(2 * from, 2 * from + 2))),
      visibility: origins.map((from) => visibility[from] ?? 0),
      pointAttributes: pointAttributes && origins.map((from) => pointAttributes[from] ?? {}),
    };
  }

  const sql = "SELECT id, shape FROM annotations WHERE label_id = ? AND kind = 'skeleton'";
  for (const { id, shape } of project.all<{ id: number; shape: string }>(sql, labelId))
    project.update('annotations', id, shapeColumns({ shape: rearranged(JSON.parse(shape) as Shape) }));
  rewriteDrafts(project, (draft, about) =>
    draft.shape && about.labelId === labelId ? { ...draft, shape: rearranged(draft.shape) } : draft,
  );
  return dropped;
}
