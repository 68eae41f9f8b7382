// The images, or the objects, that look most like one.
import { UserError } from '../../shared/errors.ts';
import { clamp } from '../../shared/geometry/point.ts';
import type { Rect } from '../../shared/geometry/point.ts';
import { cosine, descriptorOf, packed } from '../../shared/inference/descriptor.ts';
import type { Size } from '../../shared/model/dataset.ts';
import type { Lookalike } from '../../shared/model/models.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import { shortHash } from '../formats/reading/digest.ts';
import type { Task } from '../jobs/task.ts';
import { decode } from '../media/decoder/client.ts';
import { lookAtFiles } from '../media/looks/inspect-files.ts';
import { storedItems } from '../project/browsing/as-dataset.ts';
import { cropsWithIds } from '../project/browsing/crops.ts';
import { LookCache } from '../project/look-cache.ts';
import type { Project } from '../project/project.ts';
import { tileOf } from '../project/browsing/tiles.ts';
import { statOf } from '../system/disk.ts';
import type { ModelInput } from './launcher.ts';
import { inputFor, keptModel, modelNamed, partOf, PictureError, severalAtOnce, versionOf } from './models.ts';

export interface SimilarRequest {
  of: 'items' | 'objects';
  id: number;
  layerId: number;
  /** Without one, the audit's descriptors are compared. */
  model?: string;
  limit: number;
}

/** An image with its parts that are compared: its objects, or all of it under its own id. */
interface Subject {
  input: ModelInput;
  parts: { id: number; area: Rect }[];
}

interface Describer {
  version: string;
  describe(subject: Subject): Promise<ArrayLike<number>[]>;
}

function wholePixels({ x, y, w, h }: Rect, { width, height }: Size): Rect {
  const [left, top] = [clamp(Math.floor(x), 0, width - 1), clamp(Math.floor(y), 0, height - 1)];
  return {
    x: left,
    y: top,
    w: clamp(Math.ceil(x + w) - left, 1, width - left),
    h: clamp(Math.ceil(y + h) - top, 1, height - top),
  };
}

function subjectsOf(project: Project, { layerId, of }: SimilarRequest): Subject[] {
  return Array.from(storedItems(project, layerId), ({ id, item, records }) => {
    const input = inputFor(item);
    if (!input) return [];
    const objects = records.flatMap((each) =>
      each.shape ? { id: each.id, area: wholePixels(boundsOf(each.shape), input.size) } : [],
    );
    const parts =
      of === 'items' ? [{ id, area: { x: 0, y: 0, w: input.size.width, h: input.size.height } }] : objects;
    return parts.length > 0 ? { input, parts } : [];
  }).flat();
}

const CROP_LOOKS: Describer = {
  version: 'crops 1',
  describe: async ({ input: { file }, parts }) =>
    (await decode('lookAtParts', { file, areas: parts.map(({ area }) => area) }).catch(() => [])).map(
      descriptorOf,
    ),
};

async function embedder(project: Project, name: string): Promise<Describer> {
  const record = modelNamed(project, name);
  const model = await keptModel(record);
  if (!model.embed)
    throw new UserError(`"${name}" gives no embeddings. Add a model with the task embedding.`);
  return {
    version: versionOf(record),
    async describe({ input, parts }) {
      const vectors: ArrayLike<number>[] = [];
      try {
        for (const { area } of parts) vectors.push((await model.embed?.(partOf(input, area))) ?? []);
      } catch (error) {
        if (!(error instanceof PictureError)) throw error;
      }
      return vectors;
    },
  };
}

async function described(
  subjects: Subject[],
  { version, describe }: Describer,
  cache: LookCache,
  task: Task,
): Promise<Map<number, Int8Array>> {
  const vectors = new Map<number, Int8Array>();
  task.begin('Looking at images', subjects.length);
  await severalAtOnce(subjects, 3, async (subject) => {
    const { input, parts } = subject;
    const name = `${input.file} ${shortHash(version)} ${shortHash(JSON.stringify([statOf(input.file)?.mtimeMs, parts.map(({ area }) => area)]))}`;
    const known = cache.note<string[]>('vectors', name);
    const texts =
      known ??
      (await describe(subject)).map((vector) => Buffer.from(packed(vector).buffer).toString('base64'));
    if (!known && texts.length === parts.length) cache.saveNote('vectors', name, texts);
    texts.forEach((text, place) =>
      vectors.set(parts[place]?.id ?? 0, new Int8Array(Buffer.from(text, 'base64'))),
    );
    if (task.advance()) await task.breathe();
  });
  return vectors;
}

async function audited(subjects: Subject[], cache: LookCache, task: Task): Promise<Map<number, Int8Array>> {
  const looks = await lookAtFiles(
    subjects.map(({ input }) => input.file),
    cache,
    task,
  );
  task.begin('Comparing', subjects.length);
  return new Map(
    subjects.flatMap(({ input, parts }) => {
      const look = looks.get(input.file);
      task.advance();
      return !look || 'problem' in look
        ? []
        : [[parts[0]?.id ?? 0, packed(descriptorOf(cache.likeness(look.content)))] as const];
    }),
  );
}

export async function findSimilar(
  project: Project,
  request: SimilarRequest,
  task: Task,
): Promise<Lookalike[]> {
  const { of, layerId, model, limit } = request;
  const describer =
    model === undefined ? (of === 'items' ? undefined : CROP_LOOKS) : await embedder(project, model);
  const [subjects, cache] = [subjectsOf(project, request), new LookCache()];
  const vectors = await (
    describer ? described(subjects, describer, cache, task) : audited(subjects, cache, task)
  ).finally(() => cache.close());
  const own = vectors.get(request.id);
  if (!own)
    throw new UserError(
      'There is no picture of that to compare. It has to be an image, or a saved shape on one.',
    );
  vectors.delete(request.id);
  return Array.from(vectors, ([id, vector]) => ({ id, likeness: cosine(own, vector) }))
    .sort((a, b) => b.likeness - a.likeness || a.id - b.id)
    .slice(0, limit)
    .flatMap(({ id, likeness }): Lookalike[] =>
      of === 'items'
        ? [{ likeness, tile: tileOf(project, id, layerId) }]
        : cropsWithIds(project, [id]).map((crop) => ({ likeness, crop })),
    );
}
