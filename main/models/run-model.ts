import { z } from 'zod';
import { UserError } from '../../shared/errors.ts';
import { joinTiles, tileAreas } from '../../shared/inference/tiles.ts';
import type { Annotation, Label } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { Glance } from '../../shared/metrics/glance.ts';
import type { RunTotals } from '../../shared/model/models.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { COCO_PERSON } from '../../shared/model/skeletons.ts';
import { shapeSchema } from '../../shared/shapes/schema.ts';
import { counted } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { annotationsIn, insertLinked } from '../project/records/annotations.ts';
import { storedItems } from '../project/browsing/as-dataset.ts';
import { rankByScores } from '../project/editing/batches.ts';
import { documentNamed, saveDocument } from '../project/documents/documents.ts';
import { countItems } from '../project/query/filters.ts';
import { change } from '../project/history/history.ts';
import { adoptLabels, datasetLabels } from '../project/ontology/labels.ts';
import { allLayers, ensureLayer } from '../project/records/layers.ts';
import type { Project } from '../project/project.ts';
import { saveWork, workOn } from '../project/records/work.ts';
import type { LoadedModel, ModelInput } from './launcher.ts';
import { inputFor, loadModel, modelNamed, partOf, PictureError, severalAtOnce, versionOf } from './models.ts';

export interface RunRequest {
  model: string;
  layer: string;
  as: 'predictions' | 'prelabels';
  filter?: ItemFilter;
  /** Larger images are also run in squares of this side. */
  tile?: number;
}

const SAVES_EVERY_MS = 2000;
const predictions = z.array(
  z.looseObject({
    label: z.string().optional(),
    shape: shapeSchema.optional(),
    score: z.number().optional(),
  }),
);

async function predicted(model: LoadedModel, input: ModelInput): Promise<Annotation[]> {
  const { data, error } = predictions.safeParse(await model.predict(input));
  if (data) return data;
  throw new UserError(
    `${input.key}: The model gave no list of annotations: ${error.issues[0]?.path.join('.')} ${error.issues[0]?.message}.`,
  );
}

async function predictedInTiles(
  model: LoadedModel,
  input: ModelInput,
  side: number,
  task: Task,
): Promise<Annotation[]> {
  const { width: w, height: h } = input.size;
  if (Math.max(w, h) <= side) return predicted(model, input);
  const parts = [];
  for (const area of [{ x: 0, y: 0, w, h }, ...tileAreas(input.size, side)]) {
    parts.push({ area, annotations: await predicted(model, partOf(input, area)) });
    await task.breathe();
  }
  return joinTiles(input.size, parts);
}

function requireSamePoints(project: Project, annotations: Annotation[]): void {
  for (const { label, shape } of annotations) {
    const points =
      shape?.kind === 'skeleton' &&
      [...datasetLabels(project).values()].find(({ name }) => name === label)?.skeleton?.points;
    if (points && points.length !== shape.visibility.length)
      throw new UserError(
        `The model gives "${label}" ${shape.visibility.length} points, and the project ${points.length}. Add the model again with another name for that class.`,
      );
  }
}

function labelsIn(annotations: Annotation[], { pointNames = [] }: LoadedModel): Label[] {
  return [...Map.groupBy(annotations, ({ label }) => label)].flatMap(([name, own]) => {
    const [pose] = own.flatMap(({ shape }) => (shape?.kind === 'skeleton' ? [shape.visibility] : []));
    const skeleton =
      pose?.length === COCO_PERSON.points.length
        ? COCO_PERSON
        : pose && { points: pose.map((_, i) => pointNames[i] ?? String(i + 1)), joints: [] };
    return name === undefined ? [] : { name, skeleton };
  });
}

/** It saves as it goes, and passes over images that the layer has done, so running it again resumes. */
export async function runModel(project: Project, request: RunRequest, task: Task): Promise<RunTotals> {
  const record = modelNamed(project, request.model);
  if (record.isEmbedder)
    throw new UserError(`"${record.name}" gives embeddings, not labels. It is for finding similar images.`);
  if ((request.tile ?? Infinity) < 32) throw new UserError('A tile is at least 32 pixels wide.');
  const known = allLayers(project).find(({ name }) => name === request.layer);
  const oldId = known && ensureLayer(project, known.name, request.as).id;
  const version = versionOf(record);
  if (
    oldId !== undefined &&
    documentNamed<{ version: string }>(project, 'run', String(oldId))?.version !== version
  )
    throw new UserError(
      `The layer "${request.layer}" holds the results of another model, or of an earlier version of this one. Choose another layer.`,
    );
  const model = await loadModel(record);
  const totals: RunTotals = { images: 0, predictions: 0, skipped: 0, failures: [] };
  const waiting: { itemId: number; annotations: Annotation[] }[] = [];
  let savedAt = Date.now();

  function save(): void {
    savedAt = Date.now();
    if (waiting.length === 0) return;
    change(
      project,
      { title: `Run "${record.name}" on ${counted(waiting.length, 'image')}`, fixed: true },
      () => {
        const layerId = ensureLayer(project, request.layer, request.as).id;
        saveDocument(project, 'run', { name: String(layerId), version });
        const labelIds = adoptLabels(
          project,
          labelsIn(
            waiting.flatMap(({ annotations }) => annotations),
            model,
          ),
          new Glance(),
        ).ids;
        for (const { itemId, annotations } of waiting) {
          insertLinked(project, { itemId, layerId }, annotations, labelIds);
          saveWork(project, { itemId, layerId }, { ...workOn(project, { itemId, layerId }), status: 'done' });
        }
        rankByScores(project);
      },
    );
    waiting.length = 0;
  }

  const isDone = (itemId: number): boolean =>
    oldId !== undefined &&
    (workOn(project, { itemId, layerId: oldId }).status === 'done' ||
      annotationsIn(project, { itemId, layerId: oldId }, 1).length > 0);

  try {
    task.begin(`Running ${record.name}`, countItems(project, request.filter ?? {}, TRUTH_LAYER_ID));
    await severalAtOnce(
      storedItems(project, TRUTH_LAYER_ID, request.filter),
      model.atOnce,
      async ({ id: itemId, item }) => {
        const input = isDone(itemId) ? undefined : inputFor(item);
        const annotations = await (input &&
          predictedInTiles(model, input, request.tile ?? Infinity, task).catch((error: unknown) => {
            if (!(error instanceof PictureError)) throw error;
            totals.failures.push(error.message);
          }));
        requireSamePoints(project, annotations || []);
        if (annotations) waiting.push({ itemId, annotations });
        totals.skipped += Number(!input);
        totals.images += Number(Boolean(annotations));
        totals.predictions += annotations?.length ?? 0;
        if (Date.now() - savedAt > SAVES_EVERY_MS) save();
        if (task.advance()) await task.breathe();
      },
    );
    return totals;
  } catch (error) {
    if (!(error instanceof UserError) || totals.images === 0) throw error;
    const why = error.code === 'cancelled' ? 'Cancelled.' : error.message;
    throw new UserError(
      `${why} The results on ${counted(totals.images, 'image')} are kept; run it again to resume.`,
      error.code,
    );
  } finally {
    await model.close?.();
    save();
  }
}
