import { LineCounter, parseDocument } from 'yaml';
import { UserError } from '../../../shared/errors.ts';
import { isJsonObject, listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { linesOf, toNumber, toNumbers } from '../files/decode-text.ts';
import { baseName, depthOf, folderOf, joinPath, stepsOf } from '../files/paths.ts';
import { DARKNET_KEYS, findConfigs, ULTRALYTICS_KEYS } from './layout.ts';

export const MAX_CLASSES = 100_000;

export interface Config {
  file?: string;
  /** Folders that its paths may start from. */
  bases: string[];
  darknet: boolean;
  /** What the file says it is for, which ours do. */
  task?: string;
  /** Rows end in this many keypoints, of two or three numbers each. */
  pose?: { count: number; numbers: number };
  /** By class index. */
  keypointNames: Record<string, string[] | undefined>;
  /** By class index, perhaps with gaps. */
  names: (string | undefined)[];
  namesFile?: string;
  /** For each subset: folders, list files or images. */
  subsets: Map<string, string[]>;
}

function parseYaml(files: DatasetFiles, file: string): JsonObject {
  const lineCounter = new LineCounter();
  // The failsafe schema keeps class names such as `no`, `007` and `null` as the text that they are.
  const document = parseDocument(files.text(file).replace(/\r+\n?/g, '\n'), {
    schema: 'failsafe',
    lineCounter,
    logLevel: 'error',
    prettyErrors: false,
  });
  const [error] = document.errors;
  if (error) {
    const place = `${files.absolute(file)}:${lineCounter.linePos(error.pos[0]).line}`;
    throw new UserError(`${place}: This is not valid YAML: ${error.message}. Fix it there.`);
  }
  try {
    const value: unknown = document.toJS();
    return isJsonObject(value) ? value : {};
  } catch {
    throw new UserError(`${files.absolute(file)}: Its aliases cannot be resolved. Write the values out.`);
  }
}

function parseDarknet(files: DatasetFiles, file: string): JsonObject {
  const pairs = linesOf(files.text(file)).map(({ text }) => /^([^#=][^=]*?)\s*=\s*(.*)$/.exec(text));
  return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1] ?? '', pair[2] ?? '']] : [])));
}

function namesFrom(value: Json | undefined, place: string): Config['names'] {
  if (Array.isArray(value)) return value.map(textOf);
  const names: Config['names'] = [];
  for (const [key, name] of Object.entries(isJsonObject(value) ? value : {})) {
    const index = toNumber(key) ?? -1;
    if (!Number.isInteger(index) || index < 0 || index >= MAX_CLASSES) {
      throw new UserError(`${place}: "names" has the key "${key}". Write each class as INDEX: NAME.`);
    }
    names[index] = textOf(name);
  }
  return names;
}

const classLists = (files: DatasetFiles): string[] =>
  files.paths.filter((path) => /(^|\/)(classes\.txt|_darknet\.labels)$|\.names$/i.test(path));

function findNamesFile(files: DatasetFiles, base: string, stated: Json | undefined): string | undefined {
  const wanted = typeof stated === 'string' ? stepsOf(stated).at(-1) : undefined;
  const lists = classLists(files);
  return (
    (wanted &&
      (files.find(joinPath(base, wanted)) ?? files.paths.find((path) => baseName(path) === wanted))) ||
    lists.sort((a, b) => depthOf(a) - depthOf(b))[0]
  );
}

/** A blank line still takes up an index. */
const namesInList = (text: string): Config['names'] =>
  text.trimEnd() === ''
    ? []
    : text
        .trimEnd()
        .split(/\r*\n|\r/)
        .map((name) => name.trim());

function poseIn(shape: Json | undefined, place: string): Config['pose'] {
  if (shape === undefined) return undefined;
  const [count = 0, numbers = 0] = toNumbers(shape) ?? [];
  if (Number.isInteger(count) && count > 0 && count < MAX_CLASSES && [2, 3].includes(numbers))
    return { count, numbers };
  throw new UserError(`${place}: "kpt_shape" must be [KEYPOINTS, 2] or [KEYPOINTS, 3]. Correct it.`);
}

/** Without a configuration, each labelled folder may have its own class list, in an order of its own. */
export function folderConfigs(files: DatasetFiles, config: Config): Map<string, Config> {
  const lists = config.file === undefined ? classLists(files) : [];
  const configOf = (namesFile: string): Config => ({
    ...config,
    namesFile,
    names: namesInList(files.text(namesFile)),
  });
  return new Map(lists.length > 1 ? lists.map((file) => [folderOf(file), configOf(file)]) : []);
}

export function readConfig(files: DatasetFiles): Config {
  const [file] = findConfigs(files);
  const darknet = /\.data$/i.test(file ?? '');
  const values = file === undefined ? {} : (darknet ? parseDarknet : parseYaml)(files, file);
  const base = folderOf(file ?? '');

  let names = namesFrom(values.names, files.absolute(file ?? ''));
  const namesFile = names.length === 0 ? findNamesFile(files, base, values.names) : undefined;
  if (namesFile !== undefined) names = namesInList(files.text(namesFile));
  const count = Math.min(MAX_CLASSES, Math.floor(toNumber(values.nc ?? values.classes) ?? 0));
  if (names.length === 0) names.length = Math.max(0, count);

  const subsets = new Map<string, string[]>();
  for (const [key, value] of Object.entries(values)) {
    const entries = [value].flat().filter((entry): entry is string => typeof entry === 'string');
    const stated = entries.map((entry) => entry.trim()).filter((entry) => !/^(null|~|none)?$/i.test(entry));
    if (stated.length > 0 && !(darknet ? DARKNET_KEYS : ULTRALYTICS_KEYS).includes(key))
      subsets.set(key, stated);
  }
  const keypointNames = Object.fromEntries(
    Object.entries(objectOf(values.kpt_names)).map(([index, list]) => [index, listOf(list).map(String)]),
  );
  const root = stepsOf(textOf(values.path) ?? '');
  const bases = [...root.map((_, i) => joinPath(base, ...root.slice(i))), base];
  return {
    file,
    bases,
    darknet,
    task: textOf(values.task),
    pose: poseIn(values.kpt_shape, files.absolute(file ?? '')),
    keypointNames,
    names,
    namesFile,
    subsets,
  };
}
