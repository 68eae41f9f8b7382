// Which files are COCO's, and what their names say.
import { basename } from 'node:path';
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import {
  baseName,
  baseOf,
  folderOf,
  joinPath,
  looksLikeSubset,
  subsetOnPath,
  withoutExtension,
} from '../files/paths.ts';

const TASK_PREFIX = /^(instances|person_keypoints|captions|panoptic|stuff|labels|image_info)_(.+)$/i;

export interface CocoFile {
  path: string;
  /** `results` is a bare list of a model's detections. */
  task: string;
  subset: string;
}

function taskOf(files: DatasetFiles, path: string): string | undefined {
  const text = files.glimpse(path);
  // A model may well have found nothing.
  if (path === files.focus && /^\s*\[\s*\]\s*$/.test(text)) return 'results';
  if (/^\s*\[/.test(text))
    return /"image_id"/.test(text) && /"category_id"/.test(text) ? 'results' : undefined;
  if (/"categories"\s*:\s*\{/.test(text)) return undefined;
  const named = TASK_PREFIX.exec(withoutExtension(baseName(path)))?.[1]?.toLowerCase();
  const hasLists = /"(images|annotations|categories)"\s*:\s*\[/.test(text);
  const hasRows = /"(file_name|image_id|coco_url)"\s*:|"images"\s*:\s*\[\s*\]/.test(text);
  if (hasLists && !named && /"segments_info"\s*:/.test(text)) return 'panoptic';
  // A damaged file with COCO's name still counts, so that its fault gets reported.
  if (named === 'instances' || (hasLists && (hasRows || named))) return named ?? 'instances';
  return undefined;
}

function subsetOf(path: string, hasSiblings: boolean): string {
  const stem = withoutExtension(baseName(path));
  const named =
    TASK_PREFIX.exec(stem)?.[2] ?? stem.split(/[_. ]/).find(looksLikeSubset) ?? subsetOnPath(path);
  return named ?? (hasSiblings ? stem : DEFAULT_SUBSET);
}

/** The files to read, in order. */
export function cocoFiles(files: DatasetFiles): CocoFile[] {
  const found = files.candidates(/\.json$/i).flatMap((path) => {
    const task = taskOf(files, path);
    return task ? [{ path, task }] : [];
  });
  const datasets = found.filter(({ task }) => task !== 'results');
  const all = (datasets.length > 0 ? datasets : found).map((file, _, list) => {
    const hasSiblings = list.some(({ path }) => path !== file.path && folderOf(path) === folderOf(file.path));
    return { ...file, subset: subsetOf(joinPath(basename(files.root), file.path), hasSiblings) };
  });
  // Objects come first, so that keypoints can join them.
  const order = ['instances', 'panoptic', 'stuff', 'person_keypoints', 'captions', 'labels', 'image_info'];
  return all.sort((a, b) => order.indexOf(a.task) - order.indexOf(b.task));
}

/** Where a panoptic file's pictures are. COCO's inner zip unpacks into a folder inside its namesake. */
export function segmentFolders({ path, task, subset }: CocoFile): string[] {
  if (task !== 'panoptic') return [];
  const own = withoutExtension(path);
  const aside = [baseName(own), `panoptic_${subset}`, `panoptic_masks/${subset}`, `panoptic/${subset}`];
  return [own, `${own}/${baseName(own)}`, ...aside.map((each) => joinPath(baseOf(path), each))].filter(
    (folder) => !subsetFolders({ path, task, subset }).includes(folder),
  );
}

/** The folders made for one subset's images. */
export const subsetFolders = (file: CocoFile): string[] =>
  [`images/${file.subset}`, file.subset, `${file.subset}/images`].map((each) =>
    joinPath(baseOf(file.path), each),
  );
