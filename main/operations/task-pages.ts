// A project's items as pages of Label Studio's tasks, for the server's route.
import fs from 'node:fs';
import path from 'node:path';
import type { JsonObject } from '../../shared/model/json.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { LOCAL_FILES } from '../formats/label-studio/vocabulary.ts';
import { planExport } from '../formats/writing/write-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { projectAsDataset, storedItems } from '../project/browsing/as-dataset.ts';
import { countItems, itemIds } from '../project/query/filters.ts';
import { reading } from '../project/project.ts';
import type { Project } from '../project/project.ts';
import { workOn } from '../project/records/work.ts';
import { makeTemporaryFolder, remove } from '../system/disk.ts';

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
