// A project's models, and running one into a layer.
import path from 'node:path';
import { z } from 'zod';
import { UserError } from '../../shared/errors.ts';
import type { Annotation } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { ModelRecord } from '../../shared/model/operations.ts';
import { checkedOptions } from '../../shared/model/options.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { shapeSchema } from '../../shared/shapes/schema.ts';
import { counted } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { decode } from '../media/decoder/client.ts';
import { annotationsIn, insertLinked } from '../project/annotations.ts';
import { storedItems } from '../project/as-dataset.ts';
import { rankByScores } from '../project/batches.ts';
import { deleteDocument, documentId, listDocuments, saveDocument } from '../project/documents.ts';
import { countItems } from '../project/filters.ts';
import { change } from '../project/history.ts';
import { Glance } from '../../shared/model/glance.ts';
import { adoptLabels } from '../project/labels.ts';
import { ensureLayer } from '../project/layers.ts';
import type { Project } from '../project/project.ts';
import { saveWork, workOn } from '../project/work.ts';
import { relativePath, statOf } from '../system/disk.ts';
import { launcherFor } from './launcher.ts';

export const listModels = (project: Project): ModelRecord[] => listDocuments<ModelRecord>(project, 'model');

/** The file stays where it is. */
export function addModel(
  project: Project,
  { name, file, launcher, options }: Omit<ModelRecord, 'launcher'> & { launcher?: string },
): ModelRecord {
  if (!statOf(file)) throw new UserError(`${file}: There is no such file. Check the path.`, 'not-found');
  const chosen = launcherFor(file, launcher);
  const model = {
    name,
    file: relativePath(project.root, path.resolve(file)),
    launcher: chosen.id,
    options: checkedOptions(chosen.id, chosen.options, options),
  };
  change(project, { title: `Add the model "${name}"` }, () => {
    if (documentId(project, 'model', name) !== undefined)
      throw new UserError(`There is already a model "${name}". Choose another name, or remove that one.`);
    saveDocument(project, 'model', model);
  });
  return model;
}

export function removeModel(project: Project, name: string): void {
  if (!change(project, { title: `Remove the model "${name}"` }, () => deleteDocument(project, 'model', name)))
    throw new UserError(`There is no model "${name}".`, 'not-found');
}

export interface RunRequest {
  model: string;
  layer: string;
  as: 'predictions' | 'prelabels';
  filter?: ItemFilter;
}

const predictions = z.array(
  z.looseObject({
    label: z.string().optional(),
    shape: shapeSchema.optional(),
    score: z.number().optional(),
  }),
);
const SAVES_EVERY_MS = 2000;

/** It saves as it goes, and passes over images that the layer has done, so running it again resumes. */
export async function runModel(
  project: Project,
  request: RunRequest,
  task: Task,
): Promise<{ images: number; predictions: number; skipped: number }> {
  const record = listModels(project).find(({ name }) => name === request.model);
  if (!record)
    throw new UserError(
      `There is no model "${request.model}". "plumbline model list" lists them.`,
      'not-found',
    );
  const file = path.resolve(project.root, record.file);
  const model = await launcherFor(file, record.launcher).load(file, record.options);
  const layerId = change(
    project,
    { title: `Start the run "${request.layer}"`, fixed: true },
    () => ensureLayer(project, request.layer, request.as).id,
  );
  const totals = { images: 0, predictions: 0, skipped: 0 };
  const waiting: { itemId: number; annotations: Annotation[] }[] = [];
  let savedAt = Date.now();

  function save(): void {
    savedAt = Date.now();
    change(
      project,
      { title: `Run "${record?.name}" on ${counted(waiting.length, 'image')}`, fixed: true },
      () => {
        const names = new Set(
          waiting.flatMap(({ annotations }) => annotations.flatMap(({ label }) => label ?? [])),
        );
        const labelIds = adoptLabels(
          project,
          [...names].map((name) => ({ name })),
          new Glance(),
        ).ids;
        for (const { itemId, annotations } of waiting.splice(0)) {
          insertLinked(project, { itemId, layerId }, annotations, labelIds);
          saveWork(project, { itemId, layerId }, { ...workOn(project, { itemId, layerId }), status: 'done' });
        }
        rankByScores(project);
      },
    );
  }

  try {
    task.begin(`Running ${record.name}`, countItems(project, request.filter ?? {}, TRUTH_LAYER_ID));
    for (const { id: itemId, item } of storedItems(project, TRUTH_LAYER_ID, request.filter)) {
      const { key, file: image, size, kind, unreadable } = item;
      const isDone =
        workOn(project, { itemId, layerId }).status === 'done' ||
        annotationsIn(project, { itemId, layerId }, 1).length > 0;
      if (isDone || image === undefined || !size || kind !== 'image' || unreadable) totals.skipped++;
      else {
        const { data, error } = predictions.safeParse(
          await model.predict({
            key,
            file: image,
            size,
            pixels: (wanted = size) => decode('pixels', { file: image, size: wanted }),
          }),
        );
        if (error)
          throw new UserError(
            `${key}: The launcher "${record.launcher}" gave no list of annotations: ${error.issues[0]?.path.join('.')} ${error.issues[0]?.message}.`,
          );
        waiting.push({ itemId, annotations: data });
        totals.images++;
        totals.predictions += data.length;
      }
      if (Date.now() - savedAt > SAVES_EVERY_MS) save();
      if (task.advance()) await task.breathe();
    }
    return totals;
  } finally {
    save();
    await model.close?.();
  }
}
