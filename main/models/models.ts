// A project's models. Their files stay where they are.
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { Rect } from '../../shared/geometry/point.ts';
import type { Item } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { Inspection, ModelRecord } from '../../shared/model/models.ts';
import { checkedOptions } from '../../shared/model/options.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { decode } from '../media/decoder/client.ts';
import { fingerprintOf } from '../media/probe.ts';
import { storedItems } from '../project/browsing/as-dataset.ts';
import { documentId, documentNamed, saveDocument } from '../project/documents/documents.ts';
import { change } from '../project/history/history.ts';
import type { Project } from '../project/project.ts';
import { relativePath, statOf } from '../system/disk.ts';
import { launcherFor } from './launcher.ts';
import type { LoadedModel, ModelInput } from './launcher.ts';

export interface ModelSettings {
  file: string;
  launcher?: string;
  options: JsonObject;
}

function requireFile(file: string): void {
  if (!statOf(file)) throw new UserError(`${file}: There is no such file. Check the path.`, 'not-found');
}

export function inspectModel({ file, launcher, options }: ModelSettings): Inspection {
  requireFile(file);
  const chosen = launcherFor(file, launcher);
  const missing = chosen.options.flatMap(({ name, isRequired }) =>
    isRequired && options[name] === undefined ? name : [],
  );
  return {
    launcher: chosen.id,
    ...(chosen.inspect?.(path.resolve(file), options) ?? { options, missing, about: chosen.title }),
  };
}

export function addModel(
  project: Project,
  { name, ...settings }: ModelSettings & { name: string },
): ModelRecord {
  const { missing, options, found: _, ...facts } = inspectModel(settings);
  const specs = launcherFor(settings.file, facts.launcher).options;
  const asked = specs
    .filter((spec) => missing.includes(spec.name))
    .map(({ name: own, help, choices }) => `--option ${own}=… (${choices?.join(', ') ?? help})`);
  if (asked.length > 0)
    throw new UserError(`${settings.file}: The file does not say everything. Add ${asked.join(' and ')}.`);
  const model = {
    name,
    file: relativePath(project.root, path.resolve(settings.file)),
    ...facts,
    options: checkedOptions(facts.launcher, specs, options),
  };
  change(project, { title: `Add the model "${name}"` }, () => {
    if (documentId(project, 'model', name) !== undefined)
      throw new UserError(`There is already a model "${name}". Choose another name, or remove that one.`);
    saveDocument(project, 'model', model);
  });
  return model;
}

/** With its file's whole path. */
export function modelNamed(project: Project, name: string): ModelRecord {
  const record = documentNamed<ModelRecord>(project, 'model', name);
  if (!record)
    throw new UserError(`There is no model "${name}". "plumbline model list" lists them.`, 'not-found');
  const file = path.resolve(project.root, record.file);
  if (!statOf(file))
    throw new UserError(
      `${file}: The file of "${name}" is gone. Put it back, or remove the model and add it from its new place.`,
      'not-found',
    );
  return { ...record, name, file };
}

export const loadModel = async ({ file, launcher, options }: ModelRecord): Promise<LoadedModel> =>
  launcherFor(file, launcher).load(file, options);

/** It changes when the model's file or its settings do. */
export const versionOf = ({ launcher, options, file }: ModelRecord): string =>
  JSON.stringify([launcher, options, statOf(file)?.isFile() ? fingerprintOf(file) : file]);

let kept: { version: string; loading: Promise<LoadedModel> } | undefined;

/** For calls that come one after another, in a thread that lasts. */
export function keptModel(record: ModelRecord): Promise<LoadedModel> {
  const version = versionOf(record);
  if (kept?.version === version) return kept.loading;
  void kept?.loading.then((model) => model.close?.()).catch(() => {});
  const loading = loadModel(record);
  kept = { version, loading };
  loading.catch(() => kept?.loading === loading && (kept = undefined));
  return loading;
}

export class PictureError extends UserError {}

/** Undefined for an item without a picture. */
export function inputFor({ key, file, size, kind, unreadable }: Item): ModelInput | undefined {
  if (file === undefined || !size || kind !== 'image' || unreadable) return undefined;
  const pixels: ModelInput['pixels'] = (wanted = size, area) =>
    decode('pixels', {
      file,
      size: wanted,
      area: area?.w === size.width && area.h === size.height ? undefined : area,
    }).catch((error: Error) => {
      throw new PictureError(`${key} cannot be decoded: ${error.message}.`);
    });
  return { key, file, size, pixels };
}

export function inputOf(project: Project, itemId: number): ModelInput {
  const [stored] = storedItems(project, TRUTH_LAYER_ID, { items: { all: false, included: [itemId] } });
  const input = stored && inputFor(stored.item);
  if (input) return input;
  throw new UserError(`${stored?.item.key ?? 'That item'} has no picture that a model could look at.`);
}

export const partOf = (input: ModelInput, { x, y, w, h }: Rect): ModelInput => ({
  ...input,
  size: { width: w, height: h },
  pixels: (size = { width: w, height: h }, area = { x: 0, y: 0, w, h }) =>
    input.pixels(size, { ...area, x: area.x + x, y: area.y + y }),
});

/** Works on the entries a few at a time. After a failure none is started, and those under way are waited for. */
export async function severalAtOnce<T>(
  entries: Iterable<T>,
  atOnce: number | undefined,
  work: (entry: T) => Promise<void>,
): Promise<void> {
  // A loop that is left closes the iterator, which ends the others too.
  const queue = (function* (): Generator<T> {
    yield* entries;
  })();
  const drain = async (): Promise<void> => {
    for (const entry of queue) await work(entry);
  };
  for (const end of await Promise.allSettled(Array.from({ length: atOnce ?? 1 }, drain)))
    if (end.status === 'rejected') throw end.reason;
}
