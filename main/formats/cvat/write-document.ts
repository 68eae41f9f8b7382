import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { xmlElement, xmlLeaves } from '../files/xml.ts';
import type { LabelList } from './write-labels.ts';
import { ownerFields, shapeElement } from './write-shapes.ts';
import type { Fields } from './write-shapes.ts';

export interface TaskFacts {
  id: number;
  name: string;
  subset: string;
  isVideo: boolean;
  frames: readonly number[];
  size?: Size;
}

export const END = '</annotations>\n';

export const indented = (lines: string[]): string => lines.map((line) => `  ${line}\n`).join('');

export const startOf = (meta: string[][]): string =>
  `<?xml version="1.0" encoding="utf-8"?>\n<annotations>\n${indented([...xmlElement('version', '1.1'), ...xmlElement('meta', meta)])}`;

export function taskElement(
  { id, name, subset, isVideo, frames, size }: TaskFacts,
  labels: string[] = [],
): string[] {
  const sorted = frames.toSorted((a, b) => a - b);
  const [start = 0, second = start + 1] = sorted;
  const [stop, step] = [sorted.at(-1) ?? 0, second - start];
  const skips = step > 1 && sorted.every((frame, i) => frame === start + i * step);
  return xmlElement('task', [
    ...xmlLeaves({
      id,
      name,
      size: skips || frames.length === 0 ? frames.length : stop - start + 1,
      mode: isVideo ? 'interpolation' : 'annotation',
      overlap: 0,
      subset,
      start_frame: start,
      stop_frame: stop,
      frame_filter: skips ? `step=${step}` : '',
    }),
    labels,
    isVideo && size ? xmlElement('original_size', xmlLeaves({ width: size.width, height: size.height })) : [],
  ]);
}

export function imageElement(
  fields: Fields,
  annotations: readonly Annotation[],
  labels: LabelList,
): string[] {
  // On importing a project, CVAT takes the subset from a tag in place of its image's.
  const shapes = annotations.map((each) =>
    shapeElement(each, { ...ownerFields(each), subset: each.shape ? undefined : fields.subset }, labels),
  );
  return xmlElement('image', shapes, fields);
}
