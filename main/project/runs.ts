// Layers that a model made.
import { UserError } from '../../shared/errors.ts';
import type { IouType } from '../../shared/metrics/detection/objects.ts';
import { isRun } from '../../shared/model/evaluation.ts';
import { change } from './history.ts';
import { allLayers, layerById } from './layers.ts';
import type { Layer } from './layers.ts';
import type { Project } from './project.ts';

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
