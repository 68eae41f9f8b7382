import { UserError } from '../../../shared/errors.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { STATUSES } from '../../../shared/model/workflow.ts';
import type { BatchRecord, BatchSettings } from '../../../shared/model/workflow.ts';
import { itemsWhere } from '../query/filters.ts';
import { change } from '../history/history.ts';
import type { Project, SqlValue } from '../project.ts';
import { sql } from '../sql.ts';
import { inBatch } from '../tallies/counting.ts';
import { countsOf, tally } from '../tallies/read.ts';

type Batch = BatchSettings & { id: number };

function allBatches(project: Project): Batch[] {
  const query = 'SELECT id, name, priority, sampling, score_layer_id FROM batches ORDER BY priority, id';
  return project
    .all<Batch & { score_layer_id: number | null }>(query)
    .map(({ score_layer_id, ...batch }) => ({ ...batch, scoreLayerId: score_layer_id ?? undefined }));
}

export const listBatches = (project: Project, layerId: number): BatchRecord[] =>
  allBatches(project).map((batch) => ({
    ...batch,
    counts: countsOf(STATUSES, tally(project, 'status', layerId, inBatch(batch.id))),
  }));

/** The order is stored, so that it holds still while someone walks it and the next image can load ahead. */
function rank(project: Project, { id, sampling, scoreLayerId }: Batch): void {
  const layers = scoreLayerId ?? "SELECT id FROM layers WHERE kind IN ('predictions', 'prelabels')";
  const score = `(SELECT avg(score) FROM annotations WHERE item_id = items.id AND layer_id IN (${layers}))`;
  const order = {
    sequential: 'id',
    uniform: 'random()',
    'prediction-score-min': `${score} ASC NULLS LAST, id`,
    'prediction-score-max': `${score} DESC NULLS LAST, id`,
  }[sampling];
  const ranked = `SELECT id, row_number() OVER (ORDER BY ${order}) AS turn FROM items WHERE batch_id = ?`;
  project.run(
    `UPDATE items SET batch_rank = ranked.turn FROM (${ranked}) AS ranked WHERE items.id = ranked.id`,
    id,
  );
}

/** For when new scores have come in. */
export function rankByScores(project: Project): void {
  for (const batch of allBatches(project)) if (batch.sampling.startsWith('prediction')) rank(project, batch);
}

function columnsOf(
  project: Project,
  { name, priority, sampling, scoreLayerId }: BatchSettings,
  ownId?: number,
): Record<string, SqlValue> {
  if (allBatches(project).some((other) => other.name === name && other.id !== ownId)) {
    throw new UserError(`There is already a batch named "${name}". Choose another name.`);
  }
  return { name, priority, sampling, score_layer_id: scoreLayerId ?? null };
}

/** An item is in one batch at a time, so any that were in another move to this one. */
export function createBatch(
  project: Project,
  settings: BatchSettings,
  filter: ItemFilter,
  layerId: number,
): number {
  return change(project, { title: `Add the batch "${settings.name}"` }, () => {
    const id = project.insert('batches', columnsOf(project, settings));
    project.run(sql`UPDATE items SET batch_id = ${id} WHERE ${itemsWhere(project, filter, layerId)}`);
    rank(project, { id, ...settings });
    return id;
  });
}

export function updateBatch(project: Project, id: number, settings: BatchSettings): void {
  change(project, { title: `Change the batch "${settings.name}"` }, () => {
    const before = allBatches(project).find((batch) => batch.id === id);
    project.update('batches', id, columnsOf(project, settings, id));
    if (before?.sampling !== settings.sampling || before.scoreLayerId !== settings.scoreLayerId)
      rank(project, { id, ...settings });
  });
}

/** Its items keep their annotations and their status. */
export function deleteBatch(project: Project, id: number): void {
  const name = allBatches(project).find((batch) => batch.id === id)?.name;
  change(project, { title: `Delete the batch "${name}"` }, () => {
    project.run('UPDATE items SET batch_id = NULL, batch_rank = NULL WHERE batch_id = ?', id);
    project.run('DELETE FROM batches WHERE id = ?', id);
  });
}
