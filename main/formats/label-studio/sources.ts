// The files that hold tasks, and the tasks in each, all in the form `{data, annotations, predictions}`.
import { UserError } from '../../../shared/errors.ts';
import { isJsonObject, listOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { JsonFile, withLongNumbersAsText } from '../files/json.ts';
import { readRecords } from '../files/records.ts';
import type { ReadContext } from '../format.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import type { Place } from '../reading/reporter.ts';
import type { Config } from './config.ts';
import { isFlatRow, taskOfRow } from './flat-rows.ts';
import { NOT_TASKS, taskScore } from './signatures.ts';

export interface Entry {
  /** Undefined if the entry is no object. */
  task?: JsonObject;
  place: () => Place;
}

export interface Source {
  file: string;
  config: Config;
  /** The file is one task, and not a list. */
  isSingle?: boolean;
  entries(): Iterable<Entry>;
}

/** Files of tasks if there are any, else media, else texts with a task a line. */
export function sourceFiles(files: DatasetFiles): { taskFiles: string[]; media: string[] } {
  const { focus, paths } = files;
  if (focus !== undefined && !/\.xml$/i.test(focus))
    return /^(audio|video)$/.test(mediaKindOf(focus) ?? '')
      ? { taskFiles: [], media: [focus] }
      : { taskFiles: [focus], media: [] };
  const named = (pattern: RegExp): string[] =>
    paths.filter((file) => pattern.test(file) && !NOT_TASKS.test(file));
  const json = paths.filter((file) => /\.json$/i.test(file));
  // One file that is surely tasks rules out the folder's other JSON, but not a damaged or bare task beside it.
  const mayBeTasks = (file: string): boolean =>
    /(^|[/.])tasks\.json$/i.test(file) ||
    taskScore(files, file) > 0 ||
    /"(data|result)"\s*:\s*[{[]/.test(files.glimpse(file).slice(0, 200));
  const sure = json.filter(mayBeTasks);
  const taskFiles = sure.length > 0 ? sure : named(/\.(json|jsonl|csv|tsv)$/i);
  if (taskFiles.length > 0) return { taskFiles, media: [] };
  const media = paths.filter((file) => /^(image|audio|video)$/.test(mediaKindOf(file) ?? ''));
  return { taskFiles: media.length > 0 ? [] : named(/\.txt$/i), media };
}

function taskOf(value: Json | undefined, config: Config): JsonObject | undefined {
  if (!isJsonObject(value)) return undefined;
  // Cloud storage gets a file for each annotation, with its task inside.
  const { task: inner, ...annotation } = value;
  if (isJsonObject(inner) && Array.isArray(value.result)) return { ...inner, annotations: [annotation] };
  if (isFlatRow(value)) return taskOfRow(value, config);
  const { data, annotations, completions, predictions = [], ...rest } = value;
  const lists = { annotations: annotations ?? completions ?? [], predictions };
  if (isJsonObject(data)) return { ...rest, data, ...lists };
  if (data === undefined && Object.keys(rest).every((key) => key === 'id'))
    return { ...rest, data: {}, ...lists };
  const hasLists = Object.values(lists).every((list) => typeof list === 'object');
  return hasLists ? { data: { ...rest, ...(data !== undefined && { data }) }, ...lists } : { data: value };
}

function* entriesOf(rows: Iterable<{ values: Json; place: () => Place }>, config: Config): Generator<Entry> {
  let held: Entry | undefined;
  for (const { values, place } of rows) {
    const task = taskOf(values, config);
    // In a flat export, the rows of one task follow one another.
    if (
      held?.task &&
      isJsonObject(values) &&
      isFlatRow(values) &&
      textOf(values.id) &&
      values.id === held.task.id
    ) {
      listOf(held.task.annotations).push(...listOf(task?.annotations));
      continue;
    }
    if (held) yield held;
    held = { task, place };
  }
  if (held) yield held;
}

function jsonSource(files: DatasetFiles, file: string, config: Config): Source {
  const hasLongIds = /:\s*-?\d{16,}\s*[,}]/.test(files.glimpse(file));
  const json = hasLongIds
    ? new JsonFile(files, file, withLongNumbersAsText(files.text(file)))
    : new JsonFile(files, file);
  const list = ['', 'tasks'].find((name) => json.hasList(name));
  if (list === undefined) {
    // The first versions kept a project's tasks in one object, by id.
    const members = Object.entries(json.without());
    const isMap = members.every(([id, each]) => /^\d+$/.test(id) && isJsonObject(each));
    const rows = isMap
      ? members.map(([entry, values]) => ({ values, place: () => ({ file, entry }) }))
      : [{ values: json.without(), place: () => ({ file }) }];
    if (rows.length === 0)
      throw new UserError(`${files.absolute(file)}: This holds neither a task nor a list of them.`);
    return { file, config, isSingle: !isMap, entries: () => entriesOf(rows, config) };
  }
  function* rows(name: string): Generator<{ values: Json; place: () => Place }> {
    for (const { value, place } of json.placed(name)) yield { values: value, place };
  }
  return { file, config, entries: () => entriesOf(rows(list), config) };
}

export function openSource({ files, report }: ReadContext, file: string, config: Config): Source {
  if (/\.json$/i.test(file)) return jsonSource(files, file, config);
  const key = config.objects.find((each) => each.key !== undefined)?.key ?? 'text';
  const rows = /\.txt$/i.test(file)
    ? [...files.lines(file)].map(({ text, line }) => ({
        values: { data: { [key]: text } },
        place: () => ({ file, line }),
      }))
    : readRecords(files, file, report).rows;
  return { file, config, entries: () => entriesOf(rows, config) };
}
