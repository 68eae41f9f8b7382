import { SOUND } from './vocabulary.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';

const SAMPLED = 20;

export const NOT_TASKS = /(^|\/)(readme|licen[cs]e|notice|copying|changelog)[^/]*$/i;

/** How sure it is that a JSON file holds tasks. */
export function taskScore(files: DatasetFiles, file: string): number {
  const text = files.glimpse(file);
  const has = (key: string, value = ''): boolean => new RegExp(`"${key}"\\s*:\\s*${value}`).test(text);
  if (has('from_name') && has('to_name') && has('result', '\\[')) return 0.95;
  if (has('annotation_id') && has('annotator')) return 0.9;
  if (has('data', '\\{') && (has('was_cancelled') || has('total_annotations'))) return 0.9;
  const opensWithData = /^\s*(\[|\{\s*"\d+"\s*:)\s*\{\s*("id"\s*:\s*[^,{[]+,\s*)?"data"\s*:\s*\{/.test(text);
  const isOneTask = /^\s*\{\s*("id"\s*:\s*[^,{[]+,\s*)?"data"\s*:\s*\{/.test(text);
  if (opensWithData) return 0.7;
  return isOneTask && has('(annotations|completions|predictions)', '\\[\\s*(\\]|\\{[^]*"result")') ? 0.7 : 0;
}

export const isConfig = (files: DatasetFiles, file: string): boolean =>
  /^\s*(<\?[^>]*>\s*|<!--([^-]|-(?!->))*-->\s*)*<View[\s>]/.test(files.glimpse(file));

/** Some from each end: a folder of 100,000 label files is not opened file by file. */
export const endsOf = (paths: readonly string[]): readonly string[] =>
  paths.length > 2 * SAMPLED ? [...paths.slice(0, SAMPLED), ...paths.slice(-SAMPLED)] : paths;

export function detect(files: DatasetFiles): number {
  const tasks = Math.max(0, ...endsOf(files.candidates(/\.json$/i)).map((file) => taskScore(files, file)));
  if (tasks >= 0.9) return tasks;
  if (endsOf(files.candidates(/\.xml$/i)).some((file) => isConfig(files, file))) return tasks ? 0.95 : 0.3;
  if (tasks) return tasks;
  const isExport = (file: string): boolean =>
    /^(?=.*\bannotation_id\b)(?=.*\bannotator\b)/.test(files.glimpse(file));
  if (endsOf(files.candidates(/\.[ct]sv$/i)).some(isExport)) return 0.9;
  if (files.focus !== undefined) return /\.(txt|csv|tsv)$/i.test(files.focus) ? 0.05 : 0;
  const isSound = (file: string): boolean => SOUND.test(file);
  return files.paths.some(isSound) && files.paths.every((file) => isSound(file) || NOT_TASKS.test(file))
    ? 0.1
    : 0;
}
