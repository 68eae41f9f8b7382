import { UserError } from '../../../shared/errors.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import type { LayerKind, LayerRecord } from '../../../shared/model/records.ts';
import { documentId } from '../documents/documents.ts';
import { change } from '../history/history.ts';
import type { Project } from '../project.ts';
import { tally, total } from '../tallies/read.ts';

export type Layer = Omit<LayerRecord, 'annotations'>;

export const allLayers = (project: Project): Layer[] =>
  project.all('SELECT id, name, kind FROM layers ORDER BY id');

export function listLayers(project: Project): LayerRecord[] {
  return allLayers(project).map((layer) => ({
    ...layer,
    annotations: total(tally(project, 'objects', layer.id)),
    ...(documentId(project, 'merge', String(layer.id)) !== undefined && { isMerged: true }),
  }));
}

export const layerById = (project: Project, id: number): Layer | undefined =>
  allLayers(project).find((layer) => layer.id === id);

/** The truth, when no name is given. */
export function layerNamed(project: Project, name: string | undefined): Layer {
  const layers = allLayers(project);
  const layer = layers.find((each) => (name === undefined ? each.id === TRUTH_LAYER_ID : each.name === name));
  if (layer) return layer;
  const known = layers.map((each) => each.name).join(', ');
  throw new UserError(`${project.root}: There is no layer "${name}". Use one of: ${known}.`, 'not-found');
}

export const isEditable = ({ kind }: Layer): boolean => kind === 'truth' || kind === 'annotator';

export const editableLayerIds = (project: Project): Set<number> =>
  new Set(allLayers(project).flatMap((layer) => (isEditable(layer) ? layer.id : [])));

export function requireEditable(project: Project, id: number): void {
  const layer = layerById(project, id);
  if (!layer) throw new UserError('That layer is no longer in the project.', 'not-found');
  if (!isEditable(layer)) throw new UserError(`The layer "${layer.name}" is a model's, and is not edited.`);
}

export function ensureLayer(project: Project, name: string, kind: LayerKind): Layer {
  const layer = allLayers(project).find((each) => each.name === name);
  if (!layer) return { id: project.insert('layers', { name, kind }), name, kind };
  if (layer.kind === kind) return layer;
  throw new UserError(`The layer "${name}" holds ${layer.kind}, not ${kind}. Choose another layer name.`);
}

export function addAnnotator(project: Project, name: string): number {
  return change(
    project,
    { title: `Add the annotator layer "${name}"` },
    () => ensureLayer(project, name, 'annotator').id,
  );
}
