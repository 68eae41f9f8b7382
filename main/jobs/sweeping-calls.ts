// Calls that may go through the whole project. In a small one they answer at once, and in a large one as a job.
import type { CheckedInput, Method, Output } from '../../shared/api.ts';
import { withProject } from '../operations/with-project.ts';
import { createBatch, deleteBatch, updateBatch } from '../project/editing/batches.ts';
import { neighbourhood } from '../project/browsing/browse.ts';
import { countObjects, objectIds, pageOfCrops } from '../project/browsing/crops.ts';
import { reverse } from '../project/history/history.ts';
import { pageOfIds } from '../project/browsing/item-pages.ts';
import { deleteLabel, labelUsage, updateLabel } from '../project/ontology/ontology.ts';
import { reading } from '../project/project.ts';
import type { Project } from '../project/project.ts';
import { deleteQuestion, saveQuestion } from '../project/ontology/questions.ts';
import { deleteSlice, saveSlice } from '../project/browsing/slices.ts';
import { tableRows } from '../project/browsing/table.ts';
import { tilesOf } from '../project/browsing/tiles.ts';

type Answers = { [M in Method]?: (project: Project, input: CheckedInput<M>) => Output<M> };

export const sweepingReads = {
  'items.page': (project, { filter, layerId, offset, limit }) => {
    const { total, ids } = pageOfIds(project, filter, layerId, offset, limit);
    return { total, tiles: tilesOf(project, ids, filter, layerId) };
  },
  'items.rows': (project, { filter, layerId, offset, limit, columns }) => {
    const { total, ids } = pageOfIds(project, filter, layerId, offset, limit);
    return { total, rows: tableRows(project, ids, columns, layerId) };
  },
  'items.ids': (project, { filter, layerId, offset, limit }) =>
    pageOfIds(project, filter, layerId, offset, limit).ids,
  'items.around': (project, { id, filter, layerId, reach }) =>
    neighbourhood(project, id, filter, layerId, reach),
  'objects.page': (project, { filter, layerId, offset, limit }) => ({
    total: countObjects(project, filter, layerId),
    crops: pageOfCrops(project, filter, layerId, offset, limit),
  }),
  'objects.ids': (project, { filter, layerId, offset, limit }) =>
    objectIds(project, filter, layerId, offset, limit),
  'labels.usage': (project, { id }) => labelUsage(project, id),
} satisfies Answers;

export const sweepingWrites = {
  'labels.update': (project, { id, ...settings }) => updateLabel(project, id, settings),
  'labels.delete': (project, { id, mergeInto }) => deleteLabel(project, id, mergeInto),
  'questions.save': saveQuestion,
  'questions.delete': (project, { id }) => deleteQuestion(project, id),
  'batches.create': (project, { filter, layerId, ...settings }) =>
    createBatch(project, settings, filter, layerId),
  'batches.update': (project, { id, ...settings }) => updateBatch(project, id, settings),
  'batches.delete': (project, { id }) => deleteBatch(project, id),
  'slices.save': saveSlice,
  'slices.delete': (project, { id }) => deleteSlice(project, id),
  'history.undo': (project) => reverse(project, 'undo'),
  'history.redo': (project) => reverse(project, 'redo'),
} satisfies Answers;

interface Order<Table> {
  root: string;
  method: keyof Table;
  input: unknown;
}

export const sweepingJobs = {
  sweep: ({ root, method, input }: Order<typeof sweepingReads>): Promise<unknown> =>
    reading(root, (project): unknown => sweepingReads[method](project, input as never)),

  sweepingChange: ({ root, method, input }: Order<typeof sweepingWrites>): Promise<unknown> =>
    withProject(root, async (project) => sweepingWrites[method](project, input as never)),
};
