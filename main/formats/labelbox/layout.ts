import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName } from '../files/paths.ts';

export const LABEL_FILES = /\.(json|ndjson|jsonl)$/i;
export const stemOf = (labelFile: string): string => baseName(labelFile).replace(LABEL_FILES, '');

export const ONTOLOGY = 'ontology.json';
export const ROWS_FOLDER = 'data_rows';
export const mediaFolder = (subset: string): string => `data/${subset}`;

/** Labelbox has no tags, so ours are the options of a checklist. A question is asked of a row or of its frames. */
export const TAGS = 'tags';
export const FRAME_TAGS = 'frame_tags';

const SIGNATURE = /"(dataRow|data_row)"\s*:\s*\{|"(DataRow ID|Labeled Data)"\s*:/;

export function holdsRecords(files: DatasetFiles, file: string): boolean {
  const text = files.glimpse(file);
  return SIGNATURE.test(text) || (/"row_data"\s*:/.test(text) && /"(global_key|external_id)"\s*:/.test(text));
}
