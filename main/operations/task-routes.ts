// The work behind the server's routes for scripts: Label Studio's tasks, in and out, and a training run's predictions.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { JsonObject } from '../../shared/model/json.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { ImportReport } from '../../shared/model/reports.ts';
import { LOCAL_FILES } from '../formats/label-studio/vocabulary.ts';
import { planExport } from '../formats/writing/write-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { projectAsDataset, storedItems } from '../project/as-dataset.ts';
import { countItems, itemIds } from '../project/filters.ts';
import { reading } from '../project/project.ts';
import type { Project } from '../project/project.ts';
import { workOn } from '../project/work.ts';
import { makeTemporaryFolder, remove } from '../system/disk.ts';
import { importInto } from './import-into.ts';
import type { ImportRequest } from './import-into.ts';

export interface Posted extends Pick<ImportRequest, 'root' | 'as' | 'layer' | 'from'> {
  body: Uint8Array;
  extension: string;
}

/** What was posted is kept in the project, as the file of a source like any other. */
export async function importPosted(
  { body, extension, ...request }: Posted,
  task: Task,
): Promise<ImportReport> {
  const name = createHash('sha1').update(body).digest('hex').slice(0, 12);
  const folder = await reading(request.root, (project) => path.join(project.folder, 'media', 'posted', name));
  const input = path.join(folder, name + extension);
  const isNew = fs.mkdirSync(folder, { recursive: true }) !== undefined;
  fs.writeFileSync(input, body);
  try {
    return await importInto(
      { ...request, input, name: `Posted ${request.layer ?? 'tasks'}`, isOpening: false },
      task,
    );
  } catch (error) {
    if (isNew) remove(folder);
    throw error;
  }
}

export interface TaskPage {
  root: string;
  page: number;
  size: number;
  order: 'id' | '-id' | 'completed_at' | '-completed_at';
}

/** The writer points at where an export would put the media. */
const withOwnPath = (data: JsonObject, key: string): JsonObject =>
  Object.fromEntries(
    Object.entries(data).map(([name, value]) => [
      name,
      String(value).startsWith(`${LOCAL_FILES}media/`)
        ? LOCAL_FILES + key.split('/').map(encodeURIComponent).join('/')
        : value,
    ]),
  );

function idsOnPage(project: Project, { page, size, order }: Omit<TaskPage, 'root'>): number[] {
  const offset = (page - 1) * size;
  const left = countItems(project, {}, TRUTH_LAYER_ID) - offset;
  if (left <= 0) return [];
  if (order === '-id')
    return itemIds(project, {}, TRUTH_LAYER_ID, Math.max(0, left - size), Math.min(size, left)).reverse();
  const sort = order === 'id' ? undefined : order.replace('completed', 'labelled');
  return itemIds(project, { sort }, TRUTH_LAYER_ID, offset, size);
}

export const pageOfTasks = ({ root, ...page }: TaskPage, task: Task): Promise<JsonObject[]> =>
  reading(root, async (project) => {
    const ids = idsOnPage(project, page);
    const items = new Map(
      Array.from(
        storedItems(project, TRUTH_LAYER_ID, { items: { all: false, included: ids } }),
        ({ id, item }) => [id, { ...item, sourceId: id, subset: 'default' }],
      ),
    );
    const dataset = {
      ...projectAsDataset(project, TRUTH_LAYER_ID),
      subsets: [],
      items: () => ids.flatMap((id) => items.get(id) ?? []),
    };
    const folder = makeTemporaryFolder();
    try {
      await (await planExport(dataset, { format: 'label-studio', saveMedia: false }, task)).write(folder);
      const files = fs
        .readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.json'));
      return files
        .flatMap((file) => JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')) as JsonObject[])
        .sort((a, b) => ids.indexOf(Number(a.id)) - ids.indexOf(Number(b.id)))
        .map((each) => {
          const { labelled } = workOn(project, { itemId: Number(each.id), layerId: TRUTH_LAYER_ID });
          return {
            ...each,
            data: withOwnPath(each.data as JsonObject, items.get(Number(each.id))?.key ?? ''),
            completed_at: labelled ? new Date(labelled.at).toISOString() : null,
          };
        });
    } finally {
      remove(folder);
    }
  });
