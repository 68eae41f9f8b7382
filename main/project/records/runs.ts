// Layers that a model made.
import { UserError } from '../../../shared/errors.ts';
import type { IouType } from '../../../shared/metrics/detection/objects.ts';
import type { Dataset } from '../../../shared/model/dataset.ts';
import { isRun } from '../../../shared/model/evaluation.ts';
import { Glance } from '../../../shared/metrics/glance.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import { denormalize } from '../../formats/reading/denormalize.ts';
import { annotationsIn, deleteAnnotation, toDatasetAnnotations } from './annotations.ts';
import { change } from '../history/history.ts';
import { sizeFrom } from './items.ts';
import { datasetLabels } from '../ontology/labels.ts';
import { allLayers, layerById } from './layers.ts';
import type { Layer } from './layers.ts';
import { ItemMatcher } from '../importing/match-items.ts';
import type { Project } from '../project.ts';

/** The newest, when no name is given. An annotator's layer can be scored too, by its name. */
export function runNamed(project: Project, name: string | undefined): Layer {
  const runs = allLayers(project).filter(isRun);
  const run = name === undefined ? runs.at(-1) : allLayers(project).find((layer) => layer.name === name);
  if (run) return run;
  const remedy =
    runs.length > 0
      ? `Use one of: ${runs.map((each) => each.name).join(', ')}.`
      : 'Import one with --as predictions.';
  throw new UserError(
    `${project.root}: There is no model run${name === undefined ? '' : ` or file "${name}"`}. ${remedy}`,
    'not-found',
  );
}

export function requireRun(project: Project, id: number): Layer {
  const run = layerById(project, id);
  if (!run) throw new UserError('That model run is no longer in the project.', 'not-found');
  return run;
}

/** The subsets in which it has predictions, or all if it has none at all. */
export function coveredSubsets(project: Project, runId: number): string[] {
  const all = project.column<string>('SELECT DISTINCT subset FROM items');
  const query = `SELECT 1 FROM items WHERE subset = ?
    AND EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id = ?) LIMIT 1`;
  const covered = all.length > 1 ? all.filter((subset) => project.get(query, subset, runId)) : [];
  return covered.length > 0 ? covered : all;
}

const ITEMS_SAMPLED = 200;

function kindsIn(project: Project, layerId: number): Set<string> {
  const some = `SELECT id FROM items WHERE EXISTS (SELECT 1 FROM annotations WHERE item_id = items.id AND layer_id = @layerId) LIMIT ${ITEMS_SAMPLED}`;
  return new Set(
    project.column<string>(
      `SELECT DISTINCT kind FROM annotations WHERE +layer_id = @layerId AND item_id IN (${some})`,
      { layerId },
    ),
  );
}

/** The ways in which a run can be scored against a layer, the most telling first. */
export function iouTypesOf(project: Project, runId: number, layerId: number): IouType[] {
  const sides = [kindsIn(project, runId), kindsIn(project, layerId)];
  const outlines = ['polygon', 'mask', 'rotated-box', 'ellipse'];
  const needs: [IouType, string[]][] = [
    ['keypoints', ['skeleton']],
    ['segm', outlines],
    ['bbox', ['box', 'skeleton', 'cuboid', ...outlines]],
    ['tags', ['tag']],
  ];
  return needs.flatMap(([type, kinds]) =>
    sides.every((side) => kinds.some((kind) => side.has(kind))) ? type : [],
  );
}

export function glanceAt(project: Project, run: Dataset): Glance {
  const [glance, matcher, labels] = [
    new Glance(),
    new ItemMatcher(project, 0, false),
    datasetLabels(project),
  ];
  for (const item of run.items()) {
    if (glance.isFull) break;
    const row = matcher.find({ item }, true);
    const size = row && sizeFrom(row.width, row.height);
    if (!row || (!size && Boolean(item.normalized) !== Boolean(row.normalized))) continue;
    glance.add(
      toDatasetAnnotations(
        annotationsIn(project, { itemId: row.id, layerId: TRUTH_LAYER_ID }),
        (id) => labels.get(id)?.name,
      ),
      item.annotations.map((each) => (item.normalized && size ? denormalize(each, size) : each)),
    );
  }
  return glance;
}

/**
 * Files that speak of other images add to a run, as those of two subsets do. One that was overwritten on any
 * image is an older model's, so the rest of it goes too. Says on how many images.
 */
export function dropSuperseded(
  project: Project,
  layerId: number,
  sourceId: number,
  itemIds: ReadonlySet<number>,
): number {
  const rows = project.all<{ id: number; itemId: number; source: number }>(
    'SELECT id, item_id AS itemId, source_id AS source FROM item_sources WHERE source_id IN (SELECT id FROM sources WHERE layer_id = ?)',
    layerId,
  );
  const older = new Set([
    sourceId,
    ...rows.flatMap(({ itemId, source }) => (itemIds.has(itemId) ? source : [])),
  ]);
  let cleared = 0;
  for (const { id, itemId, source } of rows) {
    if (!older.has(source) || (source === sourceId && itemIds.has(itemId))) continue;
    project.run('DELETE FROM item_sources WHERE id = ?', id);
    const stale = itemIds.has(itemId) ? [] : annotationsIn(project, { itemId, layerId });
    for (const record of stale) deleteAnnotation(project, { itemId, layerId }, record.id);
    cleared += Math.sign(stale.length);
  }
  return cleared;
}

export function deleteRun(project: Project, id: number): void {
  const run = requireRun(project, id);
  if (run.kind !== 'predictions')
    throw new UserError(`"${run.name}" is no model run. People's work rests on it, so it stays.`);
  change(project, { title: `Delete the run "${run.name}"` }, () => {
    project.run(
      'DELETE FROM item_sources WHERE source_id IN (SELECT id FROM sources WHERE layer_id = ?)',
      id,
    );
    project.run('UPDATE batches SET score_layer_id = NULL WHERE score_layer_id = ?', id);
    for (const table of ['relations', 'annotations', 'tracks', 'work', 'item_metrics', 'sources'])
      project.run(`DELETE FROM ${table} WHERE layer_id = ?`, id);
    project.run('DELETE FROM layers WHERE id = ?', id);
  });
}
