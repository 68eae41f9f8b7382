// A file is of one task, of one job, or of a project with several tasks.
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { toNumber } from '../files/decode-text.ts';
import { baseName, looksLikeSubset, subsetOnPath, withoutExtension } from '../files/paths.ts';
import { childNamed, childrenNamed, childText } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import { sizeOf } from '../reading/values.ts';

export interface CvatTask {
  subset: string;
  isVideo: boolean;
  /** What the video file may be called, the likeliest first. */
  videoNames: string[];
  size?: Size;
  start: number;
  stop?: number;
  step: number;
  /** A project numbers frames on through the tasks of a subset. `start` and `stop` include this. */
  offset: number;
  images: XmlElement[];
  tracks: XmlElement[];
}

export const ownerIn = (meta: XmlElement | undefined): XmlElement | undefined =>
  childNamed(meta, 'project') ?? childNamed(meta, 'task') ?? childNamed(meta, 'job');

/** Datumaro writes a file for each subset, as a task of that name with no id. */
function subsetOfFile(file: string, owner: XmlElement | undefined): string {
  const stem = withoutExtension(baseName(file));
  const isSubset =
    looksLikeSubset(stem) || (childText(owner, 'name') === stem && childNamed(owner, 'id')?.text === '');
  return isSubset ? stem : (subsetOnPath(file) ?? DEFAULT_SUBSET);
}

function taskOf(row: XmlElement | undefined, meta: XmlElement | undefined, subset: string): CvatTask {
  const size = childNamed(row, 'original_size') ?? childNamed(meta, 'original_size');
  const count = (text: string | undefined): number | undefined =>
    /^\d+$/.test(text ?? '') ? Number(text) : undefined;
  return {
    subset: childText(row, 'subset') || subset,
    isVideo: childText(row, 'mode') === 'interpolation',
    videoNames: [childText(row, 'source'), childText(meta, 'source'), childText(row, 'name')].filter(Boolean),
    size: sizeOf(childText(size, 'width'), childText(size, 'height')),
    start: count(childText(row, 'start_frame')) ?? 0,
    stop: count(childText(row, 'stop_frame')),
    step: count(/step\s*=\s*(\d+)/.exec(childText(row, 'frame_filter'))?.[1]) || 1,
    offset: 0,
    images: [],
    tracks: [],
  };
}

/** Each with its own images and tracks. */
export function tasksIn(root: XmlElement, file: string): CvatTask[] {
  const meta = childNamed(root, 'meta');
  const owner = ownerIn(meta);
  const listed = childrenNamed(childNamed(owner, 'tasks'), 'task');
  const rows = listed.length > 0 ? listed : [owner];
  const subset = subsetOfFile(file, owner);
  const tasks = rows.map((row) => taskOf(row, meta, subset));
  const byId = new Map(rows.map((row, i) => [childText(row, 'id'), tasks[i]]));
  const bySubset = new Map(tasks.toReversed().map((task) => [task.subset, task]));
  for (const element of root.children) {
    const { task_id: id, subset: own = '' } = element.attributes;
    const task = (id ? byId.get(id) : undefined) ?? bySubset.get(own) ?? tasks[0];
    if (element.name === 'image') task?.images.push(element);
    if (element.name === 'track') task?.tracks.push(element);
  }
  let next = 0;
  return tasks.map((task, i) => {
    if (task.subset !== tasks[i - 1]?.subset) next = 0;
    const isEarlier = ({ attributes }: XmlElement): boolean =>
      (toNumber(attributes.frame) ?? Infinity) < next;
    const offset = task.tracks.some(({ children }) => children.some(isEarlier)) ? 0 : next;
    next += task.start + task.step * (toNumber(childText(rows[i], 'size')) ?? 0);
    return {
      ...task,
      offset,
      start: task.start + offset,
      stop: task.stop === undefined ? undefined : task.stop + offset,
    };
  });
}
