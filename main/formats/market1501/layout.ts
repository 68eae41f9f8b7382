// All that Market-1501 knows of an image is in its folder and its name, such as 0001_c1s1_001051_00.
import type { JsonObject } from '../../../shared/model/json.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName } from '../files/paths.ts';

export const QUERY = 'query';
export const NUMBERS = ['camera_id', 'track_id', 'frame_id', 'bbox_id'];

/** What lies above the subset's folder, that folder, and the rest. */
export const PLACE = /^((?:[^/]+\/)*?)(bounding_box_[^/]+|query|gt_bbox)\/(.+)$/i;
export const LIST = /(?:^|\/)images_([^/]+)\.txt$/i;

export const subsetOfFolder = (folder: string): string => folder.replace(/^bounding_box_/i, '');

export const folderOfSubset = (subset: string): string =>
  subset === QUERY || subset === 'gt_bbox' ? subset : `bounding_box_${subset}`;

/** DukeMTMC-reID has the same layout, with names such as 0001_c2_f0046182. */
export function fieldsInName(name: string): JsonObject | undefined {
  const [, person, camera, track, frame, box, dukeFrame] =
    /^(-?\d+)_c(\d{1,15})(?:s(\d{1,15})_(\d{1,15})_(\d{1,15})|_f(\d{1,15}))?/i.exec(baseName(name)) ?? [];
  if (person === undefined) return undefined;
  const numbers = [camera, track, frame ?? dukeFrame, box].flatMap((text, index) =>
    text === undefined ? [] : [[NUMBERS[index] ?? '', Number(text)] as const],
  );
  return { person_id: person, ...Object.fromEntries(numbers) };
}

export const findLists = (files: DatasetFiles): string[] =>
  files
    .candidates(LIST)
    .filter((file) => /(^|[\\/\s"])(bounding_box_[^\\/]+|query|gt_bbox)[\\/]/im.test(files.glimpse(file)));
