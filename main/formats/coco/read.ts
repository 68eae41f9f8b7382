import { UserError } from '../../../shared/errors.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { isJsonObject, unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { JsonFile, textOf } from '../files/json.ts';
import { extensionOf, stepsOf, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted, sourceIdOf } from '../reading/values.ts';
import { cocoFiles, segmentFolders } from './layout.ts';
import type { CocoFile } from './layout.ts';
import { addRow } from './read-annotation.ts';
import { idKey, readCategories, readImages } from './read-lists.ts';
import { segmentsOf } from './read-panoptic.ts';
import { VARIANT_TASKS } from './tasks.ts';

/** Pictures are decoded only as their item is handed on, since all of COCO's would not fit in memory. */
type Pending = Map<ReadItem, (() => Annotation[])[]>;

function readFile(
  context: ReadContext,
  file: CocoFile,
  all: CocoFile[],
  subsetItems: Map<string, ReadItem>,
  pending: Pending,
): void {
  const { report, labels, about } = context;
  const json = new JsonFile(context.files, file.path);
  const lists = ['images', 'annotations'].filter((name) => json.hasList(name));
  const { annotations, categories, ...header } = json.without(...lists);
  const isResults = json.hasList('');
  if (!isResults && !lists.includes('images')) {
    const remedy = 'COCO needs the lists "images", "annotations" and "categories".';
    throw new UserError(`${context.files.absolute(file.path)}: There is no "images" list. ${remedy}`);
  }
  if (annotations != null) {
    report.skip(
      'bad-row',
      { file: file.path },
      '"annotations" is not a list, so none were read. Make it one.',
    );
  }
  about.header ??= unlessEmpty(header);
  const classes = readCategories(context, json, file.task === 'panoptic');
  const items = readImages(context, json, file, all, subsetItems);
  const list = isResults ? '' : 'annotations';
  let index = 0;
  const place = (): ReturnType<JsonFile['placeOf']> => json.placeOf(list, index);
  const doubt = (kind: string, message: string): void => report.warn(kind, place(), message);

  function labelOf({ category_id, category_name }: JsonObject): string | undefined {
    const id = idKey(category_id);
    if (id === undefined || classes.has(id)) return classes.get(id ?? '');
    const given = isResults ? textOf(category_name) : undefined;
    const name = given || `class_${id}`;
    if (!isResults) doubt('unnamed-class', `"categories" has no id ${id}, so that class is named ${name}.`);
    labels.declare([{ name, sourceId: sourceIdOf(category_id), unnamed: !given }], {});
    classes.set(id, name);
    return name;
  }

  function itemOf({ image_id, file_name }: JsonObject): ReadItem {
    const id = idKey(image_id);
    const known = items.get(id ?? '');
    if (known) return known;
    if (!isResults || id === undefined) {
      throw new BadRow(`Its "image_id" is ${quoted(image_id)}, which is not in "images". Add that image.`);
    }
    const { subset, path: labelFile } = file;
    // Ultralytics names the file, and makes up the id.
    const named = stepsOf(textOf(file_name) ?? '').join('/');
    const item = {
      name: withoutExtension(named),
      extension: extensionOf(named),
      expectedPath: named || `image ${id}`,
      subset,
      labelFile,
      sourceId: sourceIdOf(image_id),
      annotations: [],
    };
    items.set(id, item);
    subsetItems.set(id, item);
    return item;
  }

  for (const row of json.entries(list)) {
    report.attempt(place, () => {
      if (!isJsonObject(row)) throw new BadRow(`${quoted(row)} is not an annotation. Remove it.`);
      const item = itemOf(row);
      if (!('segments_info' in row))
        return addRow(item.annotations, row, { task: file.task, labelOf, doubt });
      const at = index;
      const segments = segmentsOf(context, file, item, row, labelOf, () => json.placeOf(list, at));
      pending.set(item, [...(pending.get(item) ?? []), segments]);
    });
    index++;
  }
}

/** Panoptic segments are the instances and the stuff over again, so reading them all would double every object. */
function withoutRepeats({ files, report }: ReadContext, own: CocoFile[]): CocoFile[] {
  const first = (task: string): CocoFile | undefined => own.find((file) => file.task === task);
  const kept = first('instances') ?? first('panoptic');
  const repeated = kept && (kept.task === 'instances' ? 'panoptic' : 'stuff');
  for (const file of own.filter(({ task }) => task === repeated)) {
    const folders = segmentFolders(file);
    const pictures = files.images.filter((image) => folders.some((folder) => under(folder, image)));
    for (const path of [file.path, ...pictures]) files.used.add(path);
    const message = `It was not read, as it would repeat objects of ${kept?.path}. To have it instead, open this file alone.`;
    report.skip('repeated-objects', { file: file.path }, message);
  }
  return own.filter(({ task }) => task !== repeated);
}

function variantOf(tasks: ReadonlySet<string>): string {
  const [task = 'image_info', other] = [...tasks].filter((each) => each !== 'image_info');
  if (task === 'results') return task;
  return (!other && Object.entries(VARIANT_TASKS).find(([, own]) => own === task)?.[0]) || 'instances';
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const all = cocoFiles(context.files);
  const chosen = [...Map.groupBy(all, (file) => file.subset)].map(
    ([subset, files]) => [subset, withoutRepeats(context, files)] as const,
  );
  context.about.variant = variantOf(new Set(chosen.flatMap(([, files]) => files.map(({ task }) => task))));
  for (const [subset, files] of chosen) {
    context.about.subsets.push(subset);
    const items = new Map<string, ReadItem>();
    const pending: Pending = new Map();
    for (const file of files) readFile(context, file, all, items, pending);
    for (const item of items.values()) {
      const segments = pending.get(item)?.flatMap((decode) => decode());
      yield segments ? { ...item, annotations: [...segments, ...item.annotations] } : item;
    }
  }
}
