// The quick way to score a plain COCO result list: its columns go to the matcher with no objects in between.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../shared/errors.ts';
import { pixelCount } from '../../shared/geometry/runs.ts';
import type { MatchOptions } from '../../shared/metrics/detection/as-metric.ts';
import { matchItem } from '../../shared/metrics/detection/match.ts';
import type { MatchedItem } from '../../shared/metrics/detection/match.ts';
import { emptyObjects, objectsOf } from '../../shared/metrics/detection/objects.ts';
import type { IouType, Objects } from '../../shared/metrics/detection/objects.ts';
import type { Dataset, Item, SourceId } from '../../shared/model/dataset.ts';
import { unpackRow } from '../formats/coco/scan-results.ts';
import type { ResultColumns } from '../formats/coco/scan-results.ts';
import type { Task } from '../jobs/task.ts';
import { readHead, statOf } from '../system/disk.ts';
import { entryPath } from '../system/entries.ts';

const LARGEST_FILE = 2 ** 31 - 1;

function rowsByImage({ count, imageIds }: ResultColumns): Map<SourceId, number[]> {
  const groups = new Map<SourceId, number[]>();
  for (let row = 0, rows: number[] = []; row < count; row++) {
    const id = imageIds[row] as number;
    if (id !== imageIds[row - 1]) groups.set(id, (rows = groups.get(id) ?? []));
    rows.push(row);
  }
  return groups;
}

/** Whether every row has what this kind of overlap needs, in the plain form. */
function isUsable(
  { count, boxes, masks, categoryIds }: ResultColumns,
  isBoxes: boolean,
  labels: Map<SourceId | undefined, number>,
): boolean {
  for (let row = 0; row < count; row++)
    if (!labels.has(categoryIds[row]) || (isBoxes ? Number.isNaN(boxes[4 * row]) : masks[4 * row + 3] === 0))
      return false;
  return true;
}

export interface ScannedList {
  file: string;
  columns: ResultColumns;
  /** Only where masks are compared. */
  bytes: Uint8Array;
}

/** In a thread of its own, so that the truth can be read meanwhile. Undefined if the file is no plain result list. */
export async function scanResultList(file: string, type: IouType): Promise<ScannedList | undefined> {
  const stats = statOf(file);
  if (
    !['bbox', 'segm'].includes(type) ||
    !stats?.isFile() ||
    stats.size > LARGEST_FILE ||
    !/^\s*\[/.test(readHead(file, 64).toString())
  )
    return undefined;
  const worker = new Worker(entryPath('scan-worker'), {
    execArgv: [],
    workerData: { file, keepsBytes: type === 'segm' },
  });
  const [scanned] = (await once(worker, 'message')) as [Omit<ScannedList, 'file'> | undefined];
  return scanned && { file, ...scanned };
}

/** Undefined unless all of it finds its image and class by id. Whatever needs a remark is left to the general way. */
export async function matchResultList(
  truth: Dataset,
  { file, columns, bytes }: ScannedList,
  options: MatchOptions,
  task: Task,
): Promise<{ sourceId?: SourceId; matched: MatchedItem }[] | undefined> {
  const { type } = options;
  const byId = new Map(truth.labels.map(({ sourceId }, index) => [sourceId, index]));
  if (!isUsable(columns, type === 'bbox', byId)) return undefined;
  const byName = new Map(truth.labels.map(({ name }, index) => [name, index]));
  const groups = rowsByImage(columns);

  function runsOf(row: number): Int32Array {
    const runs = unpackRow(bytes, columns, row);
    if (runs) return runs;
    throw new UserError(
      `${file}: [${row}]: The mask's "counts" is damaged, or does not cover its "size". Export it again.`,
    );
  }

  const detectionsOf = (rows: number[], { size }: Item): Objects | undefined => {
    const objects = emptyObjects(rows.length);
    for (let d = 0; d < rows.length; d++) {
      const row = rows[d] as number;
      if (
        type === 'segm' &&
        (columns.masks[4 * row] !== size?.height || columns.masks[4 * row + 1] !== size?.width)
      )
        return undefined;
      objects.labels[d] = byId.get(columns.categoryIds[row]) as number;
      objects.scores[d] = columns.scores[row] as number;
      for (let i = 0; i < 4; i++) objects.boxes[4 * d + i] = columns.boxes[4 * row + i] as number;
      const hasBox = !Number.isNaN(columns.boxes[4 * row]);
      objects.areas[d] = hasBox
        ? (columns.boxes[4 * row + 2] as number) * (columns.boxes[4 * row + 3] as number)
        : pixelCount(runsOf(row));
    }
    objects.runs = (d) => runsOf(rows[d] as number);
    return objects;
  };

  const entries = [];
  const [ids, subsets] = [new Set<SourceId | undefined>(), new Set<string>()];
  task.begin('Matching');
  for (const item of truth.items()) {
    const detections = detectionsOf(groups.get(item.sourceId ?? '') ?? [], item);
    if (
      !detections ||
      ids.has(item.sourceId) ||
      subsets.add(item.subset).size > 1 ||
      (type === 'segm' && !item.size)
    )
      return undefined;
    ids.add(item.sourceId);
    const objects = objectsOf(item.annotations, {
      type,
      isTruth: true,
      canvas: item.size ?? { width: 1, height: 1 },
      labelOf: ({ label = '' }) => byName.get(label),
    });
    entries.push({ sourceId: item.sourceId, matched: matchItem(objects, detections, options) });
    if (task.advance()) await task.breathe();
  }
  // So few hits, or so few images, call for a look at whether the two sides fit.
  const hitting = entries.filter(({ matched }) => matched.pairs.truths.length > 0).length;
  return hitting > entries.length / 2 && [...groups.keys()].every((id) => ids.has(id)) ? entries : undefined;
}
