import type { DatasetFiles } from '../files/dataset-files.ts';

export const FACE = 'face';
export const LABELS_FILE = 'labels.txt';
/** In the published order. */
export const COLUMNS = ['blur', 'expression', 'illumination', 'invalid', 'occluded', 'pose'];

export const LIST =
  /(^|\/)(wider_face_split\/(?!readme|labels\.)[^/]+|wider_face_[^/]+_(bbx_gt|filelist))\.txt$/i;

export const findLists = (files: DatasetFiles): string[] => files.candidates(LIST);

/** The number and the name in an event's folder, such as `0--Parade`. */
export const EVENT = /^(\d+)--(.+)$/;
