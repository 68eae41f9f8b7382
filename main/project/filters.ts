import type { ItemFilter, ItemFlag } from '../../shared/model/filter.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { STATUSES } from '../../shared/model/workflow.ts';
import type { Status, StatusCounts } from '../../shared/model/workflow.ts';
import { fold } from '../../shared/text.ts';
import type { Project, SqlValue } from './project.ts';

type Test = [sql: string, ...values: SqlValue[]];

const worked = (layerId: number, test: string): string =>
  `items.id IN (SELECT item_id FROM work WHERE layer_id = ${layerId} AND ${test})`;

const annotatedIn = (layers: string): string =>
  `EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id IN (${layers}))`;

const importedIn = (layerId: number): string =>
  `EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id = ${layerId} AND source_id NOT NULL)`;

const PRELABEL_LAYERS = "SELECT id FROM layers WHERE kind = 'prelabels'";
const FINISHED = "status IN ('done', 'approved')";

/** Whether pre-labels are offered on an item: nobody has labelled it, or someone is part-way through them. */
export const offersPrelabels = (layerId: number): string =>
  `(EXISTS (${PRELABEL_LAYERS}) AND ${annotatedIn(PRELABEL_LAYERS)} AND NOT ${worked(layerId, FINISHED)}
    AND (NOT ${annotatedIn(`${layerId}, ${TRUTH_LAYER_ID}`)} OR (${worked(layerId, 'review NOT NULL')} AND NOT ${importedIn(layerId)})))`;

const FLAGS: Record<ItemFlag, (layerId: number) => string> = {
  unlabelled: (layerId) => `NOT ${annotatedIn(String(layerId))}`,
  prelabelled: offersPrelabels,
  edited: (layerId) => worked(layerId, 'edited_at NOT NULL'),
  benchmark: () => 'is_benchmark',
  missing: () => "(media_id IS NULL OR media_id IN (SELECT id FROM media WHERE state <> 'present'))",
  queued: (layerId) =>
    `batch_id NOT NULL AND NOT ${worked(layerId, "status IN ('done', 'approved', 'skipped')")}`,
};

// An item with no batch, which a walk may start from, comes before them all.
const QUEUE_ORDER = [
  'coalesce((SELECT priority FROM batches WHERE id = batch_id), 0)',
  'coalesce(batch_id, 0)',
  'coalesce(batch_rank, 0)',
  'items.id',
];

const hasStatus = (status: Status, layerId: number): Test =>
  status === 'todo'
    ? [`NOT ${worked(layerId, "status <> 'todo'")}`]
    : [worked(layerId, 'status = ?'), status];

/** A filter as SQL over `items`. */
export function selectionOf(
  filter: ItemFilter,
  layerId: number,
): { where: string; values: SqlValue[]; order: string[] } {
  const { subset, labelId, flag, status, batchId, search } = filter;
  const tests: Test[] = [['true']];
  if (subset !== undefined) tests.push(['subset = ?', subset]);
  if (labelId !== undefined) {
    tests.push([
      'items.id IN (SELECT item_id FROM annotations WHERE label_id = ? AND layer_id = ?)',
      labelId,
      layerId,
    ]);
  }
  if (flag) tests.push([FLAGS[flag](layerId)]);
  if (status) tests.push(hasStatus(status, layerId));
  if (batchId !== undefined) tests.push(['batch_id = ?', batchId]);
  if (search) tests.push(['instr(key_fold, ?)', fold(search)]);
  return {
    where: tests.map(([sql]) => sql).join(' AND '),
    values: tests.flatMap(([, ...values]) => values),
    order: flag === 'queued' || batchId !== undefined ? QUEUE_ORDER : ['items.id'],
  };
}

export function countItems(project: Project, filter: ItemFilter, layerId: number): number {
  const { where, values } = selectionOf(filter, layerId);
  return project.count(`SELECT count(*) FROM items WHERE ${where}`, ...values);
}

export const countStatuses = (project: Project, filter: ItemFilter, layerId: number): StatusCounts =>
  Object.fromEntries(
    STATUSES.map((status) => [status, countItems(project, { ...filter, status }, layerId)]),
  ) as StatusCounts;
