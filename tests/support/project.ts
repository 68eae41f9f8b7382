import { randomUUID } from 'node:crypto';
import { Task } from '../../main/jobs/task.ts';
import { prepareProject } from '../../main/operations/import-into.ts';
import { itemDetail } from '../../main/project/browsing/browse.ts';
import { applyEdit } from '../../main/project/editing/edits.ts';
import { pageOfIds } from '../../main/project/browsing/item-pages.ts';
import { Project } from '../../main/project/project.ts';
import { tilesOf } from '../../main/project/browsing/tiles.ts';

/** What opening a folder does: import it the first time, and catch up afterwards. */
export const open = (root: string) => prepareProject(root, new Task());

export function inProject<T>(root: string, use: (project: Project) => T): T {
  const project = Project.open(root);
  try {
    return use(project);
  } finally {
    project.close();
  }
}

export function edit(project: Project, key: string, changes: object) {
  const itemId = itemDetail(project, key, 1).id;
  return applyEdit(project, {
    token: randomUUID(),
    title: 'Edit',
    itemId,
    layerId: 1,
    add: [],
    update: [],
    remove: [],
    ...changes,
  });
}

/** Adds the box `cat 1 1 5 5`, or its like with the first label. */
export const drawOn = (root: string, key: string) =>
  inProject(root, (project) =>
    edit(project, key, { add: [{ id: -1, labelId: 0, shape: { kind: 'box', x: 1, y: 1, w: 5, h: 5 } }] }),
  );

export const pageOfTiles = (
  project: Project,
  filter: object,
  layerId: number,
  offset: number,
  limit: number,
) => tilesOf(project, pageOfIds(project, filter, layerId, offset, limit).ids, filter, layerId);
