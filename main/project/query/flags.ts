import type { ItemFlag } from '../../../shared/model/filter.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';

/** A text that has no file, and names none, is in its metadata. */
export const IS_INLINE =
  "(items.kind = 'text' AND items.media_id IS NULL AND items.metadata NOT NULL AND items.metadata ->> 'source_url' IS NULL)";

const worked = (layerId: number, test: string): string =>
  `items.id IN (SELECT item_id FROM work WHERE layer_id = ${layerId} AND ${test})`;

/** The same, for a test that is put to few items: it lists no others. */
const ownWork = (layerId: number, test: string): string =>
  `EXISTS (SELECT 1 FROM work WHERE item_id = items.id AND layer_id = ${layerId} AND ${test})`;

const annotatedIn = (layers: string): string =>
  `EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id IN (${layers}))`;

const importedIn = (layerId: number): string =>
  `EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id = ${layerId} AND source_id NOT NULL)`;

const PRELABEL_LAYERS = "SELECT id FROM layers WHERE kind = 'prelabels'";
const FINISHED = "status IN ('done', 'approved')";

/** Whether pre-labels are offered on an item: nobody has labelled it, or someone is part-way through them. */
export const offersPrelabels = (layerId: number): string =>
  `(EXISTS (${PRELABEL_LAYERS}) AND ${annotatedIn(PRELABEL_LAYERS)} AND NOT ${ownWork(layerId, FINISHED)}
    AND (NOT ${annotatedIn(`${layerId}, ${TRUTH_LAYER_ID}`)} OR (${ownWork(layerId, 'review NOT NULL')} AND NOT ${importedIn(layerId)})))`;

export const FLAGS: Record<ItemFlag, (layerId: number) => string> = {
  unlabelled: (layerId) => `NOT ${annotatedIn(String(layerId))}`,
  prelabelled: offersPrelabels,
  edited: (layerId) => worked(layerId, 'edited_at NOT NULL'),
  benchmark: () => 'items.is_benchmark',
  missing: () =>
    `((items.media_id IS NULL AND NOT ${IS_INLINE}) OR items.media_id IN (SELECT id FROM media WHERE state <> 'present'))`,
  queued: (layerId) =>
    `(items.batch_id NOT NULL AND NOT ${worked(layerId, "status IN ('done', 'approved', 'skipped')")})`,
};

/** An item that nobody has worked on has no row, and is to do. */
export const hasStatus = (status: string, layerId: number): string =>
  status === 'todo' ? `NOT ${worked(layerId, "status <> 'todo'")}` : worked(layerId, `status = '${status}'`);
